package org.irbf.convection;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.irbf.Internal;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.flow.Velocity;
import org.irbf.flow.internal.EffectiveNumber;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.FlowSchemes;
import org.irbf.flow.internal.IntegralFlow;
import org.irbf.flow.internal.IntegralMomentum;
import org.irbf.flow.internal.Momentum;
import org.irbf.formula.Formula;
import org.irbf.geometry.Box;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Request;
import org.irbf.internal.model.Walls;
import org.irbf.internal.system.GridFamily;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;
import org.irbf.method.Scheme;
import org.irbf.problem.Problem;
import org.irbf.result.Solution;
import org.irbf.result.Status;

/**
 * Boussinesq convection, steady or in time, with gravity along -y, and velocity in units of
 * diffusivity over length: u_t + u . grad(u) = -grad(p) + Pr lap(u) + Ra Pr T e_y + force, div(u) =
 * 0, T_t + u . grad(T) = lap(T) + source. Walls are at rest and insulated unless said otherwise.
 *
 * <pre>{@code
 * ConvectionSolution air =
 *     Convection.on(Rectangle.unit()).rayleigh(1e6).prandtl(0.71)
 *         .wall("left", temperature(1)).wall("right", temperature(0)).solve(backend);
 * }</pre>
 */
public final class Convection extends Problem<Convection, ConvectionSolution> {
  /** The value of {@code model} in a case file. */
  @Internal public static final String MODEL = "convection";

  private final FlowData data;
  private final Walls<Thermal> walls;
  private final Formula source;

  private Convection(Request request, FlowData data, Walls<Thermal> walls, Formula source) {
    super(request);
    this.data = data;
    this.walls = walls;
    this.source = source;
  }

  /** Convection in a region. */
  public static Convection on(Region region) {
    return new Convection(
        Request.of(MODEL), FlowData.atRest(region), new Walls<>(region), Formula.of(0));
  }

  /** Convection in a box. */
  public static Convection on(Box box) {
    return new Convection(Request.of(MODEL), FlowData.atRest(box), new Walls<>(box), Formula.of(0));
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
    return new Convection(request(), data.withVelocity(name, velocity.motion()), walls, source);
  }

  /** With the temperature or heat flux of a wall, or of {@code all} that are given neither. */
  public Convection wall(String name, Thermal condition) {
    return new Convection(request(), data, walls.with(name, condition), source);
  }

  /** With a uniform force on each unit of mass. */
  public Convection force(double alongX, double alongY) {
    return force(Formula.of(alongX), Formula.of(alongY));
  }

  /** With a force on each unit of mass, beside buoyancy. */
  public Convection force(Formula alongX, Formula alongY) {
    return new Convection(request(), data.withForce(alongX, alongY), walls, source);
  }

  /** With a uniform force on each unit of mass, in a box. */
  public Convection force(double alongX, double alongY, double alongZ) {
    return force(Formula.of(alongX), Formula.of(alongY), Formula.of(alongZ));
  }

  /** With a force on each unit of mass, beside buoyancy, in a box. */
  public Convection force(Formula alongX, Formula alongY, Formula alongZ) {
    return new Convection(request(), data.withForce(alongX, alongY, alongZ), walls, source);
  }

  /** With heat released evenly in the fluid. */
  public Convection heatSource(double heat) {
    return heatSource(Formula.of(heat));
  }

  /** With heat released in the fluid. */
  public Convection heatSource(Formula heat) {
    return new Convection(request(), data, walls, heat);
  }

  /**
   * With a first guess for {@code T} or {@code psi}, or in a box {@code u}, {@code v} or {@code w},
   * to pick one of several steady states.
   */
  public Convection initial(String field, Formula guess) {
    List<String> known = Stream.concat(data.guessable().stream(), Stream.of("T")).toList();
    return new Convection(request(), data.withGuess(field, guess, known), walls, source);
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
    if (data.needsPressure()) {
      BoxConvection box = new BoxConvection(data, walls, source, request());
      BoxConvection.Outcome outcome = box.solve(backend);
      return finish(outcome.solution(), outcome.warnings(), box.wallSpeed(), box.heating());
    }
    if (FlowSchemes.choose(FlowSchemes.WITH_HEAT, data, request()) == Scheme.BIE) {
      return byIntegrals(rayleigh, prandtl, backend);
    }
    Energy energy = new Energy(data, walls, source, parameters);
    Momentum momentum =
        new Momentum(data, request(), parameters.expression("prandtl"), true, true, energy.given());
    energy.requireSteadyState(momentum.isOpen());
    GridFamily grids = momentum.grids();
    Expression lift = parameters.expression("rayleigh").times(parameters.expression("prandtl"));
    // Undisturbed layers stay at rest. Rounding errors would grow differently on every grid.
    boolean still =
        parameters.isTimed()
            && energy.isLayered()
            && !momentum.isDriven()
            && !momentum.hasGuess()
            && request().start().isEmpty();
    Boussinesq model =
        new Boussinesq(momentum, energy, rayleigh, prandtl, lift, Expression.of(0), still);
    Solution solution = request().analyse(ofOrder(model), grids, backend);
    double typicalPsi = model.speed() * momentum.length();
    RestStability rest = new RestStability(data, walls, rayleigh, prandtl, typicalPsi);
    if (request().analysis().kind() == Analysis.Kind.STEADY
        && !model.hasGuess()
        && rest.isTopHeavy(solution)) {
      Optional<Solution> moving = overturned(model, rest, backend);
      if (moving.isPresent()) {
        return finish(
            moving.get(),
            List.of(
                "heated from below, the fluid has several steady states, among them rest and this"
                    + " flow's mirror image; [initial] picks another"),
            momentum.wallSpeed());
      }
    }
    return finish(solution, restWarnings(rest, solution, backend), momentum.wallSpeed());
  }

