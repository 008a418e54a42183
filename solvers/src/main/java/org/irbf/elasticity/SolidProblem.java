package org.irbf.elasticity;

import org.irbf.Internal;
import org.irbf.formula.Formula;
import org.irbf.internal.model.Request;
import org.irbf.internal.outline.Vector2;
import org.irbf.problem.Problem;
import org.irbf.solid.Edge;
import org.irbf.solid.internal.continuum.body.SolidData;

/**
 * What {@link Elasticity} and plasticity share: a body's elastic constants, supports and loads.
 * Walls are free unless said otherwise.
 *
 * @param <P> the model's own type
 */
public abstract class SolidProblem<P extends SolidProblem<P>> extends Problem<P, SolidSolution> {
  private final SolidData data;

  /** For irbf's own models. */
  @Internal
  protected SolidProblem(Request request, SolidData data) {
    super(request);
    this.data = data;
  }

  /** What has been said of the body so far. */
  @Internal
  protected final SolidData data() {
    return data;
  }

  /** The same request, of another body. */
  @Internal
  protected abstract P with(SolidData changed);

  /** With Young's modulus, which must be given. */
  public final P young(double modulus) {
    return with(data.with(data.material().withYoung(modulus)));
  }

  /** With Poisson's ratio, which must be given; 0.5 is incompressible. */
  public final P poisson(double ratio) {
    return with(data.with(data.material().withPoisson(ratio)));
  }

  /**
   * With the supports and loads of a wall, of {@code outer}, or of {@code all} that are not named.
   */
  public final P wall(String name, Edge edge) {
    return with(data.with(data.body().withWall(name, edge)));
  }

  /** With a uniform force per unit volume. */
  public final P force(double x, double y) {
    return force(Formula.of(x), Formula.of(y));
  }

  /** With a force per unit volume that varies. */
  public final P force(Formula x, Formula y) {
    return with(data.with(data.body().withForce(x, y)));
  }

  /**
   * With a point that cannot move. Pins stop the rigid motion of a body whose loads balance; they
   * cannot carry a load.
   */
  public final P pin(double x, double y) {
    return pinX(x, y).pinY(x, y);
  }

  /** With a point that cannot move along x; see {@link #pin}. */
  public final P pinX(double x, double y) {
    return with(data.with(new SolidData.Pin(new Vector2(x, y), 0)));
  }

  /** With a point that cannot move along y; see {@link #pin}. */
  public final P pinY(double x, double y) {
    return with(data.with(new SolidData.Pin(new Vector2(x, y), 1)));
  }
}
