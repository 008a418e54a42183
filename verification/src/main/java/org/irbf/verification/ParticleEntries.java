package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.irbf.backend.Backend;
import org.irbf.formula.Formula;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.particles.LennardJones;
import org.irbf.particles.MolecularDynamics;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;

/** The integrators of Mai-Duy, Tran-Cong and Phan-Thien, and the cost of a step. */
final class ParticleEntries {
  private static final int[] STEPS = {10, 22, 50, 102};

  /** The paths are chaotic, so rounding decides where the energy's random walk ends. */
  private static final double CHAOS = 3e-3;

  private ParticleEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "oscillator",
            "Four integrators on a harmonic oscillator (Mai-Duy, Tran-Cong and Phan-Thien, tables 1"
                + " and 2)",
            ParticleEntries::oscillator),
        Entry.slow(
            "wca-fluid",
            "125 repelling particles keep their energy for 200 time units (the same paper, example"
                + " 2)",
            ParticleEntries::repelling));
  }

  private static List<Check> oscillator(Backend backend) {
    List<Check> checks = new ArrayList<>();
    double[] verlet = {5.5036e-2, 1.1638e-2, 2.2979e-3, 5.5724e-4};
    compare(backend, Scheme.VELOCITY_VERLET, 1e-3, checks, verlet);
    double[] corrected = {2.7464e-2, 2.1678e-3, 1.6737e-4, 1.9316e-5};
    compare(backend, Scheme.PREDICTOR_CORRECTOR, 1e-3, checks, corrected);
    compare(backend, Scheme.IRBF_TWO_POINT, 0.01, checks, 5.4507e-2, 1.1085e-2, 1.7312e-3);
    checks.add(
        Check.below("irbf-two-point, 102 steps", error(backend, Scheme.IRBF_TWO_POINT, 102), 2e-5));
    checks.add(
        Check.between(
            "irbf-two-point, 1002 steps: its floor",
            error(backend, Scheme.IRBF_TWO_POINT, 1002),
            5e-4,
            6e-4));
    compare(backend, Scheme.IRBF_FOUR_POINT, 0.01, checks, 1.0063e-2, 3.4399e-4, 1.5520e-5);
    checks.add(
        Check.below(
            "irbf-four-point, 102 steps", error(backend, Scheme.IRBF_FOUR_POINT, 102), 3e-6));
    checks.add(
        Check.between(
            "irbf-four-point, 1002 steps: its floor",
            error(backend, Scheme.IRBF_FOUR_POINT, 1002),
            4e-7,
            6e-7));
    return checks;
  }

  private static void compare(
      Backend backend, Scheme scheme, double share, List<Check> checks, double... printed) {
    for (int k = 0; k < printed.length; k++) {
      checks.add(
          Check.relative(
              scheme.label() + ", " + STEPS[k] + " steps",
              error(backend, scheme, STEPS[k]),
              printed[k],
              share));
    }
  }

  /** The L2 error over one period, which the tables divide by the norm of the computed solution. */
  private static double error(Backend backend, Scheme scheme, int steps) {
    Solution run =
        MolecularDynamics.system(Map.of("q", Formula.parse("-4 * pi^2 * q")))
            .initial("q", Formula.of(1))
            .method(Method.automatic().scheme(scheme))
            .analysis(Analysis.until(1).step(1.0 / steps))
            .attempt(backend);
    return Errors.relative(
        Arrays.stream(run.path().column("t")).map(t -> Math.cos(2 * Math.PI * t)).toArray(),
        run.path().column("q"));
  }

  private static Solution repelling(Backend backend, Scheme scheme, double step) {
    return MolecularDynamics.fluid(LennardJones.lattice(125, 0.8).cutoff(Math.pow(2, 1.0 / 6)))
        .method(Method.automatic().scheme(scheme))
        .analysis(Analysis.until(200).step(step))
        .attempt(backend);
  }

  private static List<Check> repelling(Backend backend) {
    List<Check> checks = new ArrayList<>();
    for (Scheme scheme : List.of(Scheme.IRBF_TWO_POINT, Scheme.IRBF_FOUR_POINT)) {
      for (double step : new double[] {0.005, 0.01}) {
        Solution run = repelling(backend, scheme, step);
        checks.add(
            Check.absolute(run, "energy_drift", 0, 0.01)
                .withScatter(CHAOS)
                .about(scheme.label() + ", step " + step));
        checks.add(
            Check.absolute(run, "momentum", 0, 1e-9).about(scheme.label() + ", step " + step));
      }
    }
    double gain =
        repelling(backend, Scheme.PREDICTOR_CORRECTOR, 0.005).quantities().stream()
            .filter(one -> one.name().equals("energy_drift"))
            .mapToDouble(Quantity::value)
            .findFirst()
            .orElse(Double.NaN);
    checks.add(
        Check.between("predictor-corrector, step 0.005: energy_drift", gain, 0.1, 2)
            .withScatter(0.2));
    return checks;
  }
}
