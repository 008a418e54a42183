package org.irbf.internal.expression;

import org.jspecify.annotations.Nullable;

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

  // Written out, because the generated forms are slow until compiled and this is a busy key.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Symbol that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
