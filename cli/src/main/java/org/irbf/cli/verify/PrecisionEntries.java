package org.irbf.cli.verify;

import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.internal.check.SelfCheck;

/** Mixed precision against double. */
final class PrecisionEntries {
  private PrecisionEntries() {}

  static List<Entry> all() {
    return List.of(
        new Entry(
            "mixed-precision",
            "Dense cavity, Re 100, 65 x 65: factors in single precision against factors in double",
            false,
            backend ->
                List.of(
                    Check.below(
                        "largest relative difference in psi",
                        SelfCheck.error(psi(backend, "mixed"), psi(backend, "dense")),
                        1e-9))));
  }

  private static double[] psi(Backend backend, String solver) {
    return Entry.solve(
            backend,
            "lid-cavity",
            "parameters.reynolds=100",
            "method.scheme=irbf",
            "method.grid=[65, 65]",
            "method.solver=" + solver)
        .field("psi")
        .values();
  }
}
