package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.levelset.LevelSet;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.result.Solution;

/** Carried interfaces (Mai-Duy, Mai-Cao and Tran-Cong 2006). */
final class InterfaceEntries {
  private static final double BUBBLE = Math.PI * 0.15 * 0.15;

  private InterfaceEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "rotating-circle-coarse",
            "A circle in rigid rotation, on 21 x 21 nodes (exact)",
            InterfaceEntries::coarse),
        Entry.slow(
            "rotating-circle",
            "A circle in rigid rotation (exact; the limits are table 6 of Mai-Duy, Mai-Cao and"
                + " Tran-Cong 2006)",
            InterfaceEntries::rotation),
        Entry.slow(
            "sheared-bubble",
            "A bubble drawn out by a vortex (exact area; centroid from bench/run References)",
            InterfaceEntries::shear));
  }

  private static LevelSet circle(int nodes, double step) {
    return LevelSet.on(new Rectangle(-3, 3, -3, 3))
        .initial("phi", Formula.parse("sqrt((x + 1)^2 + y^2) - 1"))
        .velocity(Formula.parse("-y"), Formula.parse("x"))
        .method(Method.automatic().grid(nodes, nodes))
        .analysis(Analysis.until(1).step(step));
  }

  private static List<Check> coarse(Backend backend) {
    Solution run = circle(21, 0.05).attempt(backend);
    return List.of(
        Check.relative(run, "area", Math.PI, 0.0163),
        Check.relative(run, "centroid_x", -Math.cos(1), 0.01),
        Check.honest(run, "centroid_y", -Math.sin(1), 0));
  }

  private static List<Check> rotation(Backend backend) {
    List<Check> checks = new ArrayList<>();
    for (int nodes : new int[] {21, 41}) {
      LevelSet circle = circle(nodes, 0.0125);
      double limit = nodes == 21 ? 0.0163 : 0.004;
      Solution run = circle.attempt(backend);
      checks.add(Check.relative(run, "area", Math.PI, limit).about(nodes + " nodes a side"));
      checks.add(Check.honest(run, "centroid_y", -Math.sin(1), 0).about(nodes + " nodes a side"));
      checks.add(
          Check.relative(circle.reinitialise(0.1).attempt(backend), "area", Math.PI, limit)
              .about(nodes + ", re-initialised"));
    }
    return checks;
  }

  private static List<Check> shear(Backend backend) {
    Solution early = bubble(backend, "analysis.end=\"2/3\"");
    Solution late = bubble(backend, "analysis.end=2.91667");
    return List.of(
        Check.relative(early, "area", BUBBLE, 1e-3).about("t = 2/3"),
        Check.absolute(early, "centroid_x", 0.6936008, 5e-4).about("t = 2/3"),
        Check.absolute(early, "centroid_y", 0.4583616, 5e-4).about("t = 2/3"),
        Check.relative(late, "area", BUBBLE, 0.02).about("t = 2.91667"));
  }

  private static Solution bubble(Backend backend, String end) {
    return Entry.solve(
        backend, "sheared-bubble", "method.grid=[65,65]", "analysis.step=0.0078125", end);
  }
}
