package org.irbf.io.internal.casefile;

import java.util.List;
import org.irbf.duct.Duct;
import org.irbf.internal.model.Parameters;
import org.irbf.problem.Problem;

/** The model {@code duct}. */
final class DuctReader implements ModelReader {
  @Override
  public String name() {
    return "duct";
  }

  @Override
  public List<String> keys() {
    return List.of(
        "pressure_gradient",
        "viscosity",
        "first_normal_coefficient",
        "second_normal_coefficient",
        "density");
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    for (String key : List.of("boundary", "initial")) {
      if (root.get(key).isPresent()) {
        throw root.require(key)
            .error("a duct takes no such table: its flow is steady, and sticks to every wall");
      }
    }
    return Body.read(root, parameters);
  }

  /** Apart, so that no other model's run loads this one's classes. */
  private static final class Body {
    static Problem<?, ?> read(Setting root, Parameters parameters) {
      return Duct.on(DomainReader.region(root, parameters))
          .pressureGradient(root.require("pressure_gradient").formula())
          .viscosity(root.require("viscosity").formula())
          .firstNormalCoefficient(root.formulaOrZero("first_normal_coefficient"))
          .secondNormalCoefficient(root.formulaOrZero("second_normal_coefficient"))
          .density(root.formulaOrZero("density"));
    }
  }
}
