package org.irbf.geometry;

import java.util.List;

/** Where a problem is posed: an interval or a region of the plane, bounded by named walls. */
public sealed interface Domain permits Interval, Region {
  /** The names of its walls. */
  List<String> walls();

  /** Whether a point lies inside it or on a wall. */
  boolean contains(double x, double y);

  /** The smallest rectangle that holds it. */
  Rectangle bounds();

  /** The names of those of its walls that are holes. */
  default List<String> holes() {
    return List.of();
  }
}
