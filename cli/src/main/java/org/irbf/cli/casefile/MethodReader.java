package org.irbf.cli.casefile;

import java.util.List;
import java.util.Map;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;

/** Reads {@code [method]}. */
final class MethodReader {
  private MethodReader() {}

  static Method read(Setting table) {
    table.allow(List.of("scheme", "grid", "tolerance", "stretch", "solver", "order"));
    Method method = Method.automatic();
    for (Map.Entry<String, Setting> entry : table.entries().entrySet()) {
      Method before = method;
      method = entry.getValue().use(() -> apply(before, entry.getKey(), entry.getValue()));
    }
    return method;
  }

  private static Method apply(Method method, String key, Setting value) {
    return switch (key) {
      case "scheme" ->
          method.scheme(value.choice("scheme", List.of(Scheme.values()), Scheme::label));
      case "solver" ->
          method.solver(
              value.choice("solver", List.of(LinearSolver.values()), LinearSolver::label));
      case "tolerance" -> method.tolerance(value.number());
      case "stretch" -> method.stretch(value.number());
      case "order" -> method.order(value.integer());
      default -> {
        List<Setting> counts = value.list(2, "[nx, ny]");
        yield method.grid(counts.get(0).integer(), counts.get(1).integer());
      }
    };
  }
}
