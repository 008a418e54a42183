package org.irbf.viscoelastic;

import java.util.List;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;

/**
 * The law for the stress itself.
 *
 * @param share the polymer's share of the viscosity
 */
record DirectStress(Expression relaxation, Expression share) implements StressLaw {
  static final List<Derivative> FIELDS = Tensor.fields("tau");

  /**
   * The least eigenvalue of the conformation tensor, times the share. A tiny offset keeps it
   * positive for a fluid without polymer.
   */
  static Expression margin(Tensor stress, Expression relaxation, Expression share) {
    return share
        .plus(Expression.of(1e-9))
        .plus(relaxation.times(stress.mean().minus(stress.radiusSquared().apply(Operation.SQRT))));
  }

  @Override
  public Expression margin() {
    return margin(stress(), relaxation, share);
  }

  @Override
  public List<Derivative> unknowns() {
    return FIELDS;
  }

  @Override
  public Tensor stress() {
    return Tensor.of(FIELDS);
  }

  @Override
  public Tensor unknownsFor(Tensor stress, Expression weissenberg) {
    return stress;
  }

  @Override
  public Tensor balance(Gradient flow) {
    Tensor tau = stress();
    Tensor stretching =
        new Tensor(
            flow.stretch().times(tau.xx()).plus(flow.shear().times(tau.xy())).times(2),
            flow.turn().times(tau.xx()).plus(flow.shear().times(tau.yy())),
            flow.turn().times(tau.xy()).minus(flow.stretch().times(tau.yy())).times(2));
    return tau.minus(stretching.times(relaxation)).minus(flow.strain().times(share));
  }
}
