package org.irbf.internal.discretisation.blended;

import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;

/** The part of a wall between two neighbouring nodes. */
public record Rim(Piece piece, double from, double to) {
  /** The place at a share of the way. */
  public Place at(double share) {
    return new Place(piece, from + share * (to - from));
  }
}
