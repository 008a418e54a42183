package org.irbf.internal.expression;

/** A coordinate, or a parameter that is the same everywhere. */
public record Symbol(String name) implements Variable {
  /** The first coordinate. */
  public static final Symbol X = new Symbol("x");

  /** The second coordinate. */
  public static final Symbol Y = new Symbol("y");

  /** Time. */
  public static final Symbol T = new Symbol("t");

  /** Whether it is x or y. */
  public boolean isCoordinate() {
    return equals(X) || equals(Y);
  }
}
