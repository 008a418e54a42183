package org.irbf.internal.outline;

/** A smooth part of one wall, for t from 0 to 1. In an outline the region lies to its left. */
public record Piece(String wall, Arc arc) {
  /** A curve's velocity may vanish at a corner, so its direction there is read this far inside. */
  private static final double INSIDE = 1e-6;

  /** The point r(t). */
  public Vector2 at(double t) {
    return arc.derivative(0, t);
  }

  /** dr/dt. */
  public Vector2 velocity(double t) {
    return arc.derivative(1, t);
  }

  /** The unit tangent. */
  public Vector2 tangent(double t) {
    Vector2 velocity = velocity(t);
    if (t < INSIDE || t > 1 - INSIDE) {
      Vector2 inside = velocity(t < 0.5 ? INSIDE : 1 - INSIDE);
      velocity = velocity.length() < inside.length() / 2 ? inside : velocity;
    }
    return velocity.times(1 / velocity.length());
  }

  /** The unit normal that points out of the region. */
  public Vector2 normal(double t) {
    Vector2 tangent = tangent(t);
    return new Vector2(tangent.y(), -tangent.x());
  }

  /** The curvature, positive where the region is convex. */
  public double curvature(double t) {
    Vector2 velocity = velocity(t);
    return velocity.cross(arc.derivative(2, t)) / Math.pow(velocity.length(), 3);
  }

  /** Whether it is a straight line, run at constant speed. */
  public boolean isStraight() {
    return arc.steps() == 1;
  }
}
