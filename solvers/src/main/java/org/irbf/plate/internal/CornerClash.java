package org.irbf.plate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;

/**
 * A corner at which no deflection with continuous moments meets the data of both walls. Such a
 * deflection is a quadratic near the corner. Each wall fixes its value with two derivatives along
 * the wall, and its slope with one derivative or else its Laplacian: up to ten linear conditions on
 * six coefficients. The data clash if the conditions contradict each other.
 *
 * @param order the lowest derivative of w that has no single value at the corner: 0, 1 or 2
 */
record CornerClash(Joint corner, int order) {
  /**
   * The steps of the differences along a wall, as shares of its piece. A true clash leaves the same
   * defect at both steps, while the error of the differences changes.
   */
  private static final double LONG_STEP = 4e-3;

  private static final double SHORT_STEP = 5e-4;

  /** A smaller share of the data is taken for rounded input. */
  private static final double NEGLIGIBLE = 1e-5;

  /** A condition is a combination of earlier ones if less than this is left of its coefficients. */
  private static final double DEPENDENT = 1e-3;

  /** One-sided differences of the orders 0, 1 and 2. */
  private static final double[][] DIFFERENCES = {
    {1, 0, 0, 0, 0},
    {-25 / 12.0, 4, -3, 4 / 3.0, -0.25},
    {35 / 12.0, -26 / 3.0, 9.5, -14 / 3.0, 11 / 12.0}
  };

  private static final int TERMS = 6;

  /**
   * Those of an outline, at any time of the run.
   *
   * @param length a size of the plate
   * @param size of the deflection that the walls' data bring about
   */
  static List<CornerClash> find(
      Outline outline,
      Function<String, Plate.Wall> walls,
      Parameters parameters,
      double length,
      double size) {
    List<CornerClash> clashes = new ArrayList<>();
    for (Joint joint : outline.joints()) {
      String first = joint.before().wall();
      String second = joint.after().wall();
      if (!joint.isCorner() && first.equals(second)) {
        continue;
      }
      List<Plate.Wall> before = walls.apply(first).throughout(parameters);
      List<Plate.Wall> after = walls.apply(second).throughout(parameters);
      Optional<CornerClash> clash = Optional.empty();
      for (int k = 0; k < Math.max(before.size(), after.size()) && clash.isEmpty(); k++) {
        Plate.Wall one = before.get(k % before.size());
        Plate.Wall other = after.get(k % after.size());
        clash = at(joint, one, other, length, size);
      }
      clash.ifPresent(clashes::add);
    }
    return List.copyOf(clashes);
  }

  private static Optional<CornerClash> at(
      Joint corner, Plate.Wall before, Plate.Wall after, double length, double size) {
    if (size == 0) {
      return Optional.empty();
    }
    double[] coarse = new Conditions(corner, length, size, LONG_STEP).defects(before, after);
    double[] fine = new Conditions(corner, length, size, SHORT_STEP).defects(before, after);
    for (int order = 0; order < coarse.length; order++) {
      if (coarse[order] > NEGLIGIBLE && fine[order] > 0.7 * coarse[order]) {
        return Optional.of(new CornerClash(corner, order));
      }
    }
    return Optional.empty();
  }

  /** Names the corner, the cause and the cure. */
  String warning() {
    String before = corner.before().wall();
    String after = corner.after().wall();
    return "the data of "
        + (before.equals(after)
            ? "the wall '" + before + "'"
            : "the walls '" + before + "' and '" + after + "'")
        + " clash at the corner "
        + corner.point()
        + ": "
        + switch (order) {
          case 0 -> "the values differ, so the moments are unbounded there";
          case 1 ->
              "no one gradient fits the values and slopes, so the moments are unbounded there";
          default ->
              "no one curvature fits the values, slopes and Laplacians, so the moments jump or are"
                  + " unbounded there";
        }
        + " and are given no extrema. If that is not meant, make the data agree at the corner";
  }

  /** The conditions at one corner, each as six coefficients and a right-hand side. */
  private record Conditions(Joint corner, double length, double size, double step) {
    /** For each order, the most that elimination leaves of a dependent condition. */
    double[] defects(Plate.Wall before, Plate.Wall after) {
      List<double[]> basis = new ArrayList<>();
      double[] defects = new double[DIFFERENCES.length];
      for (int order = 0; order < defects.length; order++) {
        List<double[]> rows = new ArrayList<>(rows(corner.before(), 1, before, order));
        rows.addAll(rows(corner.after(), 0, after, order));
        for (double[] row : rows) {
          double given = Math.abs(row[TERMS]);
          for (double[] unit : basis) {
            double share = dot(row, unit);
            for (int k = 0; k <= TERMS; k++) {
              row[k] -= share * unit[k];
            }
          }
          double left = Math.sqrt(dot(row, row));
          if (left > DEPENDENT) {
            for (int k = 0; k <= TERMS; k++) {
              row[k] /= left;
            }
            basis.add(row);
          } else {
            // Discount what the row's remaining entries could explain, with coefficients of 100
            // times the data.
            defects[order] =
                Math.max(defects[order], Math.abs(row[TERMS]) - 100 * left * (1 + given));
          }
        }
      }
      return defects;
    }

    private static double dot(double[] one, double[] other) {
      double sum = 0;
      for (int k = 0; k < TERMS; k++) {
        sum += one[k] * other[k];
      }
      return sum;
    }

    /**
     * Those of one wall, at the start (0) or the end (1) of a piece, on derivatives of an order.
     */
    private List<double[]> rows(Piece piece, int end, Plate.Wall wall, int order) {
      List<Place> places = new ArrayList<>();
      for (int k = 0; k < DIFFERENCES[0].length; k++) {
        places.add(new Place(piece, end == 0 ? k * step : 1 - k * step));
      }
      Points points = Points.on(places);
      double spacing = step * piece.velocity(end).length() / length;
      Expression x = Symbol.X.minus(corner.point().x()).times(1 / length);
      Expression y = Symbol.Y.minus(corner.point().y()).times(1 / length);
      List<Expression> terms =
          List.of(Expression.of(1), x, y, x.squared(), x.times(y), y.squared());
      int across = wall.hasSlope() ? 1 : 2;
      double[] value = new double[TERMS + 1];
      double[] second = new double[TERMS + 1];
      for (int k = 0; k <= TERMS; k++) {
        Expression own = k == TERMS ? wall.value().times(1 / size) : terms.get(k);
        value[k] = difference(points.values(own), order, spacing);
        if (order >= across) {
          Expression derived =
              k == TERMS
                  ? wall.second().times(1 / size)
                  : wall.hasSlope() ? Points.alongNormal(own) : own.laplacian();
          second[k] =
              Math.pow(length, across)
                  * difference(points.values(derived), order - across, spacing);
        }
      }
      return List.of(value, second);
    }

    private static double difference(double[] values, int order, double spacing) {
      return new Stencil(0, DIFFERENCES[order]).apply(values, 0, 1) / Math.pow(spacing, order);
    }
  }
}
