package org.irbf.plate.internal.descriptor;

import org.irbf.internal.descriptor.model.Plot;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.result.Solution;

/** The pictures that thin and laminated plates share. */
public final class PlateFigures {
  private PlateFigures() {}

  /** The deflection and the bending moments. */
  public static Presentation of(Solution solution) {
    return new Presentation(solution)
        .picture("deflection", "The deflection.", new Plot.Contours("w", "w"))
        .picture("moment-x", "The bending moment along x.", new Plot.Contours("moment_x", "Mx"))
        .picture("moment-y", "The bending moment along y.", new Plot.Contours("moment_y", "My"));
  }
}
