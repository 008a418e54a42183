package org.irbf.elasticity;

import org.irbf.Internal;
import org.irbf.backend.Backend;
import org.irbf.geometry.Point;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Request;
import org.irbf.internal.outline.Vector2;
import org.irbf.solid.Plane;
import org.irbf.solid.internal.continuum.SolidSchemes;
import org.irbf.solid.internal.continuum.body.SolidData;

/**
 * Small displacements and stresses of an isotropic elastic body, which may have cracks.
 *
 * <pre>{@code
 * SolidSolution beam =
 *     Elasticity.on(new Rectangle(0, 4, 0, 1), Plane.STRESS)
 *         .young(200e3).poisson(0.3)
 *         .wall("left", Edge.fixed()).wall("top", Edge.pressure(1))
 *         .solve(backend);
 * }</pre>
 */
public final class Elasticity extends SolidProblem<Elasticity> {
  /** The value of {@code model} in a case file. */
  @Internal public static final String MODEL = "elasticity";

  private Elasticity(Request request, SolidData data) {
    super(request, data);
  }

  /** A free and unloaded body of any shape. */
  public static Elasticity on(Region region, Plane plane) {
    return new Elasticity(Request.of(MODEL), SolidData.of(region, plane));
  }

  @Override
  protected Elasticity with(Request changed) {
    return new Elasticity(changed, data());
  }

  @Override
  protected Elasticity with(SolidData changed) {
    return new Elasticity(request(), changed);
  }

  /**
   * With one more straight crack, whose faces are free. One end may lie on a wall. Each other end
   * is a tip, with quantities such as {@code k1_NAME_to} and {@code k2_NAME_from}.
   *
   * @throws InvalidInputException unless it lies in the body, clear of the other cracks
   */
  public Elasticity crack(String name, Point from, Point to) {
    return with(
        data()
            .with(
                new SolidData.Crack(
                    name, new Vector2(from.x(), from.y()), new Vector2(to.x(), to.y()))));
  }

  @Override
  public SolidSolution attempt(Backend backend) {
    return new SolidSolution(SolidSchemes.elastic(data(), request(), backend));
  }
}
