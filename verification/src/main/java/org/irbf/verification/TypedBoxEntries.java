package org.irbf.verification;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.backend.Backend;
import org.irbf.equation.Equation;
import org.irbf.formula.Formula;
import org.irbf.geometry.Box;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;

/** Typed equations in a box, against exact solutions. */
final class TypedBoxEntries {
  private static final double SQUARE = Math.PI * Math.PI;

  /** The solution exp(x y) sin(2 pi z + x) is periodic along z, and is this at the probe. */
  private static final double AT_PROBE = Math.exp(0.3 * 0.8) * Math.sin(2 * Math.PI * 0.1 + 0.3);

  private TypedBoxEntries() {}

  static List<Entry> all() {
    return List.of(
        new Entry(
            "typed-box",
            "Poisson's equation with each kind of wall, and a nonlinear one, in a cube (exact)",
            true,
            TypedBoxEntries::steady),
        new Entry(
            "typed-box-modes",
            "The Laplacian's eigenvalues in a cube, and a decay in time (exact)",
            true,
            TypedBoxEntries::modes),
        new Entry(
            "typed-box-heater",
            "A square heater on a wall of a cube (Fourier series)",
            true,
            TypedBoxEntries::heater));
  }

  private static Equation inCube(String equation) {
    return Equation.on(Box.unit()).fields("u").equation(equation);
  }

  private static List<Check> atProbe(String label, Solution solution, double exact, double share) {
    Quantity ours = solution.probes().get(0).values().get(0);
    return Check.about(
        label,
        List.of(
            Check.relative("at the probe", Check.trusted(solution, ours.value()), exact, share),
            Check.honest(ours, exact, 1e-9 * exact)));
  }

  private static Equation manufactured(String equation) {
    return inCube(equation)
        .define("exact", Formula.parse("exp(x * y) * sin(2 * pi * z + x)"))
        .wall("all", "u = exact")
        .probe(0.3, 0.8, 0.1);
  }

  private static List<Check> steady(Backend backend) {
    Equation poisson =
        manufactured("lap(u) = lap(exact)")
            .wall("left", "u_n = exact_n")
            .wall("top", "u_n + (1 + x) * u = exact_n + (1 + x) * exact")
            .wall("back", "periodic")
            .wall("front", "periodic");
    Equation nonlinear =
        manufactured("lap(u) + u_xz / 2 - u^3 = lap(exact) + exact_xz / 2 - exact^3")
            .wall("front", "u_n + u^3 = exact_n + exact^3");
    Method irbf = Method.automatic().scheme(Scheme.IRBF).tolerance(1e-3);
    return Stream.of(
            atProbe("chebyshev", poisson.attempt(backend), AT_PROBE, 1e-9),
            atProbe("irbf", poisson.method(irbf).attempt(backend), AT_PROBE, 1e-4),
            atProbe("nonlinear", nonlinear.attempt(backend), AT_PROBE, 1e-8))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Check> modes(Backend backend) {
    Solution modes =
        inCube("lap(u) + e * u = 0")
            .wall("all", "u = 0")
            .analysis(Analysis.modes(5).eigenvalue("e"))
            .attempt(backend);
    int[] multiples = {3, 6, 6, 6, 9};
    Solution decay =
        inCube("u_t = lap(u)")
            .wall("all", "u = 0")
            .initial("u", Formula.parse("sin(pi * x) * sin(pi * y) * sin(pi * z)"))
            .analysis(Analysis.until(0.05))
            .tolerance(1e-3)
            .attempt(backend);
    double left = Math.exp(-0.15 * SQUARE);
    return Check.joined(
        IntStream.range(0, multiples.length)
            .mapToObj(
                k -> Check.relative(modes, "eigenvalue_" + (k + 1), multiples[k] * SQUARE, 1e-8))
            .toList(),
        Check.about(
            "decay",
            List.of(
                Check.relative(decay, "u_max", left, 1e-4),
                Check.honest(decay, "u_max", left, 0))));
  }

  private static List<Check> heater(Backend backend) {
    Solution solution =
        inCube("lap(u) = 0")
            .wall("all", "u_n = 0")
            .wall("top", "u = 0")
            .wall("bottom", "u_n = if(max(abs(x - 0.4), abs(z - 0.5)) < 0.2, 1, 0)")
            .probe(0.4, 0.2, 0.5)
            .tolerance(0.02)
            .attempt(backend);
    double exact = 0;
    for (int m = 0; m < 60; m++) {
      for (int n = 0; n < 60; n++) {
        double k = Math.PI * Math.hypot(m, n);
        double profile = k == 0 ? 0.8 : Math.sinh(0.8 * k) / (k * Math.cosh(k));
        exact += atCentre(m, 0.4) * atCentre(n, 0.5) * profile;
      }
    }
    return atProbe("above the heater", solution, exact, 0.02);
  }

  /** One term of the cosine series of a strip of width 0.4, at the strip's centre. */
  private static double atCentre(int m, double centre) {
    double k = m * Math.PI;
    return m == 0 ? 0.4 : 4 * Math.pow(Math.cos(k * centre), 2) * Math.sin(0.2 * k) / k;
  }
}
