package org.irbf.verification.honesty;

import static org.irbf.verification.honesty.KnownProblem.lines;
import static org.irbf.verification.honesty.KnownProblem.method;
import static org.irbf.verification.honesty.KnownProblem.probing;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;

/**
 * Problems in the plane, whose answers are Navier's double sine series or depend on one coordinate.
 */
final class PlaneProblems {
  private static final int HARMONICS = 600;
  private static final String DISC = lines("domain = {shape = 'circle', radius = 1}");
  private static final String RADIUS = "sqrt(x^2 + y^2)";

  private PlaneProblems() {}

  /** A load f(x) g(y) on the unit square, and a point to probe. */
  private record Load(Profile alongX, Profile alongY, double x, double y) {
    static Load draw(Draw draw) {
      Profile first = Profile.draw(draw, 4e-3);
      return new Load(
          first,
          draw.chance(0.6) ? Profile.draw(draw, first.kind(), 4e-3) : Profile.draw(draw, 4e-3),
          draw.between(0.05, 0.95),
          draw.between(0.05, 0.95));
    }

    String text() {
      return alongX.in("x") + " * " + alongY.in("y");
    }

    /** The problem in which a mode with the wavenumber k responds by some function of k^2. */
    KnownProblem problem(String family, String text, String field, DoubleUnaryOperator response) {
      double[] across = Quadrature.harmonics(alongX, HARMONICS)[1];
      double[] up = Quadrature.harmonics(alongY, HARMONICS)[1];
      Arrays.setAll(across, m -> across[m] * Math.sin(m * Math.PI * x));
      Arrays.setAll(up, n -> up[n] * Math.sin(n * Math.PI * y));
      double[] shells = new double[HARMONICS];
      for (int m = 1; m < HARMONICS; m++) {
        for (int n = 1; n < HARMONICS; n++) {
          shells[Math.max(m, n)] +=
              across[m] * up[n] * response.applyAsDouble(Math.PI * Math.PI * (m * m + n * n));
        }
      }
      Arrays.parallelPrefix(shells, Double::sum);
      DoubleSummaryStatistics late =
          Arrays.stream(shells, HARMONICS / 2, HARMONICS).summaryStatistics();
      return probing(
          family, text, field, shells[HARMONICS - 1], late.getMax() - late.getMin(), x, y);
    }
  }

  static KnownProblem poisson(Draw draw) {
    Load load = Load.draw(draw);
    return load.problem(
        "poisson",
        lines(
                "model = 'equation'",
                "fields = ['u']",
                "equations = ['-lap(u) = " + load.text() + "']",
                "boundary.all.conditions = ['u = 0']")
            + (draw.chance(0.7)
                ? draw.oneOf(
                    method(draw, 2, 1e-4, ""),
                    method(draw, 2, 1e-4, ""),
                    method(draw, 2, 3e-3, "irbf", "galerkin"))
                : draw.oneOf(
                    lines(
                        "method = {scheme = 'moving', grid = "
                            + Collections.nCopies(2, draw.integer(25, 65))
                            + "}"),
                    lines("method = {scheme = 'meshfree', grid = [17, 17]}"),
                    lines("method = {scheme = 'least-squares', grid = [11, 11]}"),
                    lines("method = {subdomains = [2, 2], grid = [13, 13]}"))),
        "u",
        square -> 1 / square);
  }

  /** Without buoyancy, a heat source makes the same problem. */
  static KnownProblem conduction(Draw draw) {
    Load load = Load.draw(draw);
    return load.problem(
        "conduction",
        lines(
                "model = 'convection'",
                "heat_source = '" + load.text() + "'",
                "parameters = {rayleigh = 0, prandtl = 1}",
                "boundary.all.temperature = 0")
            + (draw.chance(0.85)
                ? method(draw, 2, 1e-3, "", "", "irbf")
                : lines("method = {scheme = 'bie', grid = [17, 17]}")),
        "T",
        square -> 1 / square);
  }

