package org.irbf.verification;

import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.internal.check.SelfCheck;
import org.irbf.result.Solution;

/** Mixed precision against double. */
final class PrecisionEntries {
  private PrecisionEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.slow(
            "mixed-precision",
            "Dense cavity, Re 100, 65 x 65: factors in single precision against factors in double",
            PrecisionEntries::checks));
  }

  /**
   * Stokes flow is linear, so the first step of Newton's method leaves only the error of the
   * factors. That tells their precision. The java back end has no single precision.
   */
  private static List<Check> checks(Backend backend) {
    Solution mixed = cavity(backend, 100, "mixed");
    boolean single =
        firstStepLeaves(cavity(backend, 0, "mixed"))
            > 100 * firstStepLeaves(cavity(backend, 0, "dense"));
    return List.of(
        Check.below(
                "largest relative difference in psi",
                SelfCheck.error(
                    mixed.field("psi").values(),
                    cavity(backend, 100, "dense").field("psi").values()),
                1e-9)
            .withScatter(3e-10),
        Check.holds(
            "single precision is used, except on java: 1 for yes",
            single == !mixed.backend().startsWith("java")));
  }

  private static double firstStepLeaves(Solution flow) {
    return flow.iterations().stream()
        .filter(step -> step.grid().equals(flow.grid()))
        .findFirst()
        .orElseThrow()
        .residual();
  }

  private static Solution cavity(Backend backend, int reynolds, String solver) {
    return CavityEntries.onGrid(backend, reynolds, 65, "method.solver=" + solver);
  }
}
