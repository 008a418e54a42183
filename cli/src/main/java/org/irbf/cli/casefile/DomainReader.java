package org.irbf.cli.casefile;

import java.util.List;
import java.util.Map;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Walls;

/** Reads {@code [domain]} and the wall names of {@code [boundary]}. */
final class DomainReader {
  private DomainReader() {}

  static Rectangle rectangle(Setting root, Parameters parameters) {
    Setting domain = root.table("domain");
    domain
        .get("shape")
        .ifPresent(shape -> shape.choice("shape", List.of("rectangle"), name -> name));
    domain.allow(List.of("shape", "x", "y"));
    double[] x = side(domain, "x", parameters);
    double[] y = side(domain, "y", parameters);
    try {
      return new Rectangle(x[0], x[1], y[0], y[1]);
    } catch (InvalidInputException e) {
      throw root.nearest(e.key()).error(String.valueOf(e.getMessage()));
    }
  }

  private static double[] side(Setting domain, String name, Parameters parameters) {
    return domain
        .get(name)
        .map(
            side ->
                side.list(2, "[from, to]").stream()
                    .mapToDouble(end -> end.constant(parameters))
                    .toArray())
        .orElse(new double[] {0, 1});
  }

  /** Each wall's table, once its name and keys are known to be right. */
  static Map<String, Setting> walls(Setting root, Domain domain, List<String> keys) {
    Map<String, Setting> walls = root.table("boundary").entries();
    walls.forEach((name, wall) -> wall.use(() -> Walls.requireKnown(domain, name)));
    walls.values().forEach(wall -> wall.allow(keys));
    return walls;
  }
}
