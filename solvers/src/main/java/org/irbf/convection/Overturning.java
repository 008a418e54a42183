package org.irbf.convection;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.irbf.backend.Backend;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.WallMotion;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.device.Operation;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.model.BoxFormulas;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Request;
import org.irbf.internal.model.Walls;
import org.irbf.internal.sampling.Bounds;
import org.irbf.internal.sampling.Location;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;
import org.irbf.result.Solution;
import org.irbf.result.Status;

/**
 * Deals with a fluid that ends at rest with warm fluid below cold. Rest is a steady state even
 * where it is unstable, and continuation stays on it. So a second solve is led away by a heating
 * that fades; if that finds no flow, the user is told whether rest is stable.
 */
final class Overturning {
  private final FlowData data;
  private final Request request;
  private final Backend backend;
  private final RestStability rest;

  /** A solution, and what more the user should know of it. */
  record Outcome(Solution solution, List<String> warnings) {}

  /** The problem once more, with a heat source that fades as the continuation ends. */
  interface Nudged {
    Solution solve(Request request, Expression source);
  }

  /** For a flow of about this speed. */
  Overturning(FlowData data, Walls<Thermal> walls, Request request, double speed, Backend backend) {
    this.data = data;
    this.request = request;
    this.backend = backend;
    Parameters parameters = request.parameters();
    rest =
        new RestStability(
            data, walls, parameters.require("rayleigh"), parameters.require("prandtl"), speed);
  }

  /**
   * A moving state in place of a steady one at rest, if there is one; otherwise as {@link #check}.
   *
   * @param range the temperature differences of the data
   */
  Outcome leaveRest(Solution solution, double range, Nudged nudged) {
    Analysis.Kind kind = request.analysis().kind();
    boolean guessed = !data.guesses().isEmpty();
    // Without a guess, a stability analysis or a continuation is taken to ask about rest itself.
    boolean wantsFlow =
        kind == Analysis.Kind.STEADY
            || (guessed && (kind == Analysis.Kind.STABILITY || kind == Analysis.Kind.CONTINUATION));
    if (!wantsFlow || !rest.isTopHeavy(solution)) {
      return check(solution);
    }
    double strength = 2 * range / (data.box().height() * data.box().height());
    Optional<Solution> moving =
        (guessed ? guessedPattern() : Optional.of(rolls()))
            .map(
                pattern ->
                    nudged.solve(
                        request.with(request.checkpoints().within("disturbed")),
                        pattern.times(strength)))
            .filter(
                second -> second.status() != Status.NOT_CONVERGED && !rest.onlyConducts(second));
    if (moving.isEmpty()) {
      return check(solution);
    }
    return new Outcome(
        moving.get(),
        guessed
            ? List.of()
            : List.of(
                "heated from below, the fluid has several steady states, among them rest and this"
                    + " flow's mirror image; [initial] picks another"));
  }

  /**
   * How the first guess for T varies horizontally, with an amplitude of 1, if it does. Newton's
   * method falls back to rest from a guess that is much weaker than the flow.
   */
  private Optional<Expression> guessedPattern() {
    BoxFormulas formulas = new BoxFormulas(Bounds.of(data.domain()), request.parameters());
    Formula given = data.guesses().get("T");
    if (given == null || !(data.isBoxed() || data.needsPressure())) {
      return Optional.empty();
    }
    Expression guess = formulas.read(given, "initial.T", formulas.box());
    Location corner = formulas.box().low();
    Expression variation =
        guess.minus(
            guess.substitute(
                variable ->
                    variable instanceof Symbol symbol && symbol.isCoordinate() && symbol.axis() != 1
                        ? Expression.of(corner.along(symbol.axis()))
                        : variable));
    DoubleSummaryStatistics values = formulas.range(variation, formulas.box());
    double amplitude = (values.getMax() - values.getMin()) / 2;
    return amplitude > 0 ? Optional.of(variation.times(1 / amplitude)) : Optional.empty();
  }

