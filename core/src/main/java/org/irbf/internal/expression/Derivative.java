package org.irbf.internal.expression;

import org.jspecify.annotations.Nullable;

/** A field differentiated so many times along x, along y and in time. */
public record Derivative(String field, int x, int y, int t) implements Variable {
  /** The field itself. */
  public static Derivative of(String field) {
    return new Derivative(field, 0, 0, 0);
  }

  /** The number of derivatives in space. */
  public int order() {
    return x + y;
  }

  @Override
  public Derivative dx() {
    return new Derivative(field, x + 1, y, t);
  }

  @Override
  public Derivative dy() {
    return new Derivative(field, x, y + 1, t);
  }

  /** One more derivative in time. */
  public Derivative dt() {
    return new Derivative(field, x, y, t + 1);
  }

  // Written out, because the generated forms are slow until compiled and this is a busy key.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Derivative that
        && x == that.x
        && y == that.y
        && t == that.t
        && field.equals(that.field);
  }

  @Override
  public int hashCode() {
    return ((field.hashCode() * 31 + x) * 31 + y) * 31 + t;
  }
}
