package org.irbf.internal.feature;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sampling.Location;

/**
 * A curve on which a datum jumps or has a kink; on a wall or an interval, some points; in a box, a
 * surface.
 *
 * @param level a function that changes sign on it; empty for the jump of a Java function
 * @param moving whether it moves during the run
 * @param smoothable whether {@link Smoothing} can spread the jump over a few cells
 * @param layers the stretches across the thin zones beside a jump, which need nodes unless the grid
 *     has joints there
 */
public record DataEdge(
    Datum datum,
    Optional<Expression> level,
    boolean jump,
    boolean moving,
    boolean smoothable,
    List<Crossing> crossings,
    List<Narrow> layers) {
  /** With no thin zone beside it, as far as is known. */
  DataEdge(
      Datum datum,
      Optional<Expression> level,
      boolean jump,
      boolean moving,
      boolean smoothable,
      List<Crossing> crossings) {
    this(datum, level, jump, moving, smoothable, crossings, List.of());
  }

  DataEdge withLayers(List<Narrow> found) {
    return new DataEdge(datum, level, jump, moving, smoothable, crossings, found);
  }

  /**
   * A point of an edge.
   *
   * @param direction the axis along which the edge is crossed here
   * @param square whether the edge is at right angles to that direction
   * @param weight the jump of the datum or of its slope, times the length of edge that this point
   *     stands for, over the integral of the datum's magnitude
   */
  public record Crossing(Location place, int direction, boolean square, double weight) {
    /** One in the plane. */
    Crossing(Vector2 point, int direction, boolean square, double weight) {
      this(Location.of(point.x(), point.y()), direction, square, weight);
    }

    /** Its x and y. */
    public Vector2 point() {
      return new Vector2(place.along(0), place.along(1));
    }

    /** The coordinate at which the edge is crossed. */
    public double coordinate() {
      return place.along(direction);
    }
  }

  /** As it is at one time, with its level rewritten for that time. */
  DataEdge frozen(UnaryOperator<Expression> rewriting) {
    return new DataEdge(datum, level.map(rewriting), jump, false, smoothable, crossings, layers);
  }

  /** Whether a tensor grid can have joints all along it. */
  public boolean isStraight() {
    return !moving
        && !(jump && datum.kind() == Datum.Kind.DIFFERENTIATED)
        && crossings.stream().allMatch(Crossing::square);
  }

  /** Whether another is the same edge of the same datum, at another time. */
  boolean isLike(DataEdge other) {
    return datum.equals(other.datum) && level.equals(other.level) && jump == other.jump;
  }

  /** With those crossings of the same edge at another time that lie on other lines. */
  DataEdge with(DataEdge later) {
    Set<Double> known = crossings.stream().map(Crossing::coordinate).collect(Collectors.toSet());
    return new DataEdge(
        datum,
        level,
        jump,
        moving,
        smoothable && later.smoothable,
        Stream.concat(
                crossings.stream(),
                later.crossings.stream().filter(one -> !known.contains(one.coordinate())))
            .toList());
  }
}
