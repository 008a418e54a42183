package org.irbf.internal.expression;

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
}
