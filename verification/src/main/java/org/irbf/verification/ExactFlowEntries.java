package org.irbf.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.irbf.backend.Backend;
import org.irbf.geometry.Rectangle;
import org.irbf.result.Probe;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;

/** Flows whose solution is known in closed form. */
final class ExactFlowEntries {
  private ExactFlowEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "kovasznay",
            "Flow behind a grid, Re 40 (exact; Kovasznay 1948)",
            backend -> kovasznay(backend)),
        Entry.quick(
            "kovasznay-irbf",
            "The same with integrated multiquadrics",
            backend -> kovasznay(backend, "method.scheme=irbf", "method.tolerance=1e-4")));
  }

  /** psi = y - exp(k x) sin(2 pi y) / (2 pi) and p = -exp(2 k x) / 2, each up to a constant. */
  private static List<Check> kovasznay(Backend backend, String... settings) {
    Solution flow = Entry.solve(backend, "kovasznay", settings);
    double k = 20 - Math.sqrt(400 + 4 * Math.PI * Math.PI);
    Rectangle box = flow.domain().bounds();
    List<Check> checks = new ArrayList<>();
    for (Probe probe : flow.probes()) {
      double x = probe.point().x();
      double y = probe.point().y();
      double wave = Math.exp(k * x);
      Map<String, Double> exact =
          Map.of(
              "psi",
              y - box.bottom() - wave * Math.sin(2 * Math.PI * y) / (2 * Math.PI),
              "omega",
              (k * k / (2 * Math.PI) - 2 * Math.PI) * wave * Math.sin(2 * Math.PI * y),
              "u",
              1 - wave * Math.cos(2 * Math.PI * y),
              "v",
              k / (2 * Math.PI) * wave * Math.sin(2 * Math.PI * y),
              "p",
              (Math.exp(2 * k * box.centre().x()) - wave * wave) / 2);
      for (Quantity value : probe.values()) {
        checks.add(
            Check.honest(value, Objects.requireNonNull(exact.get(value.name())), 0)
                .about("at (" + x + ", " + y + ")"));
      }
    }
    checks.add(Check.absolute(flow, "u_max", 1 + Math.exp(k * box.left()), 1e-6));
    return checks;
  }
}
