package org.irbf.internal.expression;

import java.util.function.DoubleBinaryOperator;
import org.irbf.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A function of x and y that only the host can evaluate, such as a user's lambda. */
public final class DataFunction implements Variable {
  private final DoubleBinaryOperator function;
  private final @Nullable Expression alongX;
  private final @Nullable Expression alongY;

  /** A function whose derivatives are not known. */
  public DataFunction(DoubleBinaryOperator function) {
    this(function, null, null);
  }

  /** A function with those derivatives that are known. */
  public DataFunction(
      DoubleBinaryOperator function, @Nullable Expression alongX, @Nullable Expression alongY) {
    this.function = function;
    this.alongX = alongX;
    this.alongY = alongY;
  }

  /** The value at a point. */
  public double at(double x, double y) {
    return function.applyAsDouble(x, y);
  }

  Expression derivative(Symbol coordinate) {
    Expression known = coordinate.equals(Symbol.X) ? alongX : alongY;
    if (known == null) {
      throw new InvalidInputException(
          "", "a Java function cannot be differentiated; give this value as a parsed formula");
    }
    return known;
  }
}
