package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.Map;
import org.irbf.equation.Equation;
import org.irbf.geometry.Domain;
import org.irbf.internal.model.Parameters;
import org.irbf.problem.Problem;

/** The model {@code equation}. */
final class EquationReader implements ModelReader {
  @Override
  public String name() {
    return "equation";
  }

  @Override
  public List<String> keys() {
    return List.of("fields", "equations", "definitions");
  }

  @Override
  public List<String> wallKeys() {
    return List.of("conditions");
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    Domain domain = DomainReader.domain(root, parameters);
    Setting fields = root.require("fields");
    Equation problem = fields.use(() -> Equation.on(domain).fields(texts(fields)));
    for (Setting equation : root.require("equations").list()) {
      Equation before = problem;
      problem = equation.use(() -> before.equation(equation.text()));
    }
    for (Map.Entry<String, Setting> entry : root.table("definitions").entries().entrySet()) {
      Equation before = problem;
      problem =
          entry.getValue().use(() -> before.define(entry.getKey(), entry.getValue().formula()));
    }
    for (Map.Entry<String, Setting> wall :
        DomainReader.walls(root, domain, wallKeys()).entrySet()) {
      problem = problem.wall(wall.getKey(), texts(wall.getValue().require("conditions")));
    }
    for (Map.Entry<String, Setting> entry : root.table("initial").entries().entrySet()) {
      problem = problem.initial(entry.getKey(), entry.getValue().formula());
    }
    return problem;
  }

  private static String[] texts(Setting list) {
    return list.list().stream().map(Setting::text).toArray(String[]::new);
  }
}
