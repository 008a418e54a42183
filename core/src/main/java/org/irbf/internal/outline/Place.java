package org.irbf.internal.outline;

/** A point on a wall. */
public record Place(Piece piece, double t) {
  /** Where it is. */
  public Vector point() {
    return piece.at(t);
  }
}
