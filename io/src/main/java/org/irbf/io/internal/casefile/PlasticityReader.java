package org.irbf.io.internal.casefile;

import java.util.List;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Parameters;
import org.irbf.plasticity.Plasticity;
import org.irbf.problem.Problem;

/** The model {@code plasticity}. */
final class PlasticityReader implements ModelReader {
  @Override
  public String name() {
    return "plasticity";
  }

  @Override
  public List<String> keys() {
    return List.of(
        "plane", "young", "poisson", "yield_stress", "hardening", "viscosity", "force", "pins");
  }

  @Override
  public List<String> wallKeys() {
    return SolidReader.WALL_KEYS;
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    Region region = DomainReader.region(root, parameters);
    Plasticity problem =
        ElasticityReader.body(
            Plasticity.on(region, SolidReader.plane(root)), region, root, parameters);
    problem = root.require("yield_stress").constant(parameters, problem::yieldStress);
    for (Setting value : root.get("hardening").stream().toList()) {
      problem = value.constant(parameters, problem::hardening);
    }
    for (Setting value : root.get("viscosity").stream().toList()) {
      problem = value.constant(parameters, problem::viscosity);
    }
    return problem;
  }
}
