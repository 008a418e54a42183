package org.irbf.io.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.irbf.internal.descriptor.model.Plot;
import org.irbf.result.Field;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/** The distributions along the walls, a panel each. */
final class WallPlot {
  private static final int MOST_WALLS = 7;

  /** Where the solution is singular, this share of each end of a wall is left out. */
  private static final double SINGULAR_END = 0.03;

  private WallPlot() {}

  static Canvas draw(Solution solution, List<Plot.Column> columns) {
    boolean singular = solution.fields().stream().anyMatch(Field::isSingular);
    List<LinePlot> plots = new ArrayList<>();
    for (Plot.Column column : columns) {
      // Holes come first, since they are what such a case is about.
      List<LinePlot.Series> series =
          solution.walls().entrySet().stream()
              .filter(wall -> wall.getValue().names().contains(column.name()))
              .sorted(
                  Comparator.comparing(wall -> !solution.domain().holes().contains(wall.getKey())))
              .limit(MOST_WALLS)
              .map(wall -> series(wall.getKey(), wall.getValue(), column.name(), singular))
              .toList();
      if (!series.isEmpty()) {
        plots.add(
            new LinePlot(
                Scale.linear("share of the wall's length", 0, 1),
                Scale.around(
                    column.label(), false, series.stream().map(LinePlot.Series::y).toList()),
                series));
      }
    }
    return LinePlot.draw(plots);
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
