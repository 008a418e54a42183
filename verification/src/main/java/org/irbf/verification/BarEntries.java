package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.bar.BarSolution;
import org.irbf.bar.End;
import org.irbf.bar.SofteningBar;
import org.irbf.fit.Fit;
import org.irbf.fit.FittedFunction;
import org.irbf.formula.Formula;
import org.irbf.geometry.Interval;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.result.Frame;
import org.irbf.result.Solution;

/** Waves and localisation in a softening bar (Le, Mai-Duy, Tran-Cong and Baker 2008). */
final class BarEntries {
  private static final double HALF = 50;
  private static final double SLOW = 0.45;
  private static final double FAST = 0.85;
  private static final double RADIUS = 5;

  /**
   * The ridge 0.07135 of the paper halves waves of 1.85 radians per unit length on 80 nodes. This
   * weight makes a {@link Fit} do the same.
   */
  private static final double SMOOTHING = 1.15e-5;

  private BarEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "bar-elastic",
            "A step wave and its reflection (Le et al. 2008; exact)",
            BarEntries::elastic),
        Entry.quick(
            "bar-local",
            "Localisation in a local softening bar (Le et al. 2008, after Bazant and Belytschko)",
            BarEntries::local),
        Entry.quick(
            "bar-average",
            "The non-local mean of a uniform strain and of a step (Le et al. 2008; exact)",
            BarEntries::average),
        Entry.slow(
            "bar-nonlocal",
            "A non-local band on 161 and 241 nodes (Le et al. 2008)",
            BarEntries::nonlocal));
  }

  /** The left half of a bar whose ends are pulled apart. */
  private static SofteningBar half(double speed, double end, int nodes) {
    return SofteningBar.on(new Interval(-HALF, 0))
        .wall("left", End.velocity(-speed))
        .wall("right", End.fixed())
        .analysis(Analysis.until(end))
        .method(Method.automatic().grid(nodes));
  }

  private static double relativeError(double[] x, double[] values, DoubleUnaryOperator exact) {
    return Errors.relative(values, Arrays.stream(x).map(exact).toArray());
  }

  private static double mean(double[] x, double[] values, double from, double to) {
    return IntStream.range(0, x.length)
        .filter(k -> x[k] > from && x[k] < to)
        .mapToDouble(k -> values[k])
        .average()
        .orElseThrow();
  }

  private static List<Check> elastic(Backend backend) {
    BarSolution bar = half(SLOW, 75, 80).analysis(Analysis.until(75).frames(3)).solve(backend);
    double[] x = bar.mesh().orElseThrow().x();
    List<Check> checks = new ArrayList<>();
    for (Frame frame : List.of(bar.frames().get(1), bar.frames().get(3))) {
      double t = frame.time();
      checks.add(
          Check.below(
              "relative error of u at t = " + Math.round(t),
              relativeError(
                  x,
                  frame.fields().get(0).values(),
                  at -> SLOW * (Math.max(0, t + at - HALF) - Math.max(0, t - at - HALF))),
              5e-3));
    }
    double[] strain = bar.strain().values();
    checks.add(
        Check.relative(
            "mean strain behind the front", mean(x, strain, -2 * HALF, -30), SLOW, 0.02));
    checks.add(
        Check.relative(
            "mean strain behind the reflection", mean(x, strain, -20, HALF), 2 * SLOW, 0.02));
    FittedFunction fit = Fit.of(x, strain).width(0.01).smoothing(SMOOTHING).solve(backend);
    for (boolean smoothed : List.of(false, true)) {
      double[] values = smoothed ? Arrays.stream(x).map(fit::at).toArray() : strain;
      String subject = smoothed ? "smoothed strain" : "strain";
      checks.add(
          Check.below(
                  "relative error",
                  relativeError(x, values, at -> at > -25 ? 2 * SLOW : SLOW),
                  0.08)
              .about(subject));
      checks.add(
          Check.between("peak", Arrays.stream(values).max().orElseThrow(), 2 * SLOW, 1)
              .about(subject));
    }
    return checks;
  }

  /** The model is ill-posed, so the status does not count. */
  private static List<Check> local(Backend backend) {
    List<Check> checks = new ArrayList<>();
    List<Double> peaks = new ArrayList<>();
    for (int nodes : List.of(40, 80)) {
      BarSolution bar = half(FAST, 70, nodes).strength(1).softening(0.7).attempt(backend);
      checks.add(
          new Check(
                  "velocity behind the reflection",
                  mean(bar.mesh().orElseThrow().x(), bar.v().values(), -15, -5),
                  -2 * FAST,
                  0.03)
              .about(nodes + " nodes"));
      checks.add(
          new Check("place of the peak strain", bar.quantity("strain_max_x").value(), 0, 1e-9)
              .about(nodes + " nodes"));
      peaks.add(bar.quantity("strain_max").value());
    }
    checks.add(Check.between("growth of the peak strain", peaks.get(1) / peaks.get(0), 1.7, 2.7));
    return checks;
  }

  /** The largest error of the non-local strain of a displacement. */
  private static double averageError(
      Backend backend, String displacement, DoubleUnaryOperator exact) {
    BarSolution bar =
        SofteningBar.on(new Interval(-HALF, HALF))
            .radius(RADIUS)
            .initial("u", Formula.parse(displacement))
            .wall("all", End.fixed())
            .analysis(Analysis.until(1e-6).frames(1))
            .method(Method.automatic().grid(161))
            .attempt(backend);
    double[] x = bar.mesh().orElseThrow().x();
    double[] values = bar.field("nonlocal_strain").values();
    return Errors.largest(values, Arrays.stream(x).map(exact).toArray());
  }

  private static List<Check> average(Backend backend) {
    return List.of(
        Check.below(
            "u = x: largest error, ends included", averageError(backend, "x", at -> 1), 1e-4),
        Check.below(
            "u = max(x, 0): largest error",
            averageError(
                backend,
                "max(x, 0)",
                at -> {
                  double z = Math.max(-1, Math.min(1, at / RADIUS));
                  return 0.5 + 15.0 / 16 * (z - 2 * Math.pow(z, 3) / 3 + Math.pow(z, 5) / 5);
                }),
            0.005));
  }

  /** The paper's peak moves by 2.3 % between these grids. */
  private static List<Check> nonlocal(Backend backend) {
    Solution fine = Entry.solve(backend, "softening-bar", "method.grid=[241]");
    return List.of(
        Check.relative(
                Entry.solve(backend, "softening-bar", "method.grid=[161]"),
                "nonlocal_strain_max",
                fine.quantity("nonlocal_strain_max").value(),
                0.023)
            .about("161 nodes against 241"),
        Check.absolute(fine, "nonlocal_strain_max_x", 0, 1e-9));
  }
}
