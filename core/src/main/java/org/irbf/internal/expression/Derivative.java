package org.irbf.internal.expression;

import org.jspecify.annotations.Nullable;

/** A partial derivative of a field, or a named operator on it, differentiated t times in time. */
public record Derivative(String field, SpatialOperator operator, int t) implements Variable {
  /** The field itself. */
  public static Derivative of(String field) {
    return of(field, MultiIndex.ZERO);
  }

  /** A partial derivative in space. */
  public static Derivative of(String field, MultiIndex index) {
    return new Derivative(field, index, 0);
  }

  /** Its derivatives in space. A named operator has none. */
  public MultiIndex index() {
    return operator instanceof MultiIndex index ? index : MultiIndex.ZERO;
  }

  /** Whether nothing is done to the field in space. */
  public boolean isValue() {
    return operator.equals(MultiIndex.ZERO);
  }

  /** The number of derivatives in space. */
  public int order() {
    return index().order();
  }

  /** The number of derivatives along x. */
  public int x() {
    return index().get(0);
  }

  /** The number of derivatives along y. */
  public int y() {
    return index().get(1);
  }

  /** With so many more derivatives along an axis, or fewer if the number is negative. */
  public Derivative along(int axis, int times) {
    if (operator instanceof NamedOperator) {
      throw new IllegalArgumentException(
          "the operator " + operator + " cannot be differentiated; define a field as its result");
    }
    return new Derivative(field, index().plus(axis, times), t);
  }

  @Override
  public Derivative along(int axis) {
    return along(axis, 1);
  }

  @Override
  public Derivative dx() {
    return along(0);
  }

  @Override
  public Derivative dy() {
    return along(1);
  }

  /** One more derivative in time. */
  public Derivative dt() {
    return inTime(t + 1);
  }

  /** The same in space, with this many derivatives in time. */
  public Derivative inTime(int times) {
    return new Derivative(field, operator, times);
  }

  /** The same of another field. */
  public Derivative withField(String other) {
    return new Derivative(other, operator, t);
  }

  // Written out, because the generated forms are slow until compiled and this is a busy key.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Derivative that
        && t == that.t
        && operator.equals(that.operator)
        && field.equals(that.field);
  }

  @Override
  public int hashCode() {
    return (field.hashCode() * 1_000_003 + operator.hashCode()) * 31 + t;
  }
}
