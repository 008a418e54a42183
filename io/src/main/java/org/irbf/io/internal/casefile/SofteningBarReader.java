package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.Map;
import org.irbf.bar.End;
import org.irbf.bar.SofteningBar;
import org.irbf.geometry.Interval;
import org.irbf.internal.model.Parameters;
import org.irbf.problem.Problem;

/** The model {@code softening-bar}. */
final class SofteningBarReader implements ModelReader {
  @Override
  public String name() {
    return "softening-bar";
  }

  @Override
  public List<String> keys() {
    return List.of("young", "density", "strength", "softening", "area", "force", "radius");
  }

  @Override
  public List<String> wallKeys() {
    return List.of("displacement", "velocity", "stress");
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    if (!(DomainReader.domain(root, parameters) instanceof Interval interval)) {
      throw root.nearest("domain.shape").error("a bar needs shape = \"interval\" in [domain]");
    }
    root.require("young");
    root.require("density");
    Setting initial = root.table("initial").allow(List.of("u", "v"));
    SofteningBar bar =
        SofteningBar.on(interval)
            .initial("u", initial.formulaOrZero("u"))
            .initial("v", initial.formulaOrZero("v"));
    for (String key : keys()) {
      SofteningBar before = bar;
      bar =
          root.get(key)
              .map(value -> value.use(() -> apply(before, key, value, parameters)))
              .orElse(bar);
    }
    for (Map.Entry<String, Setting> wall :
        DomainReader.walls(root, interval, wallKeys()).entrySet()) {
      bar = bar.wall(wall.getKey(), end(wall.getValue()));
    }
    return bar;
  }

  private static SofteningBar apply(
      SofteningBar bar, String key, Setting value, Parameters parameters) {
    return switch (key) {
      case "young" -> bar.young(value.formula());
      case "density" -> bar.density(value.formula());
      case "strength" -> bar.strength(value.formula());
      case "softening" -> bar.softening(value.formula());
      case "area" -> bar.area(value.formula());
      case "force" -> bar.force(value.formula());
      default -> bar.radius(value.constant(parameters));
    };
  }

  private static End end(Setting wall) {
    if (wall.entries().size() > 1) {
      throw wall.error("an end takes one of a displacement, a velocity and a stress");
    }
    return wall.get("displacement")
        .map(value -> End.displacement(value.formula()))
        .or(() -> wall.get("velocity").map(value -> End.velocity(value.formula())))
        .or(() -> wall.get("stress").map(value -> End.stress(value.formula())))
        .orElse(End.free());
  }
}
