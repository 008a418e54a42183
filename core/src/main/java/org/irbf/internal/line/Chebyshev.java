package org.irbf.internal.line;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * Tk, integrated term by term: the integral of Tk is T(k+1) / (2 (k + 1)) - T(k-1) / (2 (k - 1)).
 */
final class Chebyshev implements Basis {
  @Override
  public int size(int nodes, int data, int order) {
    return data - order;
  }

  @Override
  public int differenceOrder(int order) {
    return 0;
  }

  @Override
  public Samples sample(double[] nodes, double[] points, int size, int order) {
    double[][] polynomials = new double[size + order + 1][points.length];
    Arrays.fill(polynomials[0], 1);
    polynomials[1] = points;
    for (int k = 2; k < polynomials.length; k++) {
      for (int i = 0; i < points.length; i++) {
        polynomials[k][i] = 2 * points[i] * polynomials[k - 1][i] - polynomials[k - 2][i];
      }
    }
    return (function, integrals) -> {
      double[] series = new double[function + 1];
      series[function] = 1;
      for (int k = 0; k <= order; k++) {
        for (int i = 0; i < points.length; i++) {
          double sum = 0;
          for (int degree = Math.max(0, function - k); degree < series.length; degree++) {
            sum += series[degree] * polynomials[degree][i];
          }
          integrals[k][i] = DD.of(sum);
        }
        series = integrated(series);
      }
    };
  }

  private static double[] integrated(double[] series) {
    double[] result = new double[series.length + 1];
    for (int k = 0; k < series.length; k++) {
      result[k + 1] += series[k] / (k == 0 ? 1 : 2 * (k + 1));
      if (k > 1) {
        result[k - 1] -= series[k] / (2 * (k - 1));
      }
    }
    return result;
  }
}
