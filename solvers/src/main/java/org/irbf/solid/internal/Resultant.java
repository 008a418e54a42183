package org.irbf.solid.internal;

import org.irbf.internal.outline.Vector2;

/**
 * The sum of some forces.
 *
 * @param moment anticlockwise, about the origin
 * @param gross the sum of their magnitudes
 */
public record Resultant(Vector2 force, double moment, double gross) {
  /** Of none. */
  public static final Resultant ZERO = new Resultant(new Vector2(0, 0), 0, 0);

  /** Of one force at a point. */
  public static Resultant of(Vector2 point, Vector2 force) {
    return new Resultant(force, point.cross(force), force.length());
  }

  /** Of these forces and others. */
  public Resultant plus(Resultant other) {
    return new Resultant(force.plus(other.force), moment + other.moment, gross + other.gross);
  }

  /** Of a multiple of these forces. */
  public Resultant times(double factor) {
    return new Resultant(force.times(factor), factor * moment, Math.abs(factor) * gross);
  }

  /** The moment about a point. */
  public double momentAbout(Vector2 point) {
    return moment - point.cross(force);
  }
}
