package org.irbf.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.outline.Vector2;

/** The first cell of a grid at some corners, as discs in which a field's values are not used. */
final class CornerCells {
  private final List<Vector2> corners;
  private final double[] radii;

  /** Among nodes at these coordinates. */
  CornerCells(List<Vector2> corners, double[] x, double[] y) {
    this.corners = corners;
    radii = corners.stream().mapToDouble(corner -> radius(corner, x, y)).toArray();
  }

  /** The distance to the fourth nearest node: the corner, its two neighbours, and one inside. */
  static double radius(Vector2 corner, double[] x, double[] y) {
    double[] nearest = new double[4];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int k = 0; k < x.length; k++) {
      double square = squaredDistance(corner, x[k], y[k]);
      if (square < nearest[3]) {
        nearest[3] = square;
        Arrays.sort(nearest);
      }
    }
    return Math.sqrt(nearest[3]);
  }

  private static double squaredDistance(Vector2 corner, double x, double y) {
    return (x - corner.x()) * (x - corner.x()) + (y - corner.y()) * (y - corner.y());
  }

  boolean contains(double x, double y) {
    for (int k = 0; k < radii.length; k++) {
      if (squaredDistance(corners.get(k), x, y) < 0.999 * radii[k] * radii[k]) {
        return true;
      }
    }
    return false;
  }

  /** Values at points, with NaN in the cells. */
  double[] blank(double[] x, double[] y, double[] values) {
    double[] result = values.clone();
    for (int k = 0; k < result.length; k++) {
      result[k] = contains(x[k], y[k]) ? Double.NaN : values[k];
    }
    return result;
  }

  /** A field on lattices, with NaN in the cells. */
  BinaryOperator<double[]> blank(BinaryOperator<double[]> field) {
    return corners.isEmpty()
        ? field
        : (x, y) -> blank(new Lattice(x, y).allX(), new Lattice(x, y).allY(), field.apply(x, y));
  }
}
