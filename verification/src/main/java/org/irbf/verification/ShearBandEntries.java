package org.irbf.verification;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.internal.line.Lattice;
import org.irbf.result.Solution;

/** Adiabatic shear bands (Le, Mai-Duy, Tran-Cong and Baker 2007). */
final class ShearBandEntries {
  private static final double MICROSECONDS = 2000;

  private ShearBandEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.slow(
            "shear-band",
            "A band with exponential softening (Le et al. 2007, example 2, as in table 6.1 of Le"
                + " 2010)",
            ShearBandEntries::exponential),
        Entry.slow(
            "shear-band-linear",
            "A band with linear softening (Le et al. 2007, example 1)",
            ShearBandEntries::linear));
  }

  /** The time and the value of a probe's extremum, from a time on. */
  private static double[] turningPoint(Solution run, String field, int sign, double fromTime) {
    double[] times = run.path().column("t");
    double[] values = run.path().column(field + "_probe1");
    int best = (int) Arrays.stream(times).filter(time -> time < fromTime).count();
    for (int k = best; k < times.length; k++) {
      best = sign * values[k] > sign * values[best] ? k : best;
    }
    return new double[] {times[best], values[best]};
  }

  /**
   * The band at its peak is what is checked, so the status of the end state, which rings, does not
   * count.
   */
  private static List<Check> exponential(Backend backend) {
    Solution run =
        Entry.solve(
            backend,
            "shear-band",
            "method.grid=[81]",
            "analysis.end=0.7785",
            "analysis.step_tolerance=1e-4");
    double[] rate = turningPoint(run, "p", 1, 0);
    double[] heat = turningPoint(run, "T", 1, 0);
    double[] stress = turningPoint(run, "s", -1, rate[0]);
    return List.of(
        new Check("time of the peak strain rate", rate[0], 0.7715, 0.003),
        // Ours is 8 % below the table's.
        Check.relative("peak strain rate", rate[1], 10606, 0.1),
        new Check("peak temperature", heat[1], 10.95, 0.15),
        // Ours is 4 % above the table's, and 3 % on 141 nodes.
        new Check("least stress", stress[1], 0.84, 0.04),
        new Check("delay of the peak temperature", heat[0] - rate[0], 0.0010, 0.0002),
        new Check("delay of the least stress", stress[0] - rate[0], 0.0029, 0.0002));
  }

  /**
   * The strain rate levels off near 5.2e5, and its first peak is the moment when the band splits.
   * That is an instability which the errors of the grid and the steps set off, so its time moves by
   * some 0.2 microseconds with them, and the status does not count. The run ends just after it.
   */
  private static List<Check> linear(Backend backend) {
    Solution run =
        Entry.solve(
            backend,
            "shear-band",
            "definitions.softening=\"1 - a * T\"",
            "parameters={rho = 3.982e-5, mu = 240.3, a = 0.4973, k = 3.978e-3, m = 0.025, b = 5e6}",
            "initial={w = 0.1, p = 1, T = \"0.1003 + bump\", s = \"(1 + 0.1 / 0.017)^0.09 * (1 - a"
                + " * (0.1003 + bump)) * (1 + b)^m\"}",
            "method.layer_x=[0, 2.47e-4]",
            "method.grid=[161]",
            "analysis.frames=1000",
            "analysis.step_tolerance=1e-4",
            "analysis.end=" + 61.08 / MICROSECONDS);
    double[] rate = turningPoint(run, "p", 1, 0);
    double[] x = Lattice.between(0, 0.01, 1001);
    double[] heat =
        run.frames().stream()
            .min(Comparator.comparingDouble(frame -> Math.abs(frame.time() - rate[0])))
            .orElseThrow()
            .fields()
            .stream()
            .filter(field -> field.name().equals("T"))
            .findFirst()
            .orElseThrow()
            .sample(x, new double[1]);
    return List.of(
        new Check("initial stress", run.path().column("s_probe1")[0], 1.5751, 1e-4),
        new Check("time of the peak strain rate, microseconds", MICROSECONDS * rate[0], 60.84, 0.3)
            .withScatter(0.2),
        Check.relative("peak strain rate", rate[1], 5.3145e5, 0.15).withScatter(3e4),
        Check.below(
                "share of it left in the trough after",
                turningPoint(run, "p", -1, rate[0])[1] / rate[1],
                0.9)
            .withScatter(0.3),
        Check.relative(
                "half-width in the nearest frame",
                x[(int) Arrays.stream(heat).filter(value -> value > 0.4 * heat[0]).count() - 1],
                0.00252,
                0.1)
            .withScatter(1e-4));
  }
}
