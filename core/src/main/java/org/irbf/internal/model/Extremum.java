package org.irbf.internal.model;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.stream.DoubleStream;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.result.Field;

/** The least or greatest value of a field, and where it is. */
public record Extremum(double value, Point place) {
  private static final int POINTS = 7;
  private static final int MOST_ROUNDS = 40;

  /** Values closer than this share of the field's size are a tie, which the first point wins. */
  private static final double TIE = 1e-9;

  /** The spacing of the differences that polish a place, as a share of the box. */
  private static final double STEP = 2e-4;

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
    double largest = PostProcessor.largest(values);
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
    return found.polished(field, sign, largest, from, to);
  }

  /** Of a smooth function of x with few waves. */
  public static Extremum onInterval(PointFunction function, int sign, double from, double to) {
    BinaryOperator<double[]> field =
        (x, y) -> function.at(new Lattice(x, y).allX(), new Lattice(x, y).allY());
    double[] x = Lattice.between(from, to, 33);
    double[] zeros = new double[x.length];
    return find(field, sign, x, zeros, function.at(x, zeros), new Point(from, 0), new Point(to, 0));
  }

  /**
   * This limit at a corner, or a greater peak near the ray that it is reached along.
   *
   * @param nearest the distance from the corner at which the field can be trusted
   */
  Extremum orPeakAlong(
      Vector2 ray, double nearest, BinaryOperator<double[]> field, int sign, Rectangle box) {
    double farthest = 0.25 * Math.min(box.width(), box.height());
    double[] radii = DoubleStream.iterate(nearest, r -> r < farthest, r -> 2 * r).toArray();
    double[] x = Arrays.stream(radii).map(r -> place.x() + r * ray.x()).toArray();
    double[] y = Arrays.stream(radii).map(r -> place.y() + r * ray.y()).toArray();
    double[] values = new double[radii.length];
    Arrays.setAll(values, k -> field.apply(new double[] {x[k]}, new double[] {y[k]})[0]);
    if (Arrays.stream(values).noneMatch(one -> sign * (one - value) > 1e-6 * Math.abs(value))) {
      return this;
    }
    int k = best(values, sign, 0);
    return find(
        field,
        sign,
        x,
        y,
        values,
        new Point(Math.max(box.left(), x[k] - radii[k]), Math.max(box.bottom(), y[k] - radii[k])),
        new Point(Math.min(box.right(), x[k] + radii[k]), Math.min(box.top(), y[k] + radii[k])));
  }

  /**
   * This, or a greater one nearby on a wall that it lies at. A lattice cannot follow a wall that is
   * curved or slanted, so the search would end at a node.
   */
  Extremum alongWall(Field field, int sign, Outline outline, double scale) {
    Place near =
        outline.nearest(new Vector2(place.x(), place.y()), 1e-3 * outline.size()).orElse(null);
    if (near == null || (near.piece().isStraight() && near.normal().x() * near.normal().y() == 0)) {
      return this;
    }
    BinaryOperator<double[]> onWall =
        (shares, zeros) ->
            Arrays.stream(new Lattice(shares, zeros).allX())
                .mapToObj(near.piece()::at)
                .mapToDouble(at -> field.at(at.x(), at.y()))
                .toArray();
    double[] shares =
        Lattice.between(Math.max(0, near.t() - 0.05), Math.min(1, near.t() + 0.05), 11);
    double[] values = onWall.apply(shares, new double[1]);
    if (!(Math.abs(values[best(values, 1, 0)] - values[best(values, -1, 0)]) > 1e-5 * scale)) {
      return this;
    }
    Extremum best =
        find(
            onWall,
            sign,
            shares,
            new double[shares.length],
            values,
            new Point(0, 0),
            new Point(1, 0));
    Vector2 there = near.piece().at(best.place().x());
    return sign * (best.value() - value) > TIE * scale
        ? new Extremum(best.value(), new Point(there.x(), there.y()))
        : this;
  }

  /**
   * Comparing values places a smooth peak only to the square root of their rounding error, so that
   * back ends would differ in the seventh digit. One Newton step on differences gives ten.
   */
  private Extremum polished(
      BinaryOperator<double[]> field, int sign, double largest, Point from, Point to) {
    double hx = step(place.x(), from.x(), to.x());
    double hy = step(place.y(), from.y(), to.y());
    double[] f = field.apply(around(place.x(), hx), around(place.y(), hy));
    double slopeX = hx == 0 ? 0 : (8 * (f[13] - f[11]) - (f[14] - f[10])) / 12;
    double slopeY = hy == 0 ? 0 : (8 * (f[17] - f[7]) - (f[22] - f[2])) / 12;
    double xx = hx == 0 ? -sign * largest : f[13] - 2 * f[12] + f[11];
    double yy = hy == 0 ? -sign * largest : f[17] - 2 * f[12] + f[7];
    double xy = hx == 0 || hy == 0 ? 0 : ((f[18] - f[16]) - (f[8] - f[6])) / 4;
    double determinant = xx * yy - xy * xy;
    double dx = (xy * slopeY - yy * slopeX) / determinant;
    double dy = (xy * slopeX - xx * slopeY) / determinant;
    boolean peak = determinant > 0 && Math.min(-sign * xx, -sign * yy) > 1e-11 * largest;
    if (!(peak && Math.hypot(dx, dy) < 0.1)) {
      return this;
    }
    Point there = new Point(place.x() + dx * hx, place.y() + dy * hy);
    double better = field.apply(new double[] {there.x()}, new double[] {there.y()})[0];
    return sign * (better - value) >= -1e-13 * largest ? new Extremum(better, there) : this;
  }

  /** 0 where the differences would leave the box. */
  private static double step(double at, double from, double to) {
    double step = STEP * (to - from);
    return at - 2 * step > from && at + 2 * step < to ? step : 0;
  }

  private static double[] around(double at, double step) {
    return new double[] {at - 2 * step, at - step, at, at + step, at + 2 * step};
  }

  private static int best(double[] values, int sign, double margin) {
    return best(values, 0, values.length, sign, margin);
  }

  /** The index of the least or greatest value in a range; within the margin, the first wins. */
  public static int best(double[] values, int first, int end, int sign, double margin) {
    int best = first;
    for (int k = first + 1; k < end; k++) {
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
