package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.Map;
import org.irbf.flow.NavierStokes;
import org.irbf.formula.Formula;
import org.irbf.internal.model.Parameters;
import org.irbf.levelset.LevelSet;
import org.irbf.method.Method;
import org.irbf.problem.Problem;

/** The model {@code level-set}. */
final class LevelSetReader implements ModelReader {
  @Override
  public String name() {
    return "level-set";
  }

  @Override
  public List<String> keys() {
    return List.of("velocity", "force", "reinitialise");
  }

  @Override
  public List<String> parameters() {
    return List.of("reynolds");
  }

  @Override
  public List<String> wallKeys() {
    return NavierStokesReader.WALL_KEYS;
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    return Body.read(root, parameters);
  }

  /** Apart, so that no other model's run loads this one's classes. */
  private static final class Body {
    static Problem<?, ?> read(Setting root, Parameters parameters) {
      Formula phi = root.table("initial").allow(List.of("phi")).require("phi").formula();
      LevelSet start = LevelSet.on(DomainReader.rectangle(root, parameters)).initial("phi", phi);
      LevelSet problem =
          root.get("reinitialise")
              .map(every -> every.constant(parameters, start::reinitialise))
              .orElse(start);
      if (root.get("velocity").isPresent()
          == (root.get("boundary").isPresent() || root.get("force").isPresent())) {
        throw root.nearest("velocity")
            .error("give either a velocity = [u, v], or the walls or force of a flow to compute");
      }
      if (root.get("velocity").isPresent()) {
        List<Formula> velocity = root.vectorOrZero("velocity", "[u, v]");
        return problem.velocity(velocity.get(0), velocity.get(1));
      }
      NavierStokes flow = NavierStokesReader.flow(root, parameters);
      for (Map.Entry<String, Setting> number : root.table("parameters").entries().entrySet()) {
        flow = flow.parameter(number.getKey(), number.getValue().number());
      }
      // The error of the velocity adds up along a path, and no grid of the interface shows it.
      double tolerance =
          MethodReader.read(root.table("method"), parameters)
              .tolerance()
              .orElse(Method.DEFAULT_TOLERANCE);
      return problem.carriedBy(
          flow.tolerance(Math.max(1e-8, Math.min(Method.DEFAULT_TOLERANCE, tolerance / 10))));
    }
  }
}
