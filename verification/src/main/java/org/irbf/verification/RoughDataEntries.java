package org.irbf.verification;

import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.equation.Equation;
import org.irbf.formula.Formula;
import org.irbf.geometry.Interval;
import org.irbf.method.Analysis;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;

/** Data that jump, or that are narrow in space or in time. */
final class RoughDataEntries {
  private RoughDataEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "jumping-coefficients",
            "A wall of two layers, and a disc within a disc (exact)",
            RoughDataEntries::coefficients),
        Entry.quick(
            "patch-loads",
            "A wheel on a simply supported square (Navier's series)",
            RoughDataEntries::wheel),
        Entry.slow(
            "small-sources",
            "A hot spot in a heated cavity, and a short pulse of heat (exact balances)",
            RoughDataEntries::sources));
  }

  private static List<Check> atProbe(
      String label, Solution solution, int probe, double exact, double share) {
    Quantity found = solution.probes().get(probe).values().get(0);
    return List.of(
        Check.relative(label, Check.trusted(solution, found.value()), exact, share),
        Check.honest(found, exact, 1e-9 * exact).about(label));
  }

  private static List<Check> coefficients(Backend backend) {
    Solution disc = Entry.solve(backend, "conducting-disc");
    return Check.joined(
        atProbe(
            "wall, at the joint",
            Entry.solve(backend, "two-layer-wall"),
            0,
            0.37 / (0.37 + 0.063),
            1e-10),
        atProbe("disc, inside", disc, 0, 0.5 / 11, 1e-3),
        atProbe("disc, outside", disc, 1, 0.75 - 9 / (44 * 0.75), 1e-3));
  }

  private static List<Check> wheel(Backend backend) {
    double exact = 0;
    for (int m = 1; m < 600; m += 2) {
      for (int n = 1; n < 600; n += 2) {
        double load =
            16 * (1 + 400 * patch(m, 0.34) * patch(n, 0.45)) / (Math.PI * Math.PI * m * n);
        exact +=
            ((m + n) % 4 == 2 ? 1 : -1) * load / Math.pow(Math.PI * Math.PI * (m * m + n * n), 2);
      }
    }
    return atProbe("centre", Entry.solve(backend, "wheel-load"), 0, exact, 1e-4);
  }

  /** A patch's sine coefficient, over that of a uniform load. */
  private static double patch(int k, double centre) {
    return Math.sin(k * Math.PI * centre) * Math.sin(k * Math.PI * 0.025);
  }

  private static List<Check> sources(Backend backend) {
    Solution spot =
        Entry.solve(
            backend,
            "heated-cavity",
            "parameters.rayleigh=1e4",
            "method.tolerance=1e-3",
            "heat_source=\"exp(-((x - 0.37)^2 + (y - 0.29)^2) / 0.005^2) / (pi * 0.005^2)\"");
    Solution pulse =
        Equation.on(Interval.unit())
            .fields("u")
            .equation("u_t = u_xx + if(42 < t < 43, 1, 0)")
            .wall("all", "u_x = 0")
            .initial("u", Formula.of(20))
            .analysis(Analysis.until(100))
            .attempt(backend);
    return List.of(
        new Check(
            "the two Nusselt numbers, added",
            Check.value(spot, "nusselt_left") + Check.value(spot, "nusselt_right"),
            -1,
            1e-3),
        Check.relative(pulse, "u_max", 21, 1e-6));
  }
}