  static KnownProblem plate(Draw draw) {
    Load load = Load.draw(draw);
    return load.problem(
        "plate",
        lines("model = 'biharmonic'", "load = '" + load.text() + "'", "boundary.all.laplacian = 0")
            + (draw.chance(0.7)
                ? draw.oneOf(
                    method(draw, 2, 1e-5, ""),
                    method(draw, 2, 1e-5, ""),
                    method(draw, 2, 3e-3, "irbf"))
                : lines(
                    draw.oneOf("method.scheme = 'bie'", "method.order = 4"),
                    "method.grid = " + Collections.nCopies(2, draw.integer(15, 29)))),
        "w",
        square -> 1 / (square * square));
  }

  /** Mindlin's plate bends by 1 / (D k^4) and shears by 1 / (5 G h k^2 / 6). */
  static KnownProblem laminate(Draw draw) {
    Load load = Load.draw(draw);
    double rigidity = 1e-3 / (12 * (1 - 0.3 * 0.3));
    double shear = 5.0 / 6 * 0.1 / (2 * 1.3);
    return load.problem(
        "laminate",
        lines(
                "model = 'laminated-plate'",
                "young = 1",
                "poisson = 0.3",
                "density = 1",
                "plies = [0]",
                "ply_thickness = 0.1",
                "load = '" + load.text() + "'",
                "boundary.all.support = 'simply-supported'")
            + lines("method.grid = " + Collections.nCopies(2, draw.integer(15, 31))),
        "w",
        square -> 1 / (rigidity * square * square) + 1 / (shear * square));
  }

  /** A wall of layers is the rod, whatever its width. */
  static KnownProblem wall(Draw draw) {
    Profile k = Profile.draw(draw, 1e-3).from(1, draw.logarithmically(0.02, 200));
    Profile f = Profile.draw(draw, 1e-3).from(0, draw.logarithmically(1, 100));
    double at = draw.between(0.05, 0.95);
    return probing(
        "layered wall",
        lines(
                "model = 'equation'",
                "fields = ['u']",
                "definitions.k = '" + k.in("y") + "'",
                "equations = ['dx(k * u_x) + dy(k * u_y) = -" + f.in("y") + "']",
                "boundary.all.conditions = ['" + draw.oneOf("u_n = 0", "periodic") + "']",
                "boundary.bottom.conditions = ['u = 0']",
                "boundary.top.conditions = ['u = 1']")
            + method(draw, 2, 1e-4, "", "", "irbf"),
        "u",
        LineProblems.rod(k, f, 1).applyAsDouble(at),
        0,
        0.3,
        at);
  }

  /**
   * The solution of -div(k grad(u)) = f on the unit disc that is 0 on its rim, for k and f in r.
   */
  private static DoubleUnaryOperator radial(Profile k, Profile f) {
    Quadrature rule = new Quadrature(100, k, f);
    DoubleUnaryOperator heat = rule.primitive(r -> r * f.at(r));
    DoubleUnaryOperator drop = rule.primitive(r -> heat.applyAsDouble(r) / (r * k.at(r)));
    return r -> drop.applyAsDouble(1) - drop.applyAsDouble(r);
  }

  private static Profile ring(Draw draw) {
    return Profile.draw(
        draw,
        draw.oneOf(
            Profile.Kind.JUMP,
            Profile.Kind.JUMP,
            Profile.Kind.PATCH,
            Profile.Kind.LAYER,
            Profile.Kind.KINK),
        0.05);
  }

  static KnownProblem disc(Draw draw) {
    Profile k =
        draw.chance(0.5)
            ? Profile.draw(draw, Profile.Kind.JUMP, 0.05).from(1, draw.logarithmically(0.05, 50))
            : Profile.uniform();
    Profile f = k.marks().isEmpty() ? ring(draw) : Profile.uniform();
    double r = draw.between(0, 0.9);
    return probing(
        "disc",
        lines(
                "model = 'equation'",
                "fields = ['u']",
                "definitions.k = '" + k.in(RADIUS) + "'",
                "equations = ['dx(k * u_x) + dy(k * u_y) = -" + f.in(RADIUS) + "']",
                "boundary.all.conditions = ['u = 0']")
            + DISC
            + method(draw, 2, 2e-3, "", "", "", "", "moving"),
        "u",
        radial(k, f).applyAsDouble(r),
        0,
        0.6 * r,
        0.8 * r);
  }

