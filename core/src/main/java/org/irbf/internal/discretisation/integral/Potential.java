package org.irbf.internal.discretisation.integral;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;

/**
 * A field inside a region: the integral over the walls of each density times its kernel, plus a
 * particular solution for the sources.
 *
 * @param kernels one for each density, in the target (x, y), the wall's point and its normal
 * @param particular a combination of derivatives of fields chi, each named for its source f, with
 *     lap(lap(chi)) = f
 */
public record Potential(List<Expression> kernels, Expression particular) {
  static final Symbol WALL_X = new Symbol("(wall x)");
  static final Symbol WALL_Y = new Symbol("(wall y)");
  static final Symbol NORMAL_X = new Symbol("(normal x)");
  static final Symbol NORMAL_Y = new Symbol("(normal y)");

  /** The derivative along x. */
  public Potential dx() {
    return map(Expression::dx);
  }

  /** The derivative along y. */
  public Potential dy() {
    return map(Expression::dy);
  }

  /** this - other. */
  public Potential minus(Potential other) {
    return new Potential(
        IntStream.range(0, kernels.size())
            .mapToObj(k -> kernels.get(k).minus(other.kernels.get(k)))
            .toList(),
        particular.minus(other.particular));
  }

  private Potential map(UnaryOperator<Expression> change) {
    return new Potential(kernels.stream().map(change).toList(), change.apply(particular));
  }
}
