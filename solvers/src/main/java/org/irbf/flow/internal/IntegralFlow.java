package org.irbf.flow.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.discretisation.integral.BoundarySystem;
import org.irbf.internal.discretisation.integral.IntegralScheme;
import org.irbf.internal.discretisation.integral.LinearScheme;
import org.irbf.internal.discretisation.integral.Operator;
import org.irbf.internal.discretisation.integral.SourceProblem;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.model.Request;
import org.irbf.internal.scheme.Schemes;
import org.irbf.internal.system.SourceSystem;
import org.irbf.method.Method;

/** A flow by boundary integrals, with or without a scalar that it carries and is driven by. */
public final class IntegralFlow extends SourceProblem {
  private final IntegralMomentum momentum;
  private final Optional<Scalar> scalar;
  private final Method method;
  private final double speed;
  private final Features features;
  private final DoubleFunction<String> description;
  private final List<SourceSystem.Source> sources = new ArrayList<>();

  /** A scalar with its own operator, wall conditions and source. */
  public interface Scalar extends BoundarySystem.Conditions {
    /** The field that is reported. */
    Derivative field();

    /** Its operator. */
    Operator operator();

    /** What the user has given of it. */
    List<Datum> given();

    /** Its source. */
    SourceSystem.Source source();

    /** The force along y that it exerts, less its uniform part. */
    Expression lift();

    /** That uniform part. */
    double uniformLift();

    /** Reports on it; its system is the second. */
    void observe(IntegralScheme.Solved solved);
  }

  /**
   * @param speed a typical one, or 0 if nothing drives the fluid
   * @param description of the parameters at a fraction of the continuation
   */
  public IntegralFlow(
      IntegralMomentum momentum,
      Optional<Scalar> scalar,
      Request request,
      double speed,
      DoubleFunction<String> description) {
    super(momentum.region(), request, Schemes.BIE);
    this.momentum = momentum;
    this.scalar = scalar;
    this.speed = speed > 0 ? speed : momentum.viscosity() / momentum.length();
    this.description = description;
    method = request.method();
    features =
        request
            .parameters()
            .features(
                momentum.region(),
                Stream.concat(
                        momentum.given().stream(),
                        scalar.stream().flatMap(one -> one.given().stream()))
                    .toList());
    sources.addAll(momentum.sources(scalar.map(Scalar::lift).orElse(Expression.of(0)), this.speed));
    scalar.ifPresent(carried -> sources.add(carried.source()));
  }

  @Override
  protected List<SourceSystem.Source> sources() {
    return sources;
  }

  @Override
  protected LinearScheme scheme(List<Integer> grid, Arena arena) {
    IntegralScheme scheme =
        new IntegralScheme(arena, momentum.region(), grid, method, sources) {
          @Override
          protected void observe(Solved solved) {
            momentum.observe(
                solved,
                scalar.map(Scalar::lift).orElse(Expression.of(0)),
                scalar.map(Scalar::uniformLift).orElse(0.0),
                speed);
            scalar.ifPresent(carried -> carried.observe(solved));
          }
        };
    scheme.add(momentum.operator(), momentum, IntegralMomentum.FIELDS);
    scalar.ifPresent(carried -> scheme.add(carried.operator(), carried, List.of(carried.field())));
    return scheme;
  }

  @Override
  public String describe(double fraction) {
    return description.apply(fraction);
  }

  @Override
  public double timeScale() {
    return 0.05 * momentum.length() / speed;
  }

  @Override
  public Features features() {
    return features;
  }
}
