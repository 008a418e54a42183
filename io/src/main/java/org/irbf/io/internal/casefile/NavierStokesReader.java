package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.Map;
import org.irbf.flow.NavierStokes;
import org.irbf.flow.Velocity;
import org.irbf.formula.Formula;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Parameters;
import org.irbf.problem.Problem;

/** The model {@code navier-stokes}. */
final class NavierStokesReader implements ModelReader {
  static final List<String> WALL_KEYS = List.of("velocity", "outflow");

  @Override
  public String name() {
    return "navier-stokes";
  }

  @Override
  public List<String> keys() {
    return List.of("force");
  }

  @Override
  public List<String> parameters() {
    return List.of("reynolds");
  }

  @Override
  public List<String> wallKeys() {
    return WALL_KEYS;
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    NavierStokes problem = flow(root, parameters);
    for (Map.Entry<String, Setting> guess :
        root.table("initial").allow(List.of("psi")).entries().entrySet()) {
      problem = problem.initial(guess.getKey(), guess.getValue().formula());
    }
    return problem;
  }

  /** The region, its walls and the force. */
  static NavierStokes flow(Setting root, Parameters parameters) {
    Region region = DomainReader.region(root, parameters);
    List<Formula> force = root.vectorOrZero("force", "[fx, fy]");
    NavierStokes problem = NavierStokes.on(region).force(force.get(0), force.get(1));
    for (Map.Entry<String, Setting> wall : DomainReader.walls(root, region, WALL_KEYS).entrySet()) {
      problem = problem.wall(wall.getKey(), velocity(wall.getValue()));
    }
    return problem;
  }

  static Velocity velocity(Setting wall) {
    if (wall.get("outflow").map(Setting::flag).orElse(false)) {
      if (wall.get("velocity").isPresent()) {
        throw wall.require("outflow").error("a wall takes a velocity or is an outflow, not both");
      }
      return Velocity.outflow();
    }
    List<Formula> components = wall.vectorOrZero("velocity", "[u, v]");
    return Velocity.velocity(components.get(0), components.get(1));
  }
}
