package org.irbf.internal.outline;

/**
 * Where one piece ends and the next begins.
 *
 * @param angle the opening on the region's side: pi where the wall runs straight on, and more at a
 *     re-entrant corner
 */
public record Joint(Piece before, Piece after, double angle) {
  /** Where it is. */
  public Vector2 point() {
    return after.at(0);
  }

  /** Whether it turns by over 15 degrees, more than a polygon does that stands for a curve. */
  public boolean isCorner() {
    return Math.abs(angle - Math.PI) > Math.PI / 12;
  }

  /** Whether the direction changes here, and not merely the wall's name or curvature. */
  public boolean isSharp() {
    return Math.abs(angle - Math.PI) > 1e-6;
  }
}