  /**
   * Warns of an unstable rest, in a steady or transient run; other analyses report stability
   * anyway.
   */
  Outcome check(Solution solution) {
    boolean timed = request.parameters().isTimed();
    RestStability.Verdict verdict =
        timed || request.analysis().kind() == Analysis.Kind.STEADY
            ? rest.judge(solution, backend)
            : RestStability.Verdict.STABLE_OR_MOVING;
    if (verdict == RestStability.Verdict.STABLE_OR_MOVING) {
      return new Outcome(solution, List.of());
    }
    if (!rest.isAtRest(solution)) {
      return new Outcome(
          solution,
          List.of(
              "the fluid only slides in layers, with warm fluid below cold, and may be unstable:"
                  + " without the sliding it would overturn. No steady rolls were found, and rolls"
                  + " that the flow carries along are not steady. analysis.kind = \"stability\""
                  + " decides"));
    }

    return new Outcome(
        solution,
        List.of(
            "the fluid ends at rest, in pure conduction with warm fluid below cold, and this rest "
                + (verdict == RestStability.Verdict.UNSTABLE
                    ? "is unstable: a real fluid would overturn. "
                    : "may be unstable. ")
                + (timed
                    ? "Disturb it in [initial], and run for long enough; " + oneRoll()
                    : data.needsPressure()
                        ? "No moving state was found; give a first guess in [initial], with a T"
                            + " that varies horizontally"
                        : "No moving state was found; run a transient that is disturbed in"
                            + " [initial], and start from its result; "
                            + oneRoll())));
  }

  private String oneRoll() {
    Rectangle box = data.box();
    return data.dimension() == 3
        ? "a T that varies horizontally will do"
        : "one roll is psi = \"sin("
            + phase("x", box.left(), box.width())
            + ")^2 * sin("
            + phase("y", box.bottom(), box.height())
            + ")^2\"";
  }

  /** The phase of half a wave along a side of the box, as a case file would have it. */
  private static String phase(String name, double start, double length) {
    String from =
        start == 0
            ? name
            : "(" + name + (start < 0 ? " + " : " - ") + Numbers.rounded(Math.abs(start), 6) + ")";
    return "pi * " + from + (length == 1 ? "" : " / " + Numbers.rounded(length, 6));
  }

  /**
   * The pattern of rolls, which is how a layer first overturns. In a box they lie along the shorter
   * side. They are square between rigid plates, and sqrt(2) times as wide between free ones.
   */
  private Expression rolls() {
    Bounds box = Bounds.of(data.domain());
    int axis = box.dimension() == 3 && box.side(2) > box.side(0) ? 2 : 0;
    double height = box.side(1);
    double fitting = box.side(axis) / (height * Math.pow(2, walls(1, WallMotion.Kind.SLIP) / 4.0));
    // A periodic axis takes whole waves, of two rolls each: the number that is nearest by ratio.
    double count =
        walls(axis, WallMotion.Kind.PERIODIC) > 0
            ? 2 * Math.ceil((Math.hypot(fitting, 1) - 1) / 2)
            : Math.max(1, Math.rint(fitting));
    double layers = walls(1, WallMotion.Kind.PERIODIC) > 0 ? 2 : 1;
    return phase(box, axis, count)
        .apply(Operation.COS)
        .times(phase(box, 1, layers).apply(Operation.SIN));
  }

  /** The phase of so many half waves along an axis. */
  private static Expression phase(Bounds box, int axis, double halves) {
    return Symbol.COORDINATES
        .get(axis)
        .minus(box.low().along(axis))
        .times(halves * Math.PI / box.side(axis));
  }

  /** How many of the two walls across an axis are of a kind. */
  private int walls(int axis, WallMotion.Kind kind) {
    return !data.needsPressure()
        ? 0
        : (int)
            Side.of(data.dimension()).stream()
                .filter(side -> side.axis() == axis && data.motion(side.wall()).kind() == kind)
                .count();
  }
}
