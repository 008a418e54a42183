package org.irbf.internal.outline;

/** A point on a wall. */
public record Place(Piece piece, double t) {
  /** The unit normal that points out of the region. */
  public Vector2 normal() {
    return piece.normal(t);
  }

  /** Where it is. */
  public Vector2 point() {
    return piece.at(t);
  }
}
