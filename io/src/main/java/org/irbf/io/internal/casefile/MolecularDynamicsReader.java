package org.irbf.io.internal.casefile;

import java.util.List;
import org.irbf.internal.model.Parameters;
import org.irbf.problem.Problem;

/** The model {@code molecular-dynamics}. */
final class MolecularDynamicsReader implements ModelReader {
  @Override
  public String name() {
    return "molecular-dynamics";
  }

  @Override
  public List<String> keys() {
    return List.of("fluid", "accelerations", "energy");
  }

  @Override
  public Problem<?, ?> read(Setting root, Parameters parameters) {
    root.table("method").allow(List.of("scheme", "width", "tolerance"));
    for (String key : List.of("domain", "boundary")) {
      if (root.get(key).isPresent()) {
        throw root.require(key).error("molecular dynamics has no " + key);
      }
    }
    if (root.get("fluid").isPresent() == root.get("accelerations").isPresent()) {
      throw root.nearest("fluid").error("give either a table [fluid] or a table [accelerations]");
    }
    return ParticleSettings.problem(root, parameters);
  }
}
