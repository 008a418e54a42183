package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;
import org.irbf.solid.internal.continuum.material.Material;
import org.irbf.solid.internal.continuum.material.RadialReturn;

/** Von Mises's plasticity, at a point and in a tube. E = 100, and the yield stress is 1. */
final class PlasticityEntries {
  private static final double[] STRAIN = {0.02, -0.005, 0, 0.01};
  private static final double SHEAR = 100 / (2 * (1 + 0.3));

  private static final double YIELD_IN_SHEAR = 1 / Math.sqrt(3);

  /** The radius c out to which the tube has yielded. */
  private static final double FRONT = 1.5;

  /** An incompressible tube then has u = k c^2 / (2 G r). */
  private static final double BORE = YIELD_IN_SHEAR * FRONT * FRONT * 1.5 / 100;

  private PlasticityEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "radial-return",
            "One step of plastic and of viscoplastic strain (closed form; Le 2010)",
            backend -> point()),
        Entry.quick(
            "plastic-tube-coarse",
            "A half yielded tube on a coarse grid (closed form)",
            PlasticityEntries::coarse),
        Entry.slow(
            "plastic-tube",
            "A thick tube under pressure, up to its collapse (closed forms)",
            PlasticityEntries::tube));
  }

  private static List<Check> point() {
    return Check.joined(
        Check.about("shear", step(new double[] {0, 0, 0, 0.05}, 10, 0)),
        Check.about("hardening", step(STRAIN, 10, 0)),
        Check.about("viscous softening", step(STRAIN, -50, 7000)));
  }

  /**
   * From rest the deviator keeps its direction. With q its elastic von Mises stress, the plastic
   * strain is k = (q - 1) / (3 G + hardening + 1.5 drag), and q falls by 3 G k.
   */
  private static List<Check> step(double[] strain, double hardening, double drag) {
    double mean = (strain[0] + strain[1] + strain[2]) / 3;
    double[] elastic =
        IntStream.range(0, 4)
            .mapToDouble(i -> SHEAR * (i < 3 ? 2 * (strain[i] - mean) : strain[i]))
            .toArray();
    double q =
        Math.sqrt(1.5 * (Arrays.stream(elastic).map(s -> s * s).sum() + elastic[3] * elastic[3]));
    double plastic = (q - 1) / (3 * SHEAR + hardening + 1.5 * drag);
    RadialReturn state = after(strain, hardening, drag);
    List<Check> checks = new ArrayList<>();
    double misfit = 0;
    for (int i = 0; i < 4; i++) {
      checks.add(
          new Check(
              "deviator " + List.of("xx", "yy", "zz", "xy").get(i),
              state.stress(i),
              elastic[i] * (1 - 3 * SHEAR * plastic / q),
              1e-12));
      for (int j = 0; j < 4; j++) {
        double[] more = strain.clone();
        double[] less = strain.clone();
        more[j] += 1e-7;
        less[j] -= 1e-7;
        double quotient =
            (after(more, hardening, drag).stress(i) - after(less, hardening, drag).stress(i))
                / 2e-7;
        misfit = Math.max(misfit, Math.abs(quotient - state.tangent(i, j)) / state.tangent(3, 3));
      }
    }
    checks.add(new Check("plastic strain", state.history(4), plastic, 1e-12));
    checks.add(Check.below("tangent against differences", misfit, 1e-7));
    return checks;
  }

  private static RadialReturn after(double[] strain, double hardening, double drag) {
    RadialReturn update = new RadialReturn(new Material(100, 0.3, 1, hardening, 0));
    update.run(strain, new double[RadialReturn.HISTORY], 0, drag);
    return update;
  }

  private static List<Check> tube(Backend backend) {
    Solution collapsed = Entry.solve(backend, "thick-cylinder");
    Solution partly = halfYielded(backend);
    return List.of(
        Check.relative(collapsed, "collapse_at", 2 * YIELD_IN_SHEAR * Math.log(2), 0.001),
        Check.relative(partly, "mean_displacement", BORE, 0.01).about("half yielded"),
        Check.honest(partly, "mean_displacement", BORE, 0).about("half yielded"));
  }

  /** This grid is too coarse for the extrema of the fields, so the status is not asked. */
  private static List<Check> coarse(Backend backend) {
    Quantity bore = halfYielded(backend, "method.grid=[13, 13]").quantity("mean_displacement");
    return List.of(
        Check.relative(bore.name(), bore.value(), BORE, 0.01), Check.honest(bore, BORE, 0));
  }

  private static Solution halfYielded(Backend backend, String... method) {
    double pressure = YIELD_IN_SHEAR * (2 * Math.log(FRONT) + 1 - FRONT * FRONT / 4);
    return new TypedCase(backend, "thick-cylinder", "poisson=0.5", "analysis.to=" + pressure)
        .solve(method);
  }
}