  /**
   * Rest is a steady state even where it is unstable, and continuation stays on it. This second
   * solve is led away by a heating that fades, and gives the moving state that it finds, if any.
   */
  private Optional<Solution> overturned(Boussinesq model, RestStability rest, Backend backend) {
    Solution solution =
        request()
            .with(request().checkpoints().within("disturbed"))
            .analyse(
                ofOrder(model.nudged(rolls(model.energy().range()))),
                model.momentum().grids(),
                backend);
    return solution.status() == Status.NOT_CONVERGED || rest.isAtRest(solution)
        ? Optional.empty()
        : Optional.of(solution);
  }

  /**
   * Warns of an unstable rest, in a steady or transient run; other analyses report stability
   * anyway.
   */
  private List<String> restWarnings(RestStability rest, Solution solution, Backend backend) {
    boolean timed = request().parameters().isTimed();
    if (!timed && request().analysis().kind() != Analysis.Kind.STEADY) {
      return List.of();
    }
    RestStability.Verdict verdict = rest.judge(solution, backend);
    if (verdict == RestStability.Verdict.STABLE_OR_MOVING) {
      return List.of();
    }
    Rectangle box = data.box();
    String roll =
        "sin("
            + phase("x", box.left(), box.width())
            + ")^2 * sin("
            + phase("y", box.bottom(), box.height())
            + ")^2";
    return List.of(
        "the fluid ends at rest, in pure conduction with warm fluid below cold, and this rest "
            + (verdict == RestStability.Verdict.UNSTABLE
                ? "is unstable: a real fluid would overturn. "
                : "may be unstable. ")
            + (timed
                ? "Disturb it in [initial], and run for long enough; one roll is psi = \""
                : "No moving state was found; run a transient that is disturbed in [initial], and"
                    + " start from its result; one roll is psi = \"")
            + roll
            + "\"");
  }

  /** The phase of half a wave along a side of the box, as a case file would have it. */
  private static String phase(String name, double start, double length) {
    String from =
        start == 0
            ? name
            : "(" + name + (start < 0 ? " + " : " - ") + Numbers.rounded(Math.abs(start), 6) + ")";
    return "pi * " + from + (length == 1 ? "" : " / " + Numbers.rounded(length, 6));
  }

  /** With the effective Rayleigh number, and the Reynolds number if a wall moves. */
  private ConvectionSolution finish(Solution solution, List<String> warnings, double wallSpeed) {
    return finish(
        solution, warnings, wallSpeed, Heating.of(data, walls, source, request().parameters()));
  }

  private ConvectionSolution finish(
      Solution solution, List<String> warnings, double wallSpeed, Heating heating) {
    Parameters parameters = request().parameters();
    double stated = parameters.require("rayleigh");

    EffectiveNumber rayleigh =
        EffectiveNumber.rayleigh(stated, data.length(), heating.difference());
    EffectiveNumber reynolds =
        EffectiveNumber.reynolds(1 / parameters.require("prandtl"), data.length(), wallSpeed);
    return new ConvectionSolution(
        solution,
        Stream.concat(
                warnings.stream(),
                rayleigh.warnings(stated, heating.datum(), data.domain()).stream())
            .toList(),
        wallSpeed > 0 ? List.of(rayleigh, reynolds) : List.of(rayleigh));
  }

  private Model ofOrder(Model model) {
    return data.isBoxed() && request().method().order().orElse(2) == 4
        ? new FourthOrder(model)
        : model;
  }

  private ConvectionSolution byIntegrals(double rayleigh, double prandtl, Backend backend) {
    Parameters parameters = request().parameters();
    IntegralMomentum momentum = new IntegralMomentum(data, parameters, prandtl, true);
    Optional<Formula> guess = Optional.ofNullable(data.guesses().get("T"));
    IntegralEnergy energy =
        new IntegralEnergy(momentum, walls, source, guess, parameters, rayleigh * prandtl);
    double speed =
        Boussinesq.speed(momentum.speed(), rayleigh * energy.range(), prandtl, momentum.length());
    Solution solution =
        new IntegralFlow(
                momentum,
                Optional.of(energy),
                request(),
                speed,
                fraction -> "Ra = " + Numbers.rounded(fraction * rayleigh, 4))
            .solve(backend, energy.warnings());
    RestStability rest =
        new RestStability(data, walls, rayleigh, prandtl, speed * momentum.length());
    return finish(solution, restWarnings(rest, solution, backend), momentum.wallSpeed());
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
