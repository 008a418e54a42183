package org.irbf.verification.honesty;

import static org.irbf.verification.honesty.KnownProblem.lines;
import static org.irbf.verification.honesty.KnownProblem.method;
import static org.irbf.verification.honesty.KnownProblem.probing;

import java.util.function.DoubleUnaryOperator;
import org.irbf.result.Quantity;

/** Problems in one coordinate, whose answers are nested integrals or sums of modes. */
final class LineProblems {
  private static final String INTERVAL =
      lines("model = 'equation'", "domain = {shape = 'interval', x = [0, 1]}");

  private LineProblems() {}

  private static Profile coefficient(Draw draw, double thinnest) {
    return Profile.draw(draw, thinnest).from(1, draw.logarithmically(0.02, 200));
  }

  /** -(k u')' = f with u = 0 and 1 at the ends, so k u' = c - F, with F the integral of f. */
  static KnownProblem rod(Draw draw) {
    Profile k = coefficient(draw, 1e-5);
    Profile f = Profile.draw(draw, 1e-5).from(0, draw.logarithmically(1, 1e4));
    double at = draw.between(0.02, 0.98);
    return probing(
        "rod",
        INTERVAL
            + lines(
                "fields = ['u']",
                "equations = ['-dx(" + k.in("x") + " * u_x) = " + f.in("x") + "']",
                "boundary.left.conditions = ['u = 0']",
                "boundary.right.conditions = ['u = 1']")
            + (draw.chance(0.6)
                ? method(draw, 1, 1e-8, "", "chebyshev")
                : method(draw, 1, 1e-4, "irbf", "galerkin")),
        "u",
        rod(k, f, 1).applyAsDouble(at),
        0,
        at);
  }

  /** The rod's solution, with this value at the right end. */
  static DoubleUnaryOperator rod(Profile k, Profile f, double end) {
    Quadrature rule = new Quadrature(100, k, f);
    DoubleUnaryOperator heat = rule.primitive(f::at);
    DoubleUnaryOperator resistance = rule.primitive(x -> 1 / k.at(x));
    DoubleUnaryOperator drop = rule.primitive(x -> heat.applyAsDouble(x) / k.at(x));
    double flux = (end + drop.applyAsDouble(1)) / resistance.applyAsDouble(1);
    return x -> flux * resistance.applyAsDouble(x) - drop.applyAsDouble(x);
  }

  /** A cantilever, (ei w'')'' = f, whose moment follows from the load alone. */
  static KnownProblem beam(Draw draw) {
    Profile stiffness = coefficient(draw, 1e-3);
    Profile load = Profile.draw(draw, 1e-4);
    double at = draw.between(0.1, 1);
    Quadrature rule = new Quadrature(100, stiffness, load);
    DoubleUnaryOperator force = rule.primitive(load::at);
    DoubleUnaryOperator lever = rule.primitive(x -> x * load.at(x));
    DoubleUnaryOperator moment =
        x ->
            lever.applyAsDouble(1)
                - lever.applyAsDouble(x)
                - x * (force.applyAsDouble(1) - force.applyAsDouble(x));
    return probing(
        "beam",
        INTERVAL
            + lines(
                "fields = ['w']",
                "definitions.m = '" + stiffness.in("x") + " * w_xx'",
                "equations = ['m_xx = " + load.in("x") + "']",
                "boundary.left.conditions = ['w = 0', 'w_x = 0']",
                "boundary.right.conditions = ['m = 0', 'm_x = 0']")
            + (draw.chance(0.7) ? method(draw, 1, 1e-7, "") : method(draw, 1, 1e-4, "irbf")),
        "w",
        rule.primitive(x -> (at - x) * moment.applyAsDouble(x) / stiffness.at(x)).applyAsDouble(at),
        0,
        at);
  }

  /** The lowest mode of -(k u')' = e rho u, by inverse iteration with the rod's solution. */
  static KnownProblem string(Draw draw) {
    Profile k = Profile.draw(draw, 1e-4).from(1, draw.logarithmically(0.3, 5));
    Profile density = Profile.draw(draw, 1e-4).from(1, draw.logarithmically(0.3, 5));
    Quadrature rule = new Quadrature(60, k, density);
    DoubleUnaryOperator shape = x -> x * (1 - x);
    double eigenvalue = 0;
    double change = 1;
    for (int round = 0; round < 40 && change > 1e-12 * eigenvalue; round++) {
      DoubleUnaryOperator before = shape;
      DoubleUnaryOperator after =
          rule.tabulated(
              rod(
                  k,
                  new Profile(
                      density.kind(),
                      "",
                      x -> density.at(x) * before.applyAsDouble(x),
                      density.marks()),
                  0));
      double quotient =
          rule.integral(x -> density.at(x) * before.applyAsDouble(x) * after.applyAsDouble(x))
              / rule.integral(x -> density.at(x) * Math.pow(after.applyAsDouble(x), 2));
      change = Math.abs(quotient - eigenvalue);
      eigenvalue = quotient;
      shape = after;
    }
    return new KnownProblem(
        "string",
        INTERVAL
            + lines(
                "fields = ['u']",
                "equations = ['-dx(" + k.in("x") + " * u_x) = e * " + density.in("x") + " * u']",
                "boundary.all.conditions = ['u = 0']",
                "analysis = {kind = 'modes', eigenvalue = 'e', count = 1}")
            + (draw.chance(0.7) ? method(draw, 1, 1e-7, "") : method(draw, 1, 1e-4, "irbf")),
        solution ->
            new Quantity("e", solution.modes().get(0).real(), solution.modes().get(0).error()),
        eigenvalue,
        change + 1e-9 * eigenvalue);
  }

