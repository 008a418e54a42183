package org.irbf.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.line.Lattice;

/**
 * Finds an extremum of a field between its nodes, in a box of any dimension. It samples ever
 * smaller lattices round the best point so far, which needs no smoothness and finds extrema on
 * faces, edges and corners too. It ends with one Newton step, since comparing values places a
 * smooth peak only to the square root of their rounding error.
 */
public final class ExtremumSearch {
  private static final int MOST_ROUNDS = 40;

  /** The spacing of the differences for the Newton step, as a share of the box. */
  private static final double STEP = 2e-4;

  private final Function<Lattice, double[]> field;
  private final Extremum.Kind kind;
  private final Bounds box;
  private final Effort effort;

  /** How much sampling a field can afford. */
  public enum Effort {
    /** For a field that is interpolated. Even a kink is placed to seven digits. */
    THOROUGH(7, 1e-7, 1e-9),
    /** For a smooth field whose every value is a costly sum, with fewer exact digits. */
    SPARING(5, 4e-3, 1e-7);

    private final int points;
    private final double finest;
    private final double tie;

    Effort(int points, double finest, double tie) {
      this.points = points;
      this.finest = finest;
      this.tie = tie;
    }

    /** How far the last lattice reaches from its centre at most, as a share of the box. */
    public double finest() {
      return finest;
    }

    /** Values closer than this share of the field's size are a tie, which the first point wins. */
    public double tie() {
      return tie;
    }
  }

  /** For a field that gives its values on any lattice in the box, with NaN where it has none. */
  public ExtremumSearch(
      Function<Lattice, double[]> field, Extremum.Kind kind, Bounds box, Effort effort) {
    this.field = field;
    this.kind = kind;
    this.box = box;
    this.effort = effort;
  }

  private static double size(double[] values) {
    return Math.max(
        Math.abs(values[Extremum.Kind.MAX.best(values)]),
        Math.abs(values[Extremum.Kind.MIN.best(values)]));
  }

  /** Starts from the best point of a lattice. */
  public Extremum from(Lattice lattice) {
    return from(lattice.points(), field.apply(lattice));
  }

  /** Starts from the best of the known values at some nodes. */
  public Extremum from(Coordinates nodes, double[] values) {
    return from(nodes, values, kind.best(values, 0, values.length, effort.tie * size(values)));
  }

  /** Starts from one of the known values at some nodes. */
  public Extremum from(Coordinates nodes, double[] values, int start) {
    // Among scattered nodes the next coordinate can be far closer than the next node.
    double meanShare = 0.5 * Math.pow(values.length, -1.0 / box.rank());
    double[] reach = new double[box.dimension()];
    for (int axis = 0; axis < reach.length; axis++) {
      reach[axis] = Math.max(spacing(nodes.along(axis), start), meanShare * box.side(axis));
    }
    double size = size(values);
    return polished(
        zoomed(new Extremum(values[start], Location.of(nodes, start)), reach, size), size);
  }

  /** The distance from one coordinate to the farther of its neighbours. */
  private static double spacing(double[] coordinates, int index) {
    double at = coordinates[index];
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

  private Extremum zoomed(Extremum start, double[] reach, double size) {
    Extremum best = start;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Location centre = best.place();
      Lattice near = around(centre, reach, effort.points);
      double[] values = field.apply(near);
      int k = kind.best(values);
      if (kind.lead(values[k], best.value()) > (round == 0 ? effort.tie : 1e-15) * size) {
        best = new Extremum(values[k], Location.of(near.points(), k));
      }
      boolean fine = true;
      boolean onRim = false;
      for (int axis = 0; axis < reach.length; axis++) {
        fine &= reach[axis] <= effort.finest * box.side(axis) || box.side(axis) == 0;
        onRim |= Math.abs(best.place().along(axis) - centre.along(axis)) > 0.9 * reach[axis];
      }
      double range =
          values[Extremum.Kind.MAX.best(values)] - values[Extremum.Kind.MIN.best(values)];
      if (fine || !(range > 1e-13 * size)) {
        break;
      }
      // A best point on the rim may have a better one beyond it, so the lattice then keeps its
      // size.
      for (int axis = 0; axis < reach.length && !onRim; axis++) {
        reach[axis] /= 4;
      }
    }
    return best;
  }

  /** A lattice that reaches so far from a centre, but stays in the box. */
  private Lattice around(Location centre, double[] reach, int points) {
    double[][] axes = new double[reach.length][];
    for (int axis = 0; axis < axes.length; axis++) {
      double at = centre.along(axis);
      axes[axis] =
          Lattice.between(
              box.clamp(axis, at - reach[axis]), box.clamp(axis, at + reach[axis]), points);
    }
    return new Lattice(axes);
  }

  /**
   * After a Newton step along the axes where the point is clear of the box's sides, if that helps.
   */
  private Extremum polished(Extremum rough, double size) {
    double[] place = new double[box.dimension()];
    double[] reach = new double[place.length];
    List<Integer> free = new ArrayList<>();
    for (int axis = 0; axis < place.length; axis++) {
      place[axis] = rough.place().along(axis);
      double room =
          Math.min(place[axis] - box.low().along(axis), box.high().along(axis) - place[axis]);
      if (room > 2 * STEP * box.side(axis)) {
        reach[axis] = 2 * STEP * box.side(axis);
        free.add(axis);
      }
    }
    if (free.isEmpty()) {
      return rough;
    }
    double[] step = newtonStep(field.apply(around(rough.place(), reach, 5)), free.size(), size);
    for (int k = 0; k < step.length; k++) {
      if (!(Math.abs(step[k]) < Math.max(0.1, effort.finest / STEP))) {
        return rough;
      }
      int axis = free.get(k);
      place[axis] = box.clamp(axis, place[axis] + step[k] * reach[axis] / 2);
    }
    Location there = Location.of(place);
    double value = field.apply(there.lattice())[0];
    return kind.lead(value, rough.value()) >= -1e-13 * size ? new Extremum(value, there) : rough;
  }

  /**
   * The step, in spacings, from the middle of 5^n values to the peak of their quadratic; NaN unless
   * that is a clear peak of this kind.
   */
  private double[] newtonStep(double[] f, int n, double size) {
    int middle = f.length / 2;
    // The rows of (-Hessian | gradient) for a maximum, and with both signs changed for a minimum.
    double[][] rows = new double[n][n + 1];
    for (int i = 0, a = 1; i < n; i++, a *= 5) {
      rows[i][n] =
          kind.lead(8 * (f[middle + a] - f[middle - a]), f[middle + 2 * a] - f[middle - 2 * a])
              / 12;
      for (int j = 0, b = 1; j < n; j++, b *= 5) {
        rows[i][j] =
            i == j
                ? kind.lead(2 * f[middle], f[middle + a] + f[middle - a])
                : kind.lead(
                        f[middle - a + b] - f[middle - a - b],
                        f[middle + a + b] - f[middle + a - b])
                    / 4;
      }
    }
    // Gauss-Jordan elimination, whose pivots are all positive just if the matrix is definite.
    for (int i = 0; i < n; i++) {
      double pivot = rows[i][i] > 1e-11 * size ? rows[i][i] : Double.NaN;
      for (int other = 0; other < n; other++) {
        double factor = other == i ? 0 : rows[other][i] / pivot;
        for (int j = i; j <= n; j++) {
          rows[other][j] -= factor * rows[i][j];
        }
      }
      rows[i][i] = pivot;
    }
    double[] step = new double[n];
    for (int i = 0; i < n; i++) {
      step[i] = rows[i][n] / rows[i][i];
    }
    return step;
  }
}
