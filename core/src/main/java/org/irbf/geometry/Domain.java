package org.irbf.geometry;

import java.util.List;

/**
 * Where a problem is posed: an interval, a region of the plane or a box, bounded by named walls.
 */
public sealed interface Domain permits Interval, Region, Box {
  /** The names of its walls. */
  List<String> walls();

  /** Whether a point lies inside it or on a wall. */
  boolean contains(double x, double y);

  /** The same for a point in space. Only a box depends on z. */
  default boolean contains(double x, double y, double z) {
    return contains(x, y);
  }

  /** The smallest rectangle that holds it. */
  Rectangle bounds();

  /** The names of those of its walls that are holes. */
  default List<String> holes() {
    return List.of();
  }
}
