package org.irbf.internal.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A coordinate, or a parameter that is the same everywhere. */
public record Symbol(String name) implements Variable {
  /** The first coordinate. */
  public static final Symbol X = new Symbol("x");

  /** The second coordinate. */
  public static final Symbol Y = new Symbol("y");

  /** The third coordinate. No formula can spell it, so that z stays a free name in the plane. */
  public static final Symbol Z = new Symbol("(z)");

  /** The coordinates, by axis. */
  public static final List<Symbol> COORDINATES = List.of(X, Y, Z);

  /** Time. */
  public static final Symbol T = new Symbol("t");

  /** Whether it is a coordinate in space. */
  public boolean isCoordinate() {
    return axis() >= 0;
  }

  /** The axis whose coordinate it is, or -1. */
  public int axis() {
    return COORDINATES.indexOf(this);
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
