package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.internal.line.GaussRule;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;
import org.irbf.result.Status;

/** Flows by boundary integrals, and the cavity on the uniform grids of the line scheme's paper. */
final class IntegralFlowEntries {
  private static final String PAPER = "Mai-Duy and Tran-Cong 2004";
  private static final String DAVIS = "de Vahl Davis, as quoted by " + PAPER;

  private IntegralFlowEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "bie-couette",
            "Stokes flow between concentric cylinders, the inner one turning (exact)",
            IntegralFlowEntries::couette),
        Entry.slow(
            "bie-heated-1e4",
            "Side-heated cavity on 21 x 21 and 31 x 31 (" + DAVIS + ")",
            backend -> {
              Solution finer = cavity(backend, "1e4", 31, "method.scheme=bie");
              Solution air = cavity(backend, "1e4", 21, "method.scheme=bie");
              return Check.joined(
                  nusselts(air, 2.24, 0.015, 2.24, 0.015),
                  List.of(
                      Check.relative(finer, "centreline_u_max", 16.178, 0.01),
                      Check.relative(finer, "centreline_v_max", 19.617, 0.01)));
            }),
        Entry.slow(
            "bie-heated-1e5",
            "Side-heated cavity on 31 x 31 (" + DAVIS + ")",
            backend ->
                nusselts(cavity(backend, "1e5", 31, "method.scheme=bie"), 4.51, 0.025, 4.52, 0.02)),
        Entry.slow(
            "bie-heated-1e6",
            "Side-heated cavity on 51 x 51 (" + DAVIS + ")",
            backend ->
                nusselts(cavity(backend, "1e6", 51, "method.scheme=bie"), 8.82, 0.03, 8.80, 0.02)),
        Entry.slow(
            "bie-heated-1e7",
            "Side-heated cavity on 51 x 51 (Le Quere 1991; " + PAPER + " are 4 % low)",
            IntegralFlowEntries::steepest),
        annulus("1e3", 1.082, 0.005),
        annulus("1e4", 1.979, 0.02),
        uniform(
            51,
            "Mai-Duy and Tran-Cong, table 2, first row",
            new double[] {143.9, 680.8, 16.126},
            0.01),
        uniform(81, "Le Quere 1991", new double[] {148.6, 699.2, 16.523, 0.879, 0.021}, 0.005));
  }

  private static Solution cavity(Backend backend, String rayleigh, int nodes, String... more) {
    return new TypedCase(backend, "heated-cavity", "parameters.rayleigh=" + rayleigh)
        .with(more)
        .on(nodes, nodes);
  }

  private static List<Check> nusselts(
      Solution air, double wall, double wallShare, double mean, double meanShare) {
    return List.of(
        Check.relative(air, "nusselt_left", wall, wallShare),
        Check.relative("mean Nu", meanNusselt(air), mean, meanShare));
  }

  /**
   * Newton's method converges and Nu is close, but the velocities are more than 5 % low. The run
   * must say so, with estimates that cover the true errors or are unknown.
   */
  private static List<Check> steepest(Backend backend) {
    Solution air = cavity(backend, "1e7", 51, "method.scheme=bie");
    List<Check> checks = new ArrayList<>();
    checks.add(Check.below("residual", air.residual(), 1e-7));
    checks.add(
        Check.holds("ends as under-resolved, 1 for yes", air.status() == Status.UNDER_RESOLVED));
    if (!air.fields().isEmpty()) {
      checks.add(
          Check.relative("nusselt_left", air.quantity("nusselt_left").value(), 16.523, 0.04));
      checks.add(Check.honest(air.quantity("nusselt_left"), 16.523, 0));
      checks.add(coveredOrUnknown(air.quantity("centreline_u_max"), 148.6));
      checks.add(coveredOrUnknown(air.quantity("centreline_v_max"), 699.2));
    }
    return checks;
  }

  private static Check coveredOrUnknown(Quantity found, double reference) {
    return Check.below(
        found.name() + ", error over estimate",
        Math.abs(found.value() - reference) / found.error(),
        3);
  }

  /** The mean of u T - T_x over the unit square, across which T falls by 1. */
  private static double meanNusselt(Solution air) {
    if (air.fields().isEmpty()) {
      return Double.NaN;
    }
    GaussRule rule = new GaussRule(48);
    double[] at = IntStream.range(0, rule.size()).mapToDouble(k -> rule.point(k, 0, 1)).toArray();
    double[] u = air.field("u").sample(at, at);
    double[] temperature = air.field("T").sample(at, at);
    double sum = 1;
    for (int k = 0; k < u.length; k++) {
      sum +=
          rule.weight(k % at.length, 0, 1)
              * rule.weight(k / at.length, 0, 1)
              * u[k]
              * temperature[k];
    }
    return sum;
  }

  /** Refinement stops at fewer nodes than the paper's 21 x 41 on each half. */
  private static Entry annulus(String rayleigh, double conductivity, double share) {
    return Entry.slow(
        "bie-annulus-" + rayleigh,
        "Equivalent conductivity of the annulus (Shu, as quoted by " + PAPER + ")",
        backend -> {
          Solution air =
              Entry.solve(
                  backend,
                  "annulus-bie",
                  "parameters.rayleigh=" + rayleigh,
                  "method.tolerance=0.05");
          double log = Math.log(1.625 / 0.625);
          return List.of(
              Check.relative(air, "nusselt_pipe", conductivity / (0.625 * log), share),
              Check.relative(air, "nusselt_outer", -conductivity / (1.625 * log), share));
        });
  }

  /** The speed is A r + B / r, and the torque on the shaft -4 pi B. */
  private static List<Check> couette(Backend backend) {
    Solution flow = Entry.solve(backend, "journal-bearing", "parameters.offset=0");
    double b = 0.16 / (1 - 0.16);
    return List.of(
        Check.relative(flow, "torque_shaft", -4 * Math.PI * b, 1e-6),
        Check.relative(flow, "psi_shaft", b * (-Math.log(0.4) - (1 - 0.16) / 2), 1e-6),
        Check.absolute(flow, "force_x_shaft", 0, 1e-6),
        Check.relative(flow, "omega_max", -2 * b, 1e-4));
  }

  private static Entry uniform(int nodes, String source, double[] published, double share) {
    return Entry.slow(
        "heated-1e7-uniform-" + nodes,
        "Side-heated cavity, Ra 1e7, by multiquadrics on a uniform grid (" + source + ")",
        backend -> uniform(backend, nodes, published, share));
  }

  /** These grids are too coarse to be vouched for, so the status is not asked. */
  private static List<Check> uniform(Backend backend, int nodes, double[] published, double share) {
    Solution air =
        cavity(backend, "1e7", nodes, "method.scheme=irbf", "method.stretch=0", "method.order=4");
    List<Check> checks = new ArrayList<>();
    checks.add(
        Check.relative("u_max", Check.reported(air, "centreline_u_max"), published[0], share));
    checks.add(
        Check.relative("v_max", Check.reported(air, "centreline_v_max"), published[1], share));
    checks.add(Check.relative("mean Nu", meanNusselt(air), published[2], share));
    if (published.length > 3) {
      checks.add(
          new Check("y of u_max", Check.reported(air, "centreline_u_max_y"), published[3], 0.003));
      checks.add(
          new Check("x of v_max", Check.reported(air, "centreline_v_max_x"), published[4], 0.003));
    }
    return checks;
  }
}
