package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.equation.Equation;
import org.irbf.formula.Formula;
import org.irbf.geometry.Interval;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.line.Lattice;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.method.Stepping;
import org.irbf.result.Field;
import org.irbf.result.Solution;

/** Shear dispersion in an open channel (Mohammed, Ngo-Cong, Strunin, Mai-Duy and Tran-Cong). */
final class DispersionEntries {
  private static final String[] PAPER_STEPS = {
    "analysis.step=0.005", "analysis.stepping=crank-nicolson"
  };
  private static final int DEPTHS = 81;

  private DispersionEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.slow(
            "dispersion-manufactured",
            "Advection by a logarithmic profile (exact; errors of Mohammed et al.)",
            DispersionEntries::manufactured),
        Entry.slow(
            "dispersion-laminar",
            "A cloud in a laminar channel at Pe 60 (bench/run References)",
            DispersionEntries::laminar));
  }

  private static List<Check> manufactured(Backend backend) {
    double[][] limits = {{1.0e-5, 3.0e-6, 1.1e-6}, {1.15e-3, 4.96e-4, 2.70e-4}};
    double bed = 5.0 / 6000;
    // The equation is of first order in x, so it takes the inflow's condition alone. The paper
    // imposes the outflow's too.
    Equation dirichlet =
        Equation.on(new Rectangle(-0.5, 0.5, bed, 1))
            .fields("c")
            .define("u", Formula.parse("log(6000 * y) / 0.4 + 5.5"))
            .define("exact", Formula.parse("exp(-x^2 - y^2) / (1 + t^2)"))
            .equation("c_t + u * c_x - c_yy = 2 * exact * (1 - 2 * y^2 - x * u - t / (1 + t^2))")
            .wall("all", "c = exact")
            .wall("right")
            .initial("c", Formula.parse("exact"))
            .analysis(Analysis.until(2).step(0.005).stepping(Stepping.CRANK_NICOLSON).frames(1));
    List<Equation> cases = List.of(dirichlet, dirichlet.wall("left", "c_x = exact_x"));
    List<Check> checks = new ArrayList<>();
    for (int kind = 0; kind < 2; kind++) {
      for (int k = 0; k < 3; k++) {
        int nodes = 21 + 10 * k;
        Solution solution =
            cases
                .get(kind)
                .method(TransientEntries.even(Method.automatic().grid(nodes, nodes)))
                .attempt(backend);
        checks.add(
            Check.below(
                "case " + (kind + 1) + ", " + nodes + " x " + nodes,
                TransientEntries.relativeError(
                    solution,
                    Arrays.copyOfRange(Lattice.between(-0.5, 0.5, nodes), 1 - kind, nodes),
                    Arrays.copyOfRange(Lattice.between(bed, 1, nodes), 1, nodes - 1),
                    (x, y) -> Math.exp(-x * x - y * y) / 5),
                limits[kind][k]));
      }
    }
    return checks;
  }

  /** A depth average, by Simpson's rule, at evenly spaced points. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  private record Profile(double[] x, double[] average) {
    static Profile of(Field field, double[] x) {
      double[] values = field.sample(x, Lattice.between(0, 1, DEPTHS));
      double[] average = new double[x.length];
      for (int k = 0; k < values.length; k++) {
        int depth = k / x.length;
        average[k % x.length] +=
            values[k]
                * (depth % (DEPTHS - 1) == 0 ? 1 : 2 + 2 * (depth % 2))
                / (3.0 * (DEPTHS - 1));
      }
      return new Profile(x, average);
    }

    double moment(int power) {
      return IntStream.range(0, x.length).mapToDouble(k -> average[k] * Math.pow(x[k], power)).sum()
          * (x[1] - x[0]);
    }

    double centroid() {
      return moment(1) / moment(0);
    }

    double variance() {
      return moment(2) / moment(0) - centroid() * centroid();
    }
  }

  private static List<Check> laminar(Backend backend) {
    TypedCase channel = new TypedCase(backend, "dispersion-laminar", PAPER_STEPS);
    Solution early = channel.solve();
    Profile first = Profile.of(early.field("c"), Lattice.between(-50, 110, 1601));
    int peak =
        IntStream.range(0, first.x().length)
            .boxed()
            .max(Comparator.comparingDouble(k -> first.average()[k]))
            .orElseThrow();
    Solution later =
        channel.with("domain.x=[-50, 300]", "analysis.end=3", "analysis.frames=3").on(141, 21);
    Profile from =
        Profile.of(later.frames().get(1).fields().get(0), Lattice.between(-50, 300, 141));
    Profile to = Profile.of(later.field("c"), from.x());
    Solution reduced =
        Equation.on(new Interval(-50, 600))
            .fields("C")
            .parameter("peclet", 60)
            .equation(
                "C_t = -peclet * C_x + 2 * peclet^2 / 105 * C_xx + 4 * peclet^3 / 17325 * C_xxx")
            .wall("all", "periodic")
            .initial(
                "C",
                Formula.of(
                    (x, y) ->
                        x > 110 ? 0 : Profile.of(early.field("c"), new double[] {x}).average()[0]))
            .method(Method.automatic().scheme(Scheme.IRBF).grid(201))
            .analysis(
                Analysis.between(1, 7).step(0.005).stepping(Stepping.CRANK_NICOLSON).frames(1))
            .attempt(backend);
    return List.of(
        new Check("t = 1: peak", Check.trusted(early, first.average()[peak]), 0.744964, 0.002),
        new Check("t = 1: its place", first.x()[peak], 53.11, 0.5),
        Check.relative("t = 1: mass", first.moment(0), 23.4733, 1e-3),
        new Check(
            "speed of the centroid",
            Check.trusted(later, (to.centroid() - from.centroid()) / 2),
            60,
            0.1),
        Check.relative(
            "diffusivity", (to.variance() - from.variance()) / 4, 2 * 3600 / 105.0, 0.005),
        Check.relative(reduced, "C_max", 0.298568, 0.015).about("reduced model, t = 7"),
        Check.absolute(reduced, "C_max_x", 413, 1).about("reduced model, t = 7"));
  }
}
