package org.irbf.cli.verify;

import java.util.List;

/** Plates, in every scheme. */
final class PlateEntries {
  private static final double CLAMPED_CENTRE = 0.00126532;

  private PlateEntries() {}

  static List<Entry> all() {
    return List.of(
        new Entry(
            "clamped-plate",
            "Clamped square under a uniform load (Taylor and Govindjee)",
            true,
            backend ->
                List.of(
                    Check.absolute(
                        Entry.solve(backend, "clamped-plate"), "w_max", CLAMPED_CENTRE, 5e-9))));
  }
}
