package org.irbf.internal.sampling;

import org.irbf.geometry.Domain;
import org.irbf.geometry.Interval;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.line.Lattice;

/** A box in any number of dimensions. One without extent along some axes is a plane or a line. */
public record Bounds(Location low, Location high) {
  /** The smallest that holds a domain. */
  public static Bounds of(Domain domain) {
    Rectangle box = domain.bounds();
    return domain instanceof Interval
        ? between(box.left(), box.right())
        : new Bounds(Location.of(box.left(), box.bottom()), Location.of(box.right(), box.top()));
  }

  /** An interval of one dimension. */
  public static Bounds between(double low, double high) {
    return new Bounds(Location.of(low), Location.of(high));
  }

  /** The number of axes, with or without extent. */
  public int dimension() {
    return low.coordinates().size();
  }

  /** The number of axes along which it has extent: 1 for a line. */
  public int rank() {
    int rank = 0;
    for (int axis = 0; axis < dimension(); axis++) {
      rank += side(axis) > 0 ? 1 : 0;
    }
    return rank;
  }

  /** Its extent along an axis. */
  public double side(int axis) {
    return high.along(axis) - low.along(axis);
  }

  /** The coordinate along an axis that is nearest to a value and lies in it. */
  public double clamp(int axis, double value) {
    return Math.max(low.along(axis), Math.min(high.along(axis), value));
  }

  /** The line through its centre along an axis. */
  public Bounds centreline(int axis) {
    double[] from = new double[dimension()];
    double[] to = new double[from.length];
    for (int k = 0; k < from.length; k++) {
      double middle = (low.along(k) + high.along(k)) / 2;
      from[k] = k == axis ? low.along(k) : middle;
      to[k] = k == axis ? high.along(k) : middle;
    }
    return new Bounds(Location.of(from), Location.of(to));
  }

  /** The centres of equal cells, so many along each axis. */
  public Lattice cellCentres(int count) {
    double[][] axes = new double[dimension()][];
    for (int axis = 0; axis < axes.length; axis++) {
      double half = side(axis) / (2 * count);
      axes[axis] = Lattice.between(low.along(axis) + half, high.along(axis) - half, count);
    }
    return new Lattice(axes);
  }
}
