package org.irbf.io.internal.casefile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.irbf.formula.Formula;
import org.irbf.geometry.Region;
import org.irbf.solid.Edge;
import org.irbf.solid.Plane;

/** Reads what the models of a plane solid share: {@code plane}, and the keys of their walls. */
final class SolidReader {
  static final List<String> WALL_KEYS =
      List.of("displacement", "u", "v", "symmetry", "traction", "pressure");

  private SolidReader() {}

  /** The top-level key {@code plane}, which has no default because the answer depends on it. */
  static Plane plane(Setting root) {
    return root.get("plane")
        .orElseThrow(
            () ->
                root.error(
                    "the key 'plane' is missing: give \"stress\" for a thin sheet, or \"strain\""
                        + " for a slice of a long body"))
        .choice("plane", List.of(Plane.values()), Plane::label);
  }

  /** The supports and loads of each table of {@code [boundary]}. */
  static Map<String, Edge> edges(Setting root, Region region) {
    Map<String, Edge> edges = new LinkedHashMap<>();
    DomainReader.walls(root, region, WALL_KEYS)
        .forEach((name, wall) -> edges.put(name, edge(wall)));
    return edges;
  }

  private static Edge edge(Setting wall) {
    Edge edge = Edge.free();
    for (Map.Entry<String, Setting> entry : wall.entries().entrySet()) {
      Edge before = edge;
      Edge part = part(wall, entry.getKey(), entry.getValue());
      edge = entry.getValue().use(() -> before.and(part));
    }
    return edge;
  }

  private static Edge part(Setting wall, String key, Setting value) {
    return switch (key) {
      case "u" -> Edge.u(value.formula());
      case "v" -> Edge.v(value.formula());
      case "symmetry" -> value.flag() ? Edge.symmetry() : Edge.free();
      case "pressure" -> Edge.pressure(value.formula());
      case "traction" -> {
        List<Formula> parts = wall.vectorOrZero(key, "[tx, ty]");
        yield Edge.traction(parts.get(0), parts.get(1));
      }
      default -> {
        List<Formula> parts = wall.vectorOrZero(key, "[u, v]");
        yield Edge.displacement(parts.get(0), parts.get(1));
      }
    };
  }
}
