package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.convection.Convection;
import org.irbf.convection.Thermal;
import org.irbf.formula.Formula;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Parameters;
import org.irbf.problem.Problem;

/** The model {@code convection}. */
final class ConvectionReader implements ModelReader {
  @Override
  public String name() {
    return "convection";
  }

  @Override
  public List<String> keys() {
    return List.of("force", "heat_source");
  }

  @Override
  public List<String> parameters() {
    return List.of("rayleigh", "prandtl");
  }

  @Override
  public List<String> wallKeys() {
    return List.of("velocity", "outflow", "temperature", "heat_flux");
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    Region region = DomainReader.region(root, parameters);
    List<Formula> force = root.vectorOrZero("force", "[fx, fy]");
    Convection problem =
        Convection.on(region)
            .force(force.get(0), force.get(1))
            .heatSource(root.formulaOrZero("heat_source"));
    for (Map.Entry<String, Setting> wall :
        DomainReader.walls(root, region, wallKeys()).entrySet()) {
      problem =
          problem
              .wall(wall.getKey(), NavierStokesReader.velocity(wall.getValue()))
              .wall(wall.getKey(), thermal(wall.getValue()));
    }
    for (Map.Entry<String, Setting> guess :
        root.table("initial").allow(List.of("psi", "T")).entries().entrySet()) {
      problem = problem.initial(guess.getKey(), guess.getValue().formula());
    }
    return problem;
  }

  private static Thermal thermal(Setting wall) {
    Optional<Setting> temperature = wall.get("temperature");
    Optional<Setting> flux = wall.get("heat_flux");
    if (temperature.isPresent() && flux.isPresent()) {
      throw flux.get().error("a wall takes a temperature or a heat flux, not both");
    }
    return temperature
        .map(value -> Thermal.temperature(value.formula()))
        .orElseGet(() -> Thermal.heatFlux(flux.map(Setting::formula).orElse(Formula.of(0))));
  }
}
