package org.irbf.internal.roots;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Where a function of one variable changes sign, or a condition stops holding. */
public final class Roots {
  private static final double EPSILON = Math.ulp(1.0);

  private Roots() {}

  /** Two close points, of which a condition holds at the first and fails at the second. */
  public record Bracket(double holds, double fails) {}

  /** A root of a continuous function, to rounding error; from must be less than to. */
  public static double between(DoubleUnaryOperator function, double from, double to) {
    return between(
        function,
        from,
        function.applyAsDouble(from),
        to,
        function.applyAsDouble(to),
        EPSILON / 4 * (to - from));
  }

  /**
   * A root by Brent's method, from known values at the ends. If those do not differ in sign, it is
   * the end whose value is smaller in size. The search stops at once at a value of 0 or NaN.
   *
   * @param accuracy the absolute error that is allowed
   */
  public static double between(
      DoubleUnaryOperator function,
      double from,
      double atFrom,
      double to,
      double atTo,
      double accuracy) {
    if (!(Math.signum(atFrom) * Math.signum(atTo) < 0)) {
      return Math.abs(atFrom) <= Math.abs(atTo) ? from : to;
    }
    // Scaled, since the solver multiplies values to compare their signs, which could underflow.
    double scale = Math.abs(atFrom - atTo);
    DoubleUnaryOperator scaled =
        x -> {
          double value = x == from ? atFrom : x == to ? atTo : function.applyAsDouble(x);
          return Double.isNaN(value) ? 0 : value / scale;
        };
    double secant = Math.min(to, from + (to - from) * Math.abs(atFrom) / scale);
    return new BrentSolver(EPSILON / 2, accuracy, 0).findRoot(scaled, from, secant, to);
  }

  /** Bisects so many times, where a condition holds at from and fails at to. */
  public static Bracket bisect(DoublePredicate condition, double from, double to, int halvings) {
    double holds = from;
    double fails = to;
    for (int round = 0; round < halvings; round++) {
      double middle = (holds + fails) / 2;
      if (condition.test(middle)) {
        holds = middle;
      } else {
        fails = middle;
      }
    }
    return new Bracket(holds, fails);
  }
}
