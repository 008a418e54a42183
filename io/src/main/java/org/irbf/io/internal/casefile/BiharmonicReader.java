package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Parameters;
import org.irbf.plate.Biharmonic;
import org.irbf.plate.Support;
import org.irbf.problem.Problem;

/** The model {@code biharmonic}. */
final class BiharmonicReader implements ModelReader {
  @Override
  public String name() {
    return "biharmonic";
  }

  @Override
  public List<String> keys() {
    return List.of("load", "point_forces", "poisson");
  }

  @Override
  public List<String> wallKeys() {
    return List.of("value", "slope", "laplacian");
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    Region region = DomainReader.region(root, parameters);
    Biharmonic problem = Biharmonic.on(region).load(root.formulaOrZero("load"));
    for (Setting force : root.listOrNone("point_forces")) {
      double[] parts = force.constants(3, "[x, y, force] for each force", parameters);
      Biharmonic before = problem;
      problem = force.use(() -> before.pointForce(parts[0], parts[1], parts[2]));
    }
    for (Setting ratio : root.get("poisson").stream().toList()) {
      problem = ratio.constant(parameters, problem::poisson);
    }
    for (Map.Entry<String, Setting> wall :
        DomainReader.walls(root, region, wallKeys()).entrySet()) {
      problem = problem.wall(wall.getKey(), support(wall.getKey(), wall.getValue()));
    }
    for (Setting guess : root.table("initial").allow(List.of("w")).entries().values()) {
      problem = problem.initial("w", guess.formula());
    }
    return problem;
  }

  private static Support support(String name, Setting wall) {
    Optional<Setting> laplacian = wall.get("laplacian");
    if (laplacian.isEmpty()) {
      return Support.valueAndSlope(wall.formulaOrZero("value"), wall.formulaOrZero("slope"));
    }
    if (wall.get("slope").isPresent()) {
      throw laplacian
          .get()
          .error(
              "the wall '"
                  + name
                  + "' has too many conditions: beside its value, which is 0 unless given, it takes"
                  + " a slope or a Laplacian, not both");
    }
    return Support.valueAndLaplacian(wall.formulaOrZero("value"), laplacian.get().formula());
  }
}
