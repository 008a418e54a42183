package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.Map;
import org.irbf.collapse.LimitAnalysis;
import org.irbf.formula.Formula;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Parameters;
import org.irbf.problem.Problem;
import org.irbf.solid.Edge;

/** The model {@code limit-analysis}. */
final class LimitAnalysisReader implements ModelReader {
  @Override
  public String name() {
    return "limit-analysis";
  }

  @Override
  public List<String> keys() {
    return List.of("plane", "yield_stress", "force", "dead_force");
  }

  @Override
  public List<String> wallKeys() {
    return SolidReader.WALL_KEYS;
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    root.table("initial").allow(List.of());
    Region region = DomainReader.region(root, parameters);
    List<Formula> force = root.vectorOrZero("force", "[fx, fy]");
    List<Formula> dead = root.vectorOrZero("dead_force", "[fx, fy]");
    LimitAnalysis problem =
        LimitAnalysis.on(region, SolidReader.plane(root))
            .yieldStress(root.require("yield_stress").formula())
            .force(force.get(0), force.get(1))
            .deadForce(dead.get(0), dead.get(1));
    for (Map.Entry<String, Edge> wall : SolidReader.edges(root, region).entrySet()) {
      problem = problem.wall(wall.getKey(), wall.getValue());
    }
    return problem;
  }
}
