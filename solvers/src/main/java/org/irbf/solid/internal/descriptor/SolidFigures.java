package org.irbf.solid.internal.descriptor;

import java.util.List;
import org.irbf.internal.descriptor.model.Plot;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/** The pictures that elastic and plastic bodies share. */
final class SolidFigures {
  private SolidFigures() {}

  /** The load against the displacement, the deformed shape, and the stresses in the plane. */
  static Presentation of(Solution solution) {
    Presentation shown = new Presentation(solution);
    Plot.Column displacement = new Plot.Column("mean_displacement", "mean displacement");
    Table path = solution.path();
    if (path.size() > 1 && path.names().contains(displacement.name())) {
      shown.picture(
          "load-displacement",
          "The total load against the mean displacement along it.",
          new Plot.Graph(path, displacement, new Plot.Column("total_load", "total load")));
    }
    return shown
        .picture(
            "deformed",
            "The deformed shape, coloured by von Mises's stress.",
            new Plot.Deformed("u", "v", "von_mises", "von Mises"))
        .eachFieldBut(List.of("u", "v", "displacement", "stress_zz"))
        .vector("displacement_vector", "u", "v");
  }
}
