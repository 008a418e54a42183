package org.irbf.convection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.backend.Backend;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.Momentum;
import org.irbf.flow.internal.box.BoxFlow;
import org.irbf.flow.internal.box.BoxMomentum;
import org.irbf.formula.Formula;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Features;
import org.irbf.internal.line.Line;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Request;
import org.irbf.internal.model.Walls;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.NeutralMode;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.result.Field;
import org.irbf.result.Mode;
import org.irbf.result.Solution;

/**
 * The stability of a fluid at rest. Its temperature T0 varies with height alone, and a disturbance
 * obeys the equations of convection with homogeneous walls and the heat source -v dT0/dy. The
 * growth rates are those of a coarse stability analysis, with T0 held as it is.
 */
final class RestStability {
  /** What is known of a solution. */
  enum Verdict {
    STABLE_OR_MOVING,
    UNSTABLE,
    /** At rest, and too near the onset of convection to tell. */
    UNDECIDED
  }

  /**
   * A stream function, or in a box a velocity, below this share of the typical one counts as rest.
   */
  private static final double REST = 1e-4;

  /**
   * No layer overturns below this Rayleigh number, which is that of free walls with a given heat
   * flux.
   */
  private static final double LOWEST_ONSET = 120;

  /**
   * Far above the onset there are too many growing modes for a coarse grid. What is unstable at one
   * Rayleigh number is so at any higher, so the test begins at this one and rises by the factor.
   */
  private static final double FIRST_TRIAL = 1e4;

  private static final double FACTOR = 5;
  private static final double TOLERANCE = 0.05;

  private final FlowData data;
  private final Walls<Thermal> walls;
  private final double rayleigh;
  private final double prandtl;
  private final double speed;

  RestStability(
      FlowData data, Walls<Thermal> walls, double rayleigh, double prandtl, double speed) {
    this.speed = speed;
    this.data = data.withoutDrive();
    this.rayleigh = rayleigh;
    this.prandtl = prandtl;
    this.walls =
        walls.map(
            data.domain(), wall -> wall.isFlux() ? Thermal.heatFlux(0) : Thermal.temperature(0));
  }

  /** Whether a solution has fields, and next to no flow. */
  boolean isAtRest(Solution solution) {
    return !solution.fields().isEmpty()
        && (data.dimension() == 2
            ? isBelow(solution, "psi", REST * speed * data.length())
            : isBelow(solution, "u", REST * speed)
                && isBelow(solution, "v", REST * speed)
                && isBelow(solution, "w", REST * speed));
  }

  /**
   * Whether no fluid rises or sinks. Along a periodic direction it may still slide in layers, which
   * carries no heat across them.
   */
  boolean onlyConducts(Solution solution) {
    return isAtRest(solution)
        || (data.needsPressure()
            && !solution.fields().isEmpty()
            && isBelow(solution, "v", REST * speed));
  }

  private static boolean isBelow(Solution solution, String field, double limit) {
    return PostProcessor.largest(solution.field(field).values()) <= limit;
  }

  /** Whether the fluid only conducts, and is stratified steeply enough that it might overturn. */
  boolean isTopHeavy(Solution solution) {
    return onlyConducts(solution)
        && layerRayleigh(steepestFall(solution.field("T"))) > LOWEST_ONSET;
  }

  private double layerRayleigh(double fall) {
    return rayleigh * fall * Math.pow(data.box().height(), 4);
  }

  Verdict judge(Solution solution, Backend backend) {
    if (!isTopHeavy(solution)) {
      return Verdict.STABLE_OR_MOVING;
    }
    Field temperature = solution.field("T");
    double height = data.box().height();
    double steepest = steepestFall(temperature);
    // In units in which the steepest fall is 1 over the height.
    Map<Point, Double> slopes = new HashMap<>();
    Expression slope =
        new DataFunction(
            (x, y) ->
                slopes.computeIfAbsent(
                    new Point(x, y), point -> slope(temperature, x, y) / (steepest * height)));
    for (double trial = FIRST_TRIAL; ; trial *= FACTOR) {
      double share = Math.min(1, trial / layerRayleigh(steepest));
      Optional<Mode> leading = leadingMode(slope, share * rayleigh * steepest * height, backend);
      if (leading.isEmpty()) {
        return Verdict.UNDECIDED;
      }
      if (leading.get().real() > leading.get().error()) {
        return Verdict.UNSTABLE;
      }
      if (share == 1) {
        return leading.get().real() < -leading.get().error()
            ? Verdict.STABLE_OR_MOVING
            : Verdict.UNDECIDED;
      }
    }
  }

