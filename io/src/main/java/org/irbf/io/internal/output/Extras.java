package org.irbf.io.internal.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.io.internal.folder.Content;
import org.irbf.io.internal.plot.Animation;
import org.irbf.io.internal.plot.FieldFigures;
import org.irbf.io.internal.plot.Figure;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/** The pictures and files that a model has beside those of its fields and its analysis. */
record Extras(List<Figure> figures, Map<String, Content> files, Optional<Animation> animation) {
  static final Extras NONE = new Extras(List.of(), Map.of());

  /** With the usual animation. */
  Extras(List<Figure> figures, Map<String, Content> files) {
    this(figures, files, Optional.empty());
  }

  /** They are chosen by name, so that no run loads another model's classes. */
  static Extras of(Solution solution) {
    return switch (solution.model()) {
      case "molecular-dynamics" -> ParticleOutput.of(solution);
      case "level-set" -> InterfaceOutput.of(solution);
      case "viscoelastic" -> new Extras(FieldFigures.polymer(solution), Map.of());
      case "duct" -> new Extras(FieldFigures.duct(solution), Map.of());
      default -> NONE;
    };
  }

  /** A table as CSV. */
  static Content csv(Table table) {
    return out -> Csv.write(table.names(), table.names().stream().map(table::column).toList(), out);
  }
}