  /**
   * The keys of a run in time from 0 to an end, with controlled steps or now and then fixed ones.
   */
  static String run(Draw draw, double end) {
    return lines("analysis.kind = 'transient'", "analysis.end = " + end, "analysis.frames = 1")
        + (draw.chance(0.25)
            ? lines(
                "analysis.step = " + end / draw.integer(20, 300),
                "analysis.stepping = '" + draw.oneOf("bdf", "bdf", "euler", "crank-nicolson") + "'")
            : "");
  }

  /**
   * The amplitude at the end of a mode that decays at a rate and is driven by a profile over the
   * run.
   */
  static double response(Profile drive, double rate, double end) {
    return end
        * new Quadrature(200, drive).integral(s -> drive.at(s) * Math.exp(-rate * end * (1 - s)));
  }

  /** u_t = d u_xx + g(t) (1 + cos(pi x)) between insulated ends, which drives two modes. */
  static KnownProblem pulse(Draw draw) {
    double end = draw.logarithmically(0.1, 1000);
    double diffusivity = draw.logarithmically(0.01, 1) / end;
    Profile drive = Profile.draw(draw, 1e-5).from(0, draw.logarithmically(1, 1e3) / end);
    double at = draw.between(0, 1);
    return probing(
        "pulse",
        INTERVAL
            + lines(
                "fields = ['u']",
                "equations = ['u_t = "
                    + diffusivity
                    + " * u_xx + "
                    + drive.in("(t / " + end + ")")
                    + " * (1 + cos(pi * x))']",
                "boundary.all.conditions = ['u_x = 0']",
                "initial.u = 1")
            + run(draw, end)
            + method(draw, 1, 1e-5, "", "", "irbf"),
        "u",
        1
            + response(drive, 0, end)
            + response(drive, diffusivity * Math.PI * Math.PI, end) * Math.cos(Math.PI * at),
        0,
        at);
  }

  /** u_t = u_xx from a rough start, between ends at 0 and at a value that is switched on midway. */
  static KnownProblem cooling(Draw draw) {
    double end = draw.logarithmically(0.003, 0.2);
    double on = draw.between(0.1, 0.7) * end;
    double value = draw.oneOf(0.0, draw.between(0.1, 1));
    Profile start = Profile.draw(draw, 1e-3);
    double at = draw.between(0.05, 0.95);
    double[] sines = Quadrature.harmonics(start, 120)[1];
    double exact = value * at;
    for (int n = 1; n < sines.length; n++) {
      double rate = Math.pow(n * Math.PI, 2);
      exact +=
          Math.sin(n * Math.PI * at)
              * (sines[n] * Math.exp(-rate * end)
                  + 2 * value * Math.pow(-1, n) / (n * Math.PI) * Math.exp(-rate * (end - on)));
    }
    return probing(
        "cooling",
        INTERVAL
            + lines(
                "fields = ['u']",
                "equations = ['u_t = u_xx']",
                "boundary.left.conditions = ['u = 0']",
                "boundary.right.conditions = ['u = if(t < " + on + ", 0, " + value + ")']",
                "initial.u = '" + start.in("x") + "'")
            + run(draw, end)
            + method(draw, 1, 1e-5, "", "", "irbf"),
        "u",
        exact,
        1e-13,
        at);
  }

  /** A steady Oldroyd-B fluid in a channel has the Newtonian profile, -u'' = f. */
  static KnownProblem channel(Draw draw) {
    Profile force = Profile.draw(draw, 1e-3);
    double at = draw.between(0.05, 0.95);
    return probing(
        "viscoelastic channel",
        lines(
                "model = 'viscoelastic'",
                "pressure_gradient = -0.1",
                "force = ['" + force.in("y") + "', 0]",
                "parameters = {reynolds = 1, weissenberg = "
                    + draw.between(0.1, 1)
                    + ", solvent_fraction = 0.5}")
            + method(draw, 2, 1e-4, "", "irbf"),
        "u",
        rod(Profile.uniform(), force.from(0.1, 1.1), 0).applyAsDouble(at),
        0,
        0.5,
        at);
  }
}
