package org.irbf.convection;

import java.util.List;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.flow.Velocity;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.Momentum;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Request;
import org.irbf.internal.model.Survey;
import org.irbf.internal.model.Walls;
import org.irbf.internal.system.GridFamily;
import org.irbf.internal.text.Numbers;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;
import org.irbf.result.Status;

/**
 * Steady Boussinesq convection with gravity along -y, and velocity in units of diffusivity over
 * length: u . grad(u) = -grad(p) + Pr lap(u) + Ra Pr T e_y + force, div(u) = 0, u . grad(T) =
 * lap(T) + source. Walls are at rest and insulated unless said otherwise.
 *
 * <pre>{@code
 * ConvectionSolution air =
 *     Convection.on(Rectangle.unit()).rayleigh(1e6).prandtl(0.71)
 *         .wall("left", temperature(1)).wall("right", temperature(0)).solve(backend);
 * }</pre>
 */
public final class Convection extends Problem<Convection, ConvectionSolution> {
  /** No layer between rigid walls overturns below this Rayleigh number (Sparrow et al. 1964). */
  private static final double LOWEST_ONSET = 720;

  private final FlowData data;
  private final Walls<Thermal> walls;
  private final Formula source;

  private Convection(Request request, FlowData data, Walls<Thermal> walls, Formula source) {
    super(request);
    this.data = data;
    this.walls = walls;
    this.source = source;
  }

  /** Convection in a rectangle. */
  public static Convection on(Rectangle domain) {
    return new Convection(
        Request.DEFAULT, FlowData.atRest(domain), new Walls<>(domain), Formula.of(0));
  }

  @Override
  protected Convection with(Request changed) {
    return new Convection(changed, data, walls, source);
  }

  /**
   * At this Rayleigh number, for unit length and temperature; formulas know it as {@code rayleigh}.
   */
  public Convection rayleigh(double rayleigh) {
    return parameter("rayleigh", rayleigh);
  }

  /** At this Prandtl number, which formulas know as {@code prandtl}. */
  public Convection prandtl(double prandtl) {
    return parameter("prandtl", prandtl);
  }

  /** With the velocity of a wall, or of {@code all} that are not given one. */
  public Convection wall(String name, Velocity velocity) {
    return new Convection(request(), data.withVelocity(name, velocity.components()), walls, source);
  }

  /** With the temperature or heat flux of a wall, or of {@code all} that are given neither. */
  public Convection wall(String name, Thermal condition) {
    return new Convection(request(), data, walls.with(name, condition), source);
  }

  /** With a force on each unit of mass, beside buoyancy. */
  public Convection force(Formula alongX, Formula alongY) {
    return new Convection(request(), data.withForce(alongX, alongY), walls, source);
  }

  /** With heat released in the fluid. */
  public Convection heatSource(Formula heat) {
    return new Convection(request(), data, walls, heat);
  }

  /** With a first guess for {@code psi} or {@code T}, to pick one of several steady states. */
  public Convection initial(String field, Formula guess) {
    return new Convection(
        request(), data.withGuess(field, guess, List.of("psi", "T")), walls, source);
  }

  @Override
  public ConvectionSolution attempt(Backend backend) {
    Parameters parameters = request().parameters();
    double rayleigh = parameters.require("rayleigh");
    double prandtl = parameters.require("prandtl");
    if (prandtl <= 0) {
      throw new InvalidInputException(
          "parameters.prandtl",
          "the Prandtl number must be positive, not " + Numbers.rounded(prandtl, 6));
    }
    if (rayleigh < 0) {
      throw new InvalidInputException(
          "parameters.rayleigh",
          "the Rayleigh number cannot be negative; swap the hot and cold walls instead");
    }
    Energy energy = new Energy(data, walls, source, parameters);
    Momentum momentum = new Momentum(data, request(), prandtl, true, energy.isSmooth());
    energy.requireSteadyState(momentum.isOpen());
    GridFamily grids = momentum.grids();
    Boussinesq model = new Boussinesq(momentum, energy, rayleigh, prandtl, Expression.of(0));
    Solution solution = request().solveSteady(model, grids, backend);
    if (!isTopHeavyRest(solution, model)) {
      return new ConvectionSolution(solution, List.of());
    }
    if (!model.hasGuess()) {
      Solution nudged =
          request()
              .solveSteady(
                  new Boussinesq(momentum, energy, rayleigh, prandtl, rolls(energy.range())),
                  grids,
                  backend);
      if (nudged.status() != Status.NOT_CONVERGED && !isTopHeavyRest(nudged, model)) {
        return new ConvectionSolution(
            nudged,
            List.of(
                "heated from below, the fluid has several steady states, among them rest and this"
                    + " flow's mirror image; [initial] picks another"));
      }
    }
    return new ConvectionSolution(
        solution,
        List.of(
            "this is pure conduction with warm fluid below cold, which is unstable above the onset"
                + " of convection; no moving state was found, but a first guess in [initial] may"
                + " lead to one"));
  }

  /** Whether the fluid is at rest though it is stratified steeply enough that it might overturn. */
  private boolean isTopHeavyRest(Solution solution, Boussinesq model) {
    if (solution.fields().isEmpty()
        || Survey.largest(solution.field("psi").values())
            > 1e-4 * model.speed() * model.momentum().length()) {
      return false;
    }
    Rectangle box = data.box();
    double[] heights = Lattice.between(box.bottom(), box.top(), 33);
    double[] profile = solution.field("T").sample(new double[] {box.centre().x()}, heights);
    double steepest = 0;
    for (int k = 1; k < heights.length; k++) {
      steepest = Math.max(steepest, (profile[k - 1] - profile[k]) / (heights[k] - heights[k - 1]));
    }
    return model.rayleigh() * steepest * Math.pow(box.height(), 4) > LOWEST_ONSET;
  }

  /** A weak heating in the pattern of square rolls, which is how a layer first overturns. */
  private Expression rolls(double range) {
    Rectangle box = data.box();
    double count = Math.max(1, Math.rint(box.width() / box.height()));
    Expression across =
        Symbol.X.minus(box.left()).times(count * Math.PI / box.width()).apply(Operation.COS);
    Expression up = Symbol.Y.minus(box.bottom()).times(Math.PI / box.height()).apply(Operation.SIN);
    return across.times(up).times(2 * range / (box.height() * box.height()));
  }
}
