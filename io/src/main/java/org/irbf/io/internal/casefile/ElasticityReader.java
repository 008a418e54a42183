package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.Map;
import org.irbf.elasticity.Elasticity;
import org.irbf.elasticity.SolidProblem;
import org.irbf.formula.Formula;
import org.irbf.geometry.Point;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Parameters;
import org.irbf.problem.Problem;
import org.irbf.solid.Edge;

/** The model {@code elasticity}. */
final class ElasticityReader implements ModelReader {
  @Override
  public String name() {
    return "elasticity";
  }

  @Override
  public List<String> keys() {
    return List.of("plane", "young", "poisson", "force", "pins", "cracks");
  }

  @Override
  public List<String> wallKeys() {
    return SolidReader.WALL_KEYS;
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    Region region = DomainReader.region(root, parameters);
    Elasticity problem =
        body(Elasticity.on(region, SolidReader.plane(root)), region, root, parameters);
    List<Setting> cracks = root.listOrNone("cracks");
    for (int k = 0; k < cracks.size(); k++) {
      Setting crack = cracks.get(k).allow(List.of("name", "from", "to"));
      String name = crack.get("name").map(Setting::text).orElse("crack" + (k + 1));
      Point from = DomainReader.point(crack.require("from"), parameters);
      Point to = DomainReader.point(crack.require("to"), parameters);
      Elasticity before = problem;
      problem = crack.use(() -> before.crack(name, from, to));
    }
    return problem;
  }

  /** With the elastic constants, the supports and the loads. */
  static <P extends SolidProblem<P>> P body(
      P blank, Region region, Setting root, Parameters parameters) {
    root.table("initial").allow(List.of());
    P problem = root.require("young").constant(parameters, blank::young);
    problem = root.require("poisson").constant(parameters, problem::poisson);
    List<Formula> force = root.vectorOrZero("force", "[fx, fy]");
    problem = problem.force(force.get(0), force.get(1));
    for (Map.Entry<String, Edge> wall : SolidReader.edges(root, region).entrySet()) {
      problem = problem.wall(wall.getKey(), wall.getValue());
    }
    for (Setting pin : root.listOrNone("pins")) {
      Point at = DomainReader.point(pin.allow(List.of("at", "along")).require("at"), parameters);
      String along =
          pin.get("along")
              .map(word -> word.choice("direction", List.of("x", "y"), axis -> axis))
              .orElse("");
      P before = problem;
      problem =
          pin.use(
              () ->
                  switch (along) {
                    case "x" -> before.pinX(at.x(), at.y());
                    case "y" -> before.pinY(at.x(), at.y());
                    default -> before.pin(at.x(), at.y());
                  });
    }
    return problem;
  }
}
