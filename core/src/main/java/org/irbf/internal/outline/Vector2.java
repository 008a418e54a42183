package org.irbf.internal.outline;

import org.irbf.internal.text.Numbers;

/** A position or a direction in the plane. */
public record Vector2(double x, double y) {
  /** this + other. */
  public Vector2 plus(Vector2 other) {
    return new Vector2(x + other.x, y + other.y);
  }

  /** this - other. */
  public Vector2 minus(Vector2 other) {
    return new Vector2(x - other.x, y - other.y);
  }

  /** factor * this. */
  public Vector2 times(double factor) {
    return new Vector2(factor * x, factor * y);
  }

  /** Each coordinate in a unit of its own. */
  public Vector2 over(Vector2 units) {
    return new Vector2(x / units.x, y / units.y);
  }

  /** The scalar product. */
  public double dot(Vector2 other) {
    return x * other.x + y * other.y;
  }

  /** x other.y - y other.x, which is positive if the other points to the left of this. */
  public double cross(Vector2 other) {
    return x * other.y - y * other.x;
  }

  /** The Euclidean length. */
  public double length() {
    return Math.sqrt(x * x + y * y);
  }

  /** The anticlockwise angle from this direction to the other, from -pi to pi. */
  public double angleTo(Vector2 other) {
    return Math.atan2(cross(other), dot(other));
  }

  /** The nearest point of the straight line between two others. */
  public Vector2 onSegment(Vector2 start, Vector2 end) {
    Vector2 chord = end.minus(start);
    double share = minus(start).dot(chord) / chord.dot(chord);
    return start.plus(chord.times(share > 0 ? Math.min(1, share) : 0));
  }

  /** x for direction 0, and y for direction 1. */
  public double along(int direction) {
    return direction == 0 ? x : y;
  }

  /** As people read it: (0.5, 1). */
  @Override
  public String toString() {
    return "(" + Numbers.rounded(x, 6) + ", " + Numbers.rounded(y, 6) + ")";
  }
}
