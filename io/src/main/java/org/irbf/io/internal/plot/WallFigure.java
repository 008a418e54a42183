package org.irbf.io.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.irbf.result.Field;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/** The distributions along the walls, a panel each. */
final class WallFigure {
  private static final int MOST_WALLS = 7;

  /** Where the solution is singular, this share of each end of a wall is left out. */
  private static final double SINGULAR_END = 0.03;

  private static final List<List<String>> PANELS =
      List.of(
          List.of("p", "pressure"),
          List.of("shear", "shear stress"),
          List.of("heat_flux", "heat flux into the fluid"));

  private WallFigure() {}

  static Figure of(Solution solution) {
    return new Figure(
        "walls",
        "Along each wall, with the fluid on the left: the outer wall anticlockwise, and holes"
            + " clockwise. The files wall-NAME.csv have every column.",
        () -> LinePlot.draw(plots(solution)));
  }

  private static List<LinePlot> plots(Solution solution) {
    boolean singular = solution.fields().stream().anyMatch(Field::isSingular);
    List<LinePlot> plots = new ArrayList<>();
    for (List<String> panel : PANELS) {
      // Holes come first, since they are what such a case is about.
      List<LinePlot.Series> series =
          solution.walls().entrySet().stream()
              .filter(wall -> wall.getValue().names().contains(panel.get(0)))
              .sorted(
                  Comparator.comparing(wall -> !solution.domain().holes().contains(wall.getKey())))
              .limit(MOST_WALLS)
              .map(wall -> series(wall.getKey(), wall.getValue(), panel.get(0), singular))
              .toList();
      if (!series.isEmpty()) {
        plots.add(
            new LinePlot(
                Scale.linear("share of the wall's length", 0, 1),
                Scale.around(panel.get(1), false, series.stream().map(LinePlot.Series::y).toList()),
                series));
      }
    }
    return plots;
  }

  private static LinePlot.Series series(String name, Table wall, String column, boolean singular) {
    double[] distances = wall.column("distance");
    double[] shares =
        Arrays.stream(distances)
            .map(distance -> distance / distances[distances.length - 1])
            .toArray();
    double[] values = wall.column(column);
    Arrays.setAll(
        values,
        k ->
            singular && Math.min(shares[k], 1 - shares[k]) < SINGULAR_END ? Double.NaN : values[k]);
    return new LinePlot.Series(name, shares, values, false);
  }
}
