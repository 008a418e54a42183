package org.irbf.verification;

import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.io.internal.casefile.Case;
import org.irbf.io.internal.casefile.Examples;
import org.irbf.result.Event;
import org.irbf.result.Solution;

/** Eigenvalues, and the points where steady states change their nature. */
final class BifurcationEntries {
  private BifurcationEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "plate-modes",
            "Vibration of a clamped square plate (the tables of the fem4m project)",
            BifurcationEntries::plate),
        Entry.quick("bratu-fold", "The fold of Bratu's problem (exact)", BifurcationEntries::bratu),
        Entry.quick(
            "brusselator",
            "An oscillatory pair, and its Hopf point (exact)",
            BifurcationEntries::brusselator),
        Entry.slow(
            "convection-onset",
            "The onset of convection in a square with insulated sides (bench/run References)",
            BifurcationEntries::onset),
        Entry.slow(
            "lid-hopf",
            "The lid cavity's first Hopf point (Auteri, Parolini and Quartapelle 2002)",
            BifurcationEntries::hopf));
  }

  private static List<Check> plate(Backend backend) {
    Solution modes = Entry.solve(backend, "plate-modes");
    return List.of(
        Check.relative(modes, "eigenvalue_1", 1294.93397959, 1e-7),
        Check.relative(modes, "eigenvalue_2", 5386.65658, 1e-7),
        Check.relative(modes, "eigenvalue_3", 5386.65658, 1e-7),
        Check.relative(modes, "eigenvalue_4", 11710.811238, 1e-7));
  }

  /** k = 8 s^2 / cosh(s)^2, which is largest where s tanh(s) = 1. */
  private static List<Check> bratu(Backend backend) {
    double s = 1.2;
    for (int k = 0; k < 60; k++) {
      s = 1 / Math.tanh(s);
    }
    double fold = 8 * Math.pow(s / Math.cosh(s), 2);
    Solution path = Entry.solve(backend, "bratu-fold");
    return List.of(
        Check.absolute(path, "fold_1", fold, 1e-6),
        Check.honest(path, "fold_1", fold, 1e-12),
        new Check("events", path.events().size(), 1, 0));
  }

  /** The mode sin(pi x) has the matrix [[b - 1 - d1 pi^2, a^2], [-b, -a^2 - d2 pi^2]]. */
  private static List<Check> brusselator(Backend backend) {
    double first = 0.016 * Math.PI * Math.PI;
    double second = 0.008 * Math.PI * Math.PI;
    double growth = (5.3 - 5 - first - second) / 2;
    double frequency = Math.sqrt(4 * 5.3 - (4.3 - first) * (4 + second) - growth * growth);
    Solution state = Entry.solve(backend, "brusselator");
    String text =
        Examples.text("brusselator")
            .replaceFirst("(?s)kind = .*", "kind = \"continuation\"\nparameter = \"b\"\nto = 5\n");
    Solution path = Case.parse("brusselator", text, List.of()).solve(backend);
    return List.of(
        Check.absolute(state, "eigenvalue_1", growth, 1e-7),
        Check.absolute(state, "eigenvalue_1_im", frequency, 1e-7),
        Check.absolute(path, "hopf_1", 5 + first + second, 1e-6));
  }

  private static List<Check> onset(Backend backend) {
    Solution path = Entry.solve(backend, "convection-onset", "method.grid=[21, 21]");
    Solution roll =
        Entry.solve(backend, "heated-from-below", "domain.x=[0, 1]", "parameters.rayleigh=4000");
    return List.of(
        Check.absolute(path, "branch_1", 2585.018691, 1e-3),
        Check.absolute(path, "nusselt_bottom", roll.quantity("nusselt_bottom").value(), 1e-4)
            .about("new branch, against a steady run"));
  }

  private static List<Check> hopf(Backend backend) {
    Solution path =
        Entry.solve(
            backend,
            "lid-cavity",
            "parameters.reynolds=7700",
            "method.grid=[161, 161]",
            "method.tolerance=0.05",
            "analysis={kind = \"continuation\", parameter = \"reynolds\", to = 8300}");
    if (path.events().isEmpty()) {
      return List.of(Check.between("Re", Double.NaN, 7950, 8100));
    }
    Event first = path.events().get(0);
    return List.of(
        Check.between(
            "Re",
            first.kind() == Event.Kind.HOPF ? Check.trusted(path, first.parameter()) : Double.NaN,
            7950,
            8100),
        // Other authors give 7998 to 8032.
        Check.honest(path, "hopf_1", 8018, 20));
  }
}
