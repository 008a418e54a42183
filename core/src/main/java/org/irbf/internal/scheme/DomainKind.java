package org.irbf.internal.scheme;

import org.irbf.geometry.Box;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.outline.Piece;

/** The kinds of domain, as far as schemes tell them apart. */
public enum DomainKind {
  /** No domain at all, as for particles. */
  NONE("no domain"),
  /** An interval. */
  INTERVAL("an interval"),
  /** A rectangle without holes. */
  RECTANGLE("a rectangle"),
  /** Any other region whose walls all run along the axes. */
  RECTILINEAR("a region with walls along the axes"),
  /** A region with a curved or slanted wall. */
  CURVED("a region with curved or slanted walls"),
  /** A box. */
  BOX("a box");

  private final String words;

  DomainKind(String words) {
    this.words = words;
  }

  /** That of a domain. */
  public static DomainKind of(Domain domain) {
    if (domain instanceof Rectangle) {
      return RECTANGLE;
    }
    if (!(domain instanceof Region region)) {
      return domain instanceof Box ? BOX : INTERVAL;
    }
    for (Piece piece : region.outline().pieces()) {
      if (!piece.isStraight() || Math.abs(piece.tangent(0).x() * piece.tangent(0).y()) >= 1e-12) {
        return CURVED;
      }
    }
    return RECTILINEAR;
  }

  /** For people: "a rectangle". */
  public String words() {
    return words;
  }
}