  /** With its Laplacian 0 on the rim, a round plate is two such problems. */
  static KnownProblem roundPlate(Draw draw) {
    Profile load = ring(draw);
    double r = draw.between(0, 0.9);
    Profile bending = new Profile(load.kind(), "", radial(Profile.uniform(), load), load.marks());
    return probing(
        "round plate",
        lines(
                "model = 'biharmonic'",
                "load = '" + load.in(RADIUS) + "'",
                "boundary.all.laplacian = 0")
            + DISC
            + (draw.chance(0.5)
                ? method(draw, 2, 3e-3, "irbf")
                : lines("method.grid = " + Collections.nCopies(2, draw.integer(15, 33)))),
        "w",
        radial(Profile.uniform(), bending).applyAsDouble(r),
        0,
        0.6 * r,
        0.8 * r);
  }

  /** Parallel flow under a force (y - c)^n beyond y = c, with that flow given at both ends. */
  static KnownProblem shear(Draw draw) {
    double c = draw.between(0.15, 0.85);
    int n = draw.integer(0, 1);
    double reynolds = draw.logarithmically(1, 30);
    double factor = reynolds / ((n + 1) * (n + 2));
    double at = draw.between(0.05, 0.95);
    String velocity =
        "['"
            + factor
            + " * (y * "
            + Math.pow(1 - c, n + 2)
            + " - max(0, y - "
            + c
            + ")^"
            + (n + 2)
            + ")', 0]";
    return probing(
        "shear flow",
        lines(
                "model = 'navier-stokes'",
                "parameters.reynolds = " + reynolds,
                "force = ['if(y > " + c + ", (y - " + c + ")^" + n + ", 0)', 1]",
                "boundary.left.velocity = " + velocity,
                "boundary.right.velocity = " + velocity)
            + method(draw, 2, 1e-3, "", "irbf"),
        "u",
        factor * (at * Math.pow(1 - c, n + 2) - Math.pow(Math.max(0, at - c), n + 2)),
        0,
        0.5,
        at);
  }

  /** An insulated box without buoyancy stores all the heat of a pulse. */
  static KnownProblem storage(Draw draw) {
    double end = draw.logarithmically(0.1, 100);
    Profile drive = Profile.draw(draw, 1e-4).from(0, draw.logarithmically(1, 1e3) / end);
    return probing(
        "stored heat",
        lines(
                "model = 'convection'",
                "heat_source = '" + drive.in("(t / " + end + ")") + "'",
                "parameters = {rayleigh = 0, prandtl = 1}",
                "initial.T = 1",
                "method.grid = [11, 11]")
            + LineProblems.run(draw, end),
        "T",
        1 + LineProblems.response(drive, 0, end),
        0,
        0.3,
        0.6);
  }

  /** Without contraction, a sheet that is held on the left and pulled by a force in x is a rod. */
  static KnownProblem sheet(Draw draw) {
    Profile force = Profile.draw(draw, 4e-3);
    double at = draw.between(0.05, 0.95);
    return probing(
        "elastic sheet",
        lines(
            "model = 'elasticity'",
            "plane = 'stress'",
            "young = 1",
            "poisson = 0",
            "force = ['" + force.in("x") + "', 0]",
            "boundary.left.displacement = [0, 0]",
            "boundary.right.displacement = [0, 0]",
            "method.scheme = '" + draw.oneOf("galerkin", "galerkin", "moving", "irbf") + "'",
            "method.grid = " + Collections.nCopies(2, draw.integer(13, 25))),
        "u",
        LineProblems.rod(Profile.uniform(), force, 0).applyAsDouble(at),
        0,
        at,
        0.4);
  }

  /** The flow rate of a rectangular duct, as a series (Boussinesq 1868). */
  static KnownProblem duct(Draw draw) {
    double width = draw.logarithmically(1, 200);
    double sum = 0;
    for (int n = 1; n < 4000; n += 2) {
      sum += Math.tanh(n * Math.PI * width / 2) / Math.pow(n, 5);
    }
    return new KnownProblem(
        "duct",
        lines(
            "model = 'duct'",
            "pressure_gradient = -1",
            "viscosity = 1",
            "domain.x = [0, " + width + "]",
            "method.tolerance = " + draw.logarithmically(1e-4, 1e-2)),
        solution -> solution.quantity("flow_rate"),
        width / 12 - 16 / Math.pow(Math.PI, 5) * sum,
        1e-12 * width);
  }
}
