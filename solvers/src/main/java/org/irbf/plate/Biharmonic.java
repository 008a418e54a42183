package org.irbf.plate;

import java.util.List;
import org.irbf.Internal;
import org.irbf.backend.Backend;
import org.irbf.formula.Formula;
import org.irbf.geometry.Point;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Request;
import org.irbf.internal.text.Spelling;
import org.irbf.plate.internal.Plate;
import org.irbf.plate.internal.PlateData;
import org.irbf.plate.internal.PlateSchemes;
import org.irbf.problem.Problem;

/**
 * lap(lap(w)) = load: the deflection of a thin plate, with the load divided by the flexural
 * rigidity. Walls are clamped unless said otherwise.
 *
 * <pre>{@code
 * PlateSolution plate =
 *     Biharmonic.on(Rectangle.unit()).load(1).wall("top", simplySupported()).solve(backend);
 * }</pre>
 */
public final class Biharmonic extends Problem<Biharmonic, PlateSolution> {
  /** The value of {@code model} in a case file. */
  @Internal public static final String MODEL = "biharmonic";

  private static final String NO_INERTIA =
      "in time this model relaxes, as w_t + lap(lap(w)) = load, and does not vibrate; for vibration"
          + " use the modes, or type the equation with w_tt";

  private final PlateData data;

  private Biharmonic(Request request, PlateData data) {
    super(request);
    this.data = data;
  }

  /** An unloaded plate of any shape. */
  public static Biharmonic on(Region region) {
    return new Biharmonic(Request.of(MODEL), PlateData.unloaded(region));
  }

  @Override
  protected Biharmonic with(Request changed) {
    return new Biharmonic(changed, data);
  }

  /** With a uniform load. */
  public Biharmonic load(double load) {
    return load(Formula.of(load));
  }

  /**
   * With a load that varies. A parsed formula may also depend, in any way, on {@code w}, {@code
   * w_x}, {@code w_y}, {@code w_xx}, {@code w_xy}, {@code w_yy} and {@code laplacian}.
   */
  public Biharmonic load(Formula load) {
    return new Biharmonic(request(), data.withLoad(load));
  }

  /** With one more force, at a point inside the plate. */
  public Biharmonic pointForce(double x, double y, double force) {
    return new Biharmonic(request(), data.withForce(new Point(x, y), force));
  }

  /** With the conditions on a wall, on {@code outer}, or on {@code all} that are not named. */
  public Biharmonic wall(String name, Support support) {
    return new Biharmonic(request(), data.withWall(name, support.wall()));
  }

  /** With Poisson's ratio, which only the moments depend on; otherwise it is 0.3. */
  public Biharmonic poisson(double ratio) {
    return new Biharmonic(request(), data.withPoisson(ratio));
  }

  /** With a first guess for {@code w}, to pick one of the solutions of a nonlinear load. */
  public Biharmonic initial(String field, Formula guess) {
    Spelling.requireKnown("initial." + field, "field", field, List.of("w"));
    return new Biharmonic(request(), data.withGuess(guess));
  }

  @Override
  public PlateSolution attempt(Backend backend) {
    return new PlateSolution(
        PlateSchemes.solve(new Plate(data, request().parameters()), request(), backend),
        request().parameters().isTimed() ? List.of(NO_INERTIA) : List.of());
  }
}
