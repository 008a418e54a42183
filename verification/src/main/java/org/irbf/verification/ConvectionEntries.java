package org.irbf.verification;

import java.util.List;
import org.irbf.result.Solution;

/** Air in a square cavity, heated from the side or from below. */
final class ConvectionEntries {
  private static final String HORTMANN = "Hortmann, Peric and Scheuerer 1990";

  private ConvectionEntries() {}

  static List<Entry> all() {
    return List.of(
        // Hortmann's values are extrapolated from finite volumes, to about 0.01 %.
        sideHeated("1e4", HORTMANN, true, 2.24475, 1e-4, 2e-4),
        sideHeated("1e5", HORTMANN, true, 4.52164, 1e-4, 4e-4),
        sideHeated(
            "1e6",
            "Le Quere 1991 gives 8.8252; further digits from bench/run References",
            true,
            8.82520158,
            1e-5,
            1e-8),
        sideHeated("1e7", "Le Quere 1991", true, 16.523, 1e-4, 5e-4),
        sideHeated("1e8", "Le Quere 1991", false, 30.225, 2e-5, 5e-4));
  }

  private static Entry sideHeated(
      String rayleigh,
      String source,
      boolean quick,
      double nusselt,
      double share,
      double uncertainty) {
    return new Entry(
        "heated-" + rayleigh,
        "Side-heated cavity, Ra " + rayleigh + " (" + source + ")",
        quick,
        backend -> {
          Solution air = Entry.solve(backend, "heated-cavity", "parameters.rayleigh=" + rayleigh);
          return List.of(
              Check.relative(air, "nusselt_left", nusselt, share),
              Check.relative(air, "nusselt_right", -nusselt, share),
              Check.honest(air, "nusselt_left", nusselt, uncertainty));
        });
  }
}
