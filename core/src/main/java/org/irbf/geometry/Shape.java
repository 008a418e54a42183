package org.irbf.geometry;

import org.irbf.internal.outline.Vector2;

/** The inside of one closed outline. */
public sealed interface Shape extends Region permits Rectangle, Ellipse, Polygon, Curve {
  /** The centroid. */
  default Point centre() {
    Vector2 centroid = outline().outer().centroid();
    return new Point(centroid.x(), centroid.y());
  }
}
