package org.irbf.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sampling.LatticeField;
import org.irbf.result.Field;

/** The first cell of a grid at some corners, as discs in which a field's values are not used. */
final class CornerCells {
  private final List<Vector2> corners;
  private final double[] radii;

  /** Among these nodes. */
  CornerCells(List<Vector2> corners, Coordinates nodes) {
    this.corners = corners;
    radii = corners.stream().mapToDouble(corner -> radius(corner, nodes)).toArray();
  }

  /** The distance to the fourth nearest node: the corner, its two neighbours, and one inside. */
  static double radius(Vector2 corner, Coordinates nodes) {
    double[] x = nodes.along(0);
    double[] y = nodes.along(1);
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
  double[] blank(Coordinates points, double[] values) {
    double[] x = points.along(0);
    double[] y = points.along(1);
    double[] result = values.clone();
    for (int k = 0; k < result.length; k++) {
      result[k] = contains(x[k], y[k]) ? Double.NaN : values[k];
    }
    return result;
  }

  /** A field on lattices, with NaN in the cells. */
  Function<Lattice, double[]> blank(Field field) {
    return lattice -> blank(lattice.points(), LatticeField.sample(field, lattice));
  }
}
