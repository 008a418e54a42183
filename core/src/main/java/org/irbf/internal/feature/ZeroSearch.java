package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds where a function changes sign. Cells are split for as long as their range holds 0, so a
 * patch of any size is found; the zeros on their edges are then bisected.
 */
final class ZeroSearch {
  private static final int MOST_CELLS = 40_000;

  /** A curve is followed with cells of at most this share of the chart. */
  private static final double CURVE_CELL = 1.0 / 48;

  /** A small curve gets so many more splits after the first that shows it. */
  private static final int SPLITS_AFTER_SIGHTING = 3;

  private final Sampler function;
  private final Chart chart;
  private final List<Zero> brackets = new ArrayList<>();
  private boolean exhausted;

  /**
   * A change of sign on a short line.
   *
   * @param direction that of the line: u (0) or v (1)
   * @param length that of the line
   * @param share the length of the curve of zeros that it stands for; 1 on a line
   */
  record Zero(double u, double v, int direction, double length, double share) {
    /** Moved along its line, and across it. */
    Zero moved(double along, double across) {
      return new Zero(
          u + (direction == 0 ? along : across),
          v + (direction == 0 ? across : along),
          direction,
          length,
          share);
    }

    double coordinate() {
      return direction == 0 ? u : v;
    }
  }

  private record Open(ChartBox cell, int sightings) {}

  ZeroSearch(Sampler function, Chart chart) {
    this.function = function;
    this.chart = chart;
    List<Open> level = chart.roots().stream().map(root -> new Open(root, 0)).toList();
    for (int visited = 0; !level.isEmpty(); ) {
      visited += level.size();
      exhausted = visited > MOST_CELLS;
      List<Open> next = new ArrayList<>();
      level.forEach(open -> visit(open, next));
      level = next;
    }
  }

  /** Whether there were too many cells, so that zeros may have been missed. */
  boolean isExhausted() {
    return exhausted;
  }

  private void visit(Open open, List<Open> next) {
    ChartBox cell = open.cell();
    Range range = function.range(cell);
    if (!range.holds(0) || range.width() == 0 || !chart.meets(cell)) {
      return;
    }
    boolean curve = function.varies(0) && function.varies(1);
    double[] corners = function.values(cell.evenly(2, 2));
    boolean seen = Arrays.stream(corners).anyMatch(value -> differ(value, corners[0]));
    // A cell that is well clear of the curve that its parents saw may hold another, smaller one.
    int sightings =
        seen || (open.sightings() > 0 && (!curve || isBeside(cell))) ? open.sightings() + 1 : 0;
    boolean followed =
        curve
            && sightings > SPLITS_AFTER_SIGHTING
            && cell.u().width() <= CURVE_CELL * chart.extent(0)
            && (seen || sightings > 2 * SPLITS_AFTER_SIGHTING);
    int lead = function.varies(0) ? 0 : 1;
    if (!followed && !exhausted && cell.along(lead).width() > 100 * chart.grain(lead)) {
      cell.split(function.varies(0), function.varies(1))
          .forEach(part -> next.add(new Open(part, sightings)));
      return;
    }
    // Of a cell's edges, those that start at its first corner are its own.
    for (int direction = 0; direction < 2; direction++) {
      if (function.varies(direction) && differ(corners[0], corners[direction == 0 ? 1 : 2])) {
        brackets.add(
            new Zero(
                cell.u().low(),
                cell.v().low(),
                direction,
                cell.along(direction).width(),
                curve ? cell.along(1 - direction).width() : 1));
      }
    }
  }

  /** Whether the sign changes within a cell's own width of it. */
  private boolean isBeside(ChartBox cell) {
    ChartBox around =
        new ChartBox(cell.u().padded(cell.u().width()), cell.v().padded(cell.v().width()));
    double[] values = function.values(around.evenly(4, 4));
    return Arrays.stream(values).anyMatch(value -> differ(value, values[0]));
  }

  private static boolean differ(double a, double b) {
    return Math.abs(Math.signum(a) - Math.signum(b)) > 0;
  }

  /** The zeros. One of a function of u alone has the least v, and the other way round. */
  List<Zero> zeros() {
    return bisected(brackets, function, (start, middle, end) -> differ(start, middle));
  }

  /** Tells, from the values at the ends and the middle of a line, which half holds a change. */
  interface Halving {
    boolean isInFirstHalf(double start, double middle, double end);
  }

  /**
   * Narrows down lines, each given by its start, to the points where a function changes. All are
   * bisected together, in one evaluation a round, and to the last bit, since the function may jump.
   */
  static List<Zero> bisected(List<Zero> lines, Sampler function, Halving halving) {
    Zero[] starts = lines.toArray(Zero[]::new);
    double[] low = values(function, starts, 0);
    double[] high = values(function, starts, 1);
    for (double share = 0.5; share > 1e-16 && starts.length > 0; share /= 2) {
      double[] middle = values(function, starts, share);
      for (int k = 0; k < starts.length; k++) {
        if (halving.isInFirstHalf(low[k], middle[k], high[k])) {
          high[k] = middle[k];
        } else {
          low[k] = middle[k];
          starts[k] = starts[k].moved(share * starts[k].length(), 0);
        }
      }
    }
    return List.of(starts);
  }

  private static double[] values(Sampler function, Zero[] starts, double share) {
    return values(
        function,
        Arrays.stream(starts).map(start -> start.moved(share * start.length(), 0)).toList());
  }

  /** A function's values at some points. */
  static double[] values(Sampler function, List<Zero> points) {
    return function.values(
        points.stream().mapToDouble(Zero::u).toArray(),
        points.stream().mapToDouble(Zero::v).toArray());
  }
}
