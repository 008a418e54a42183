package org.irbf.internal.line;

import java.util.function.DoubleUnaryOperator;

/** Gauss-Legendre quadrature. */
public final class GaussRule {
  /** Exact to degree 11. */
  public static final GaussRule SIX_POINTS = new GaussRule(6);

  private final double[] points;
  private final double[] weights;

  /** The rule with so many points, which are the roots of a Legendre polynomial. */
  public GaussRule(int size) {
    points = new double[size];
    weights = new double[size];
    for (int k = 0; k < size; k++) {
      double x = -Math.cos(Math.PI * (k + 0.75) / (size + 0.5));
      double slope = 0;
      for (int iteration = 0; iteration < 8; iteration++) {
        double value = 1;
        double previous = 0;
        for (int degree = 1; degree <= size; degree++) {
          double next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
          previous = value;
          value = next;
        }
        slope = size * (x * value - previous) / (x * x - 1);
        x -= value / slope;
      }
      points[k] = x;
      weights[k] = 2 / ((1 - x * x) * slope * slope);
    }
  }

  /** The number of points. */
  public int size() {
    return points.length;
  }

  /** Point k on an interval. */
  public double point(int k, double from, double to) {
    return (from + to) / 2 + (to - from) / 2 * points[k];
  }

  /** Weight k on an interval. */
  public double weight(int k, double from, double to) {
    return (to - from) / 2 * weights[k];
  }

  /** The integral of a function over an interval. */
  public double integrate(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    for (int k = 0; k < points.length; k++) {
      sum += weight(k, from, to) * function.applyAsDouble(point(k, from, to));
    }
    return sum;
  }
}
