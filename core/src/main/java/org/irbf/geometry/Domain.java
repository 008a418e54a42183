package org.irbf.geometry;

import java.util.List;

/** A region of the plane, bounded by named walls. */
public sealed interface Domain permits Rectangle {
  /** The names of its walls. */
  List<String> walls();

  /** Whether a point lies inside it or on a wall. */
  boolean contains(double x, double y);

  /** The smallest rectangle that holds it. */
  Rectangle bounds();
}
