package org.irbf.internal.model;

import java.util.function.BinaryOperator;
import org.irbf.geometry.Point;
import org.irbf.internal.line.Lattice;

/** The least or greatest value of a field, and where it is. */
public record Extremum(double value, Point place) {
  private static final int POINTS = 7;
  private static final int MOST_ROUNDS = 40;

  /** Values closer than this share of the field's size are a tie, which the first point wins. */
  private static final double TIE = 1e-9;

  /**
   * Finds it between the nodes, by zooming in on the best of some known values.
   *
   * @param field gives the values on a lattice
   * @param sign -1 for the least and 1 for the greatest
   * @param from a corner of the box to stay in, which may be a line
   */
  static Extremum find(
      BinaryOperator<double[]> field,
      int sign,
      double[] x,
      double[] y,
      double[] values,
      Point from,
      Point to) {
    double largest = Survey.largest(values);
    int best = best(values, sign, TIE * largest);
    Extremum found = new Extremum(values[best], new Point(x[best], y[best]));
    // Among scattered nodes the next coordinate can be far closer than the next node.
    double meanShare = 0.5 / Math.sqrt(values.length);
    double reachX = Math.max(spacing(x, x[best]), meanShare * (to.x() - from.x()));
    double reachY = Math.max(spacing(y, y[best]), meanShare * (to.y() - from.y()));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Point centre = found.place();
      double[] nearX =
          Lattice.between(
              Math.max(from.x(), centre.x() - reachX),
              Math.min(to.x(), centre.x() + reachX),
              POINTS);
      double[] nearY =
          Lattice.between(
              Math.max(from.y(), centre.y() - reachY),
              Math.min(to.y(), centre.y() + reachY),
              POINTS);
      double[] near = field.apply(nearX, nearY);
      int k = best(near, sign, 0);
      if (sign * (near[k] - found.value()) > (round == 0 ? TIE : 1e-15) * largest) {
        found = new Extremum(near[k], new Point(nearX[k % nearX.length], nearY[k / nearX.length]));
      }
      if (!(Math.abs(near[k] - near[best(near, -sign, 0)]) > 1e-13 * largest)
          || (reachX <= 1e-7 * (to.x() - from.x()) && reachY <= 1e-7 * (to.y() - from.y()))) {
        break;
      }
      // A best point on the rim may have a better one beyond it.
      if (Math.abs(found.place().x() - centre.x()) <= 0.9 * reachX
          && Math.abs(found.place().y() - centre.y()) <= 0.9 * reachY) {
        reachX /= 4;
        reachY /= 4;
      }
    }
    return found;
  }

  private static int best(double[] values, int sign, double margin) {
    int best = 0;
    for (int k = 1; k < values.length; k++) {
      if (Double.isFinite(values[k]) && !(sign * (values[k] - values[best]) <= margin)) {
        best = k;
      }
    }
    return best;
  }

  /** The distance from one coordinate to the farther of its neighbours. */
  private static double spacing(double[] coordinates, double at) {
    double below = Double.POSITIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    for (double coordinate : coordinates) {
      if (coordinate < at && at - coordinate < below) {
        below = at - coordinate;
      } else if (coordinate > at && coordinate - at < above) {
        above = coordinate - at;
      }
    }
    return Math.max(Double.isFinite(below) ? below : 0, Double.isFinite(above) ? above : 0);
  }
}