  /** The largest -dT/dy, on lines that crowd towards the top and the bottom. */
  private double steepestFall(Field temperature) {
    Rectangle box = data.box();
    double[] across = Line.stretched(box.left(), box.right(), 9, 0);
    double[] heights = Line.stretched(box.bottom(), box.top(), 65, 1);
    double[] values = temperature.sample(across, heights);
    double steepest = 0;
    for (int k = across.length; k < values.length; k++) {
      int row = k / across.length;
      double fall = (values[k - across.length] - values[k]) / (heights[row] - heights[row - 1]);
      steepest = fall > steepest ? fall : steepest;
    }
    return steepest;
  }

  /** dT/dy; 0 on a wall, where no equation needs it. */
  private double slope(Field temperature, double x, double y) {
    double step = 1e-5 * data.box().height();
    double[] values = temperature.sample(new double[] {x}, new double[] {y - step, y + step});
    double slope = (values[1] - values[0]) / (2 * step);
    return Double.isFinite(slope) ? slope : 0;
  }

  private Optional<Mode> leadingMode(Expression slope, double trialRayleigh, Backend backend) {
    Parameters parameters = Parameters.NONE.under(Analysis.stability(1));
    Request request =
        Request.DEFAULT.with(parameters).with(Method.automatic().tolerance(TOLERANCE));
    Expression lift = Expression.of(trialRayleigh * prandtl);
    double timeScale = 0.01 * data.length() * data.length() / Math.min(1, prandtl);
    Solution solution =
        data.needsPressure()
            ? inVelocity(request, slope, lift, timeScale, backend)
            : inStreamFunction(request, slope, lift, timeScale, backend);
    return solution.modes().stream().findFirst();
  }

  private Solution inStreamFunction(
      Request request, Expression slope, Expression lift, double timeScale, Backend backend) {
    Momentum momentum = new Momentum(data, request, Expression.of(prandtl), true, true);
    Energy energy = new Energy(data, walls, Formula.of(0), request.parameters());
    Expression temperature = energy.temperature();
    Equations equations =
        new Equations(
            List.of(
                momentum.streamFunction(
                    Momentum.Load.lift(temperature.times(lift)), momentum.speed()),
                energy.unknown(momentum, sink(momentum.velocity(1), temperature, slope).negated())),
            Momentum.DEFINITIONS);
    return request.analyse(
        new Disturbance(data.domain(), equations, momentum.features(), List.of(), timeScale),
        momentum.grids(),
        backend);
  }

  private Solution inVelocity(
      Request request, Expression slope, Expression lift, double timeScale, Backend backend) {
    // Stated as a steady problem, which may have a heat flux on every wall.
    BoxMomentum momentum = new BoxMomentum(data, Request.DEFAULT, Expression.of(prandtl), true);
    BoxEnergy energy = new BoxEnergy(momentum, walls, Formula.of(0), lift, Expression.of(0));
    BoxFlow flow = new BoxFlow(momentum, Optional.of(energy), momentum.speed(), fraction -> "rest");
    Derivative temperature = Derivative.of(energy.unknown().name());
    Expression sink = sink(momentum.velocity().get(1), temperature, slope);
    Equations equations =
        new Equations(
            flow.equations().unknowns().stream()
                .map(
                    unknown ->
                        unknown.name().equals(temperature.field())
                            ? unknown.withInterior(unknown.interior().plus(sink))
                            : unknown)
                .toList(),
            Map.of());
    return request.analyse(
        new Disturbance(data.domain(), equations, flow.features(), flow.neutralModes(), timeScale),
        flow.grids(request.method()),
        backend);
  }

  /**
   * v dT0/dy, and a slight loss, without which a uniform warming between insulated walls would
   * neither grow nor decay.
   */
  private Expression sink(Expression rise, Expression temperature, Expression slope) {
    return rise.times(slope).plus(temperature.times(1e-3 / (data.length() * data.length())));
  }

  private record Disturbance(
      Domain domain,
      Equations equations,
      Features features,
      List<NeutralMode> neutralModes,
      double timeScale)
      implements Model {
    @Override
    public void observe(PostProcessor post) {}

    @Override
    public String describe(double fraction) {
      return "a disturbance of rest";
    }

    @Override
    public boolean hasGuess() {
      return false;
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }
  }
}
