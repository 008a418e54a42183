package org.irbf.fit;

import java.util.Arrays;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.line.Stencil;

/**
 * The result of a fit, or one of its derivatives. It needs no back end, and extrapolates poorly.
 */
public final class FittedFunction {
  private final Samples samples;
  private final Expression kernel;
  private final Expression trend;
  private final PointFunction kernelValues;
  private final PointFunction trendValues;
  private final double[] weights;
  private final double smoothing;
  private final int order;

  FittedFunction(
      Samples samples, Expression kernel, int[][] powers, double[] coefficients, double smoothing) {
    this(
        samples,
        kernel,
        polynomial(powers, coefficients),
        Arrays.copyOf(coefficients, samples.size()),
        smoothing,
        0);
  }

  private FittedFunction(
      Samples samples,
      Expression kernel,
      Expression trend,
      double[] weights,
      double smoothing,
      int order) {
    this.samples = samples;
    this.kernel = kernel;
    this.trend = trend;
    this.weights = weights;
    this.smoothing = smoothing;
    this.order = order;
    kernelValues = new PointFunction(kernel);
    trendValues = new PointFunction(trend);
  }

  private static Expression polynomial(int[][] powers, double[] coefficients) {
    Expression sum = Expression.of(0);
    for (int k = 0; k < powers.length; k++) {
      Expression term = Expression.of(coefficients[coefficients.length - powers.length + k]);
      for (int n = 0; n < powers[k][0] + powers[k][1]; n++) {
        term = term.times(n < powers[k][0] ? Symbol.X : Symbol.Y);
      }
      sum = sum.plus(term);
    }
    return sum;
  }

  /** The value at a point of the line. */
  public double at(double x) {
    if (samples.isPlane()) {
      throw new IllegalStateException("a fit in the plane needs x and y");
    }
    return at(x, 0);
  }

  /** The value at a point of the plane. A fit on a line ignores y. */
  public double at(double x, double y) {
    return scaled(samples.scaledX(x), samples.isPlane() ? samples.scaledY(y) : 0)
        / Math.pow(samples.radius(), order);
  }

  double scaled(double x, double y) {
    double[] dx = new double[weights.length];
    double[] dy = new double[weights.length];
    Arrays.setAll(dx, k -> x - samples.x()[k]);
    Arrays.setAll(dy, k -> y - samples.y()[k]);
    return trendValues.at(x, y) + new Stencil(0, weights).apply(kernelValues.at(dx, dy), 0, 1);
  }

  /** Its derivative, so many times along x and y; at most four times in all. */
  public FittedFunction derivative(int x, int y) {
    if (Math.min(x, y) < 0
        || Math.max(x, y) > 4
        || order + x + y > 4
        || (y > 0 && !samples.isPlane())) {
      throw new IllegalArgumentException(
          "a fit has derivatives up to the fourth, along its own coordinates");
    }
    Expression newKernel = kernel;
    Expression newTrend = trend;
    for (int k = 0; k < x + y; k++) {
      newKernel = k < x ? newKernel.dx() : newKernel.dy();
      newTrend = k < x ? newTrend.dx() : newTrend.dy();
    }
    return new FittedFunction(samples, newKernel, newTrend, weights, smoothing, order + x + y);
  }

  /** The smoothing that was given or chosen. */
  public double smoothing() {
    return smoothing;
  }

  /** The root mean square distance of the data from the fit. */
  public double misfit() {
    return smoothing
        * Math.sqrt(Arrays.stream(weights).map(weight -> weight * weight).average().orElseThrow());
  }
}
