package org.irbf.internal.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.irbf.geometry.Box;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Interval;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Line;

/** A box in any number of dimensions. One without extent along some axes is a plane or a line. */
public record Bounds(Location low, Location high) {
  /** The smallest that holds a domain. */
  public static Bounds of(Domain domain) {
    if (domain instanceof Box solid) {
      return new Bounds(
          Location.of(solid.left(), solid.bottom(), solid.back()),
          Location.of(solid.right(), solid.top(), solid.front()));
    }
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

  /** Its shortest extent. */
  public double shortestSide() {
    return IntStream.range(0, dimension()).mapToDouble(this::side).min().orElseThrow();
  }

  /**
   * The product of its extents along the axes that it has any along: a volume, an area or a length.
   */
  public double measure() {
    return IntStream.range(0, dimension())
        .mapToDouble(this::side)
        .filter(side -> side > 0)
        .reduce(1, (a, b) -> a * b);
  }

  /** The point in its middle. */
  public Location centre() {
    return Location.of(
        IntStream.range(0, dimension())
            .mapToDouble(axis -> low.along(axis) + side(axis) / 2)
            .toArray());
  }

  /** Its part at the low (-1) or the high (1) end of an axis. */
  public Bounds face(int axis, int end) {
    double position = (end < 0 ? low : high).along(axis);
    return new Bounds(low.with(axis, position), high.with(axis, position));
  }

  /** So many points along each axis that it has an extent along, clustered towards the ends. */
  public Lattice lattice(int count) {
    double[][] axes = new double[dimension()][];
    Arrays.setAll(
        axes,
        axis ->
            side(axis) > 0
                ? Line.stretched(low.along(axis), high.along(axis), count, 1)
                : new double[] {low.along(axis)});
    return new Lattice(axes);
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
