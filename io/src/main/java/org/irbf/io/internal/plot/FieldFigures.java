package org.irbf.io.internal.plot;

import java.util.List;
import org.irbf.result.Field;
import org.irbf.result.Solution;

/** Pictures of the fields that a flow has beside its streamlines. */
public final class FieldFigures {
  private FieldFigures() {}

  /** The stresses of a viscoelastic flow. */
  public static List<Figure> polymer(Solution solution) {
    return solution.fields().stream()
        .filter(field -> field.name().startsWith("tau_"))
        .map(field -> of(solution, field, "The polymer's stress " + field.name() + "."))
        .toList();
  }

  /** The flow along a duct, if streamlines of the secondary flow would be all that is drawn. */
  public static List<Figure> duct(Solution solution) {
    return solution.fields().stream().noneMatch(field -> field.name().equals("psi"))
        ? List.of()
        : List.of(of(solution, solution.field("w"), "The velocity along the duct."));
  }

  private static Figure of(Solution solution, Field field, String caption) {
    return Figures.contours(solution, "field-" + field.name(), caption, field.name(), field.name());
  }
}
