package org.irbf.io.internal.casefile;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.Settings;
import org.irbf.internal.descriptor.ValueType;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.scheme.MethodKey;
import org.irbf.method.Layer;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;

/** Reads {@code [method]}. */
final class MethodReader {
  static final List<String> KEYS = MethodKey.ALL.stream().map(MethodKey::name).toList();

  static final Key<Settings> METHOD =
      Key.optional(
          "method",
          ValueType.table(List.of()),
          "The scheme, and how fine to solve. Every key is optional.");

  private MethodReader() {}

  static Method read(Setting table, Parameters parameters) {
    table.allow(KEYS);
    Method method = Method.automatic();
    for (Map.Entry<String, Setting> entry : table.entries().entrySet()) {
      Method before = method;
      method =
          entry.getValue().use(() -> apply(before, entry.getKey(), entry.getValue(), parameters));
    }
    return method;
  }

  private static Method apply(Method method, String key, Setting value, Parameters parameters) {
    return switch (key) {
      case "scheme" ->
          method.scheme(value.choice("scheme", List.of(Scheme.values()), Scheme::label));
      case "solver" ->
          method.solver(value.choice("solver", LinearSolver.choices(), LinearSolver::label));
      case "tolerance" -> method.tolerance(value.number());
      case "stretch" -> method.stretch(value.number());
      case "order" -> method.order(value.integer());
      case "width" -> method.width(value.number());
      case "nodes" -> method.nodes(NumberTable.points(value.path()));
      case "layer_x" -> method.layerX(layer(value, parameters));
      case "layer_y" -> method.layerY(layer(value, parameters));
      case "subdomains" -> {
        int[] counts = counts(value);
        yield method.subdomains(counts[0], Arrays.copyOfRange(counts, 1, counts.length));
      }
      default -> {
        int[] counts = counts(value);
        yield counts.length == 1 ? method.grid(counts[0]) : method.grid(counts[0], counts[1]);
      }
    };
  }

  private static int[] counts(Setting value) {
    return value.listOrOne(2, "[nx, ny], or [n] on an interval").stream()
        .mapToInt(Setting::integer)
        .toArray();
  }

  private static Layer layer(Setting value, Parameters parameters) {
    double[] both = value.constants(2, "[position, thickness]", parameters);
    return new Layer(both[0], both[1]);
  }
}
