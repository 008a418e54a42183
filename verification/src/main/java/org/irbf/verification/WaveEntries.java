package org.irbf.verification;

import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.result.Solution;

/** The onset of rolls and waves: along periodic axes, and along z. */
final class WaveEntries {
  private WaveEntries() {}

  static List<Entry> all() {
    return List.of(
        new Entry(
            "layer-onset",
            "The onset of convection between rigid plates (Chandrasekhar 1961)",
            false,
            backend -> onset(new TypedCase(backend, "layer-onset").solve(), 1707.762, 5e-4)),
        new Entry(
            "layer-onset-free",
            "The onset of convection between free surfaces (exact)",
            false,
            WaveEntries::freeLayer),
        new Entry(
            "poiseuille-waves",
            "The growing wave of plane Poiseuille flow at Re 10000 (Orszag 1971)",
            false,
            WaveEntries::poiseuille),
        new Entry(
            "lid-spanwise",
            "The lid cavity's first instability along z (Albensoeder, Kuhlmann and Rath 2001)",
            false,
            WaveEntries::lid));
  }

  private static List<Check> onset(Solution path, double rayleigh, double uncertainty) {
    if (path.events().isEmpty()) {
      return List.of(new Check("events", 0, 1, 0));
    }
    return List.of(
        Check.relative(path, "branch_1", rayleigh, 1e-4),
        Check.honest(path, "branch_1", rayleigh, uncertainty),
        new Check("events", path.events().size(), 1, 0));
  }

  /** The wavenumber is pi / sqrt(2): first along x, and then along z in a narrow cell. */
  private static List<Check> freeLayer(Backend backend) {
    TypedCase layer =
        new TypedCase(
            backend,
            "layer-onset",
            "boundary.bottom.slip=true",
            "boundary.top.slip=true",
            "parameters.rayleigh=500",
            "analysis.to=800");
    double exact = 27 * Math.pow(Math.PI, 4) / 4;
    return Check.joined(
        Check.about("along x", onset(layer.solve("domain.x=[0, \"2 * sqrt(2)\"]"), exact, 1e-5)),
        Check.about(
            "along z",
            onset(
                layer.solve("domain.x=[0, 1]", "analysis.wavenumber=\"pi / sqrt(2)\""),
                exact,
                1e-5)));
  }

  /** With the wavenumber 1, the eigenvalue is -i times the phase speed. */
  private static List<Check> poiseuille(Backend backend) {
    Solution waves = new TypedCase(backend, "poiseuille-waves").solve();
    return List.of(
        Check.absolute(waves, "eigenvalue_1", 0.00373967, 1e-5),
        Check.absolute(waves, "eigenvalue_1_im", 0.23752649, 1e-5),
        Check.honest(waves, "eigenvalue_1", 0.00373967, 1e-8),
        // The slowest decay of the mean flow, as cos(pi y / 2).
        Check.relative(waves, "eigenvalue_3", -Math.PI * Math.PI / 4 / 10000, 1e-4));
  }

  private static List<Check> lid(Backend backend) {
    Solution path =
        Entry.solve(
            backend,
            "lid-cavity",
            "parameters.reynolds=760",
            "method={grid = [41, 41], tolerance = 0.05}",
            "analysis={kind = \"continuation\", parameter = \"reynolds\", to = 810, wavenumber ="
                + " 15.4}");
    if (path.events().isEmpty()) {
      return List.of(new Check("events", 0, 1, 0));
    }
    return List.of(
        Check.relative(path, "branch_1", 786, 0.01),
        new Check("events", path.events().size(), 1, 0));
  }
}
