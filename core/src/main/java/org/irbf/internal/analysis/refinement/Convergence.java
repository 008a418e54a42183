package org.irbf.internal.analysis.refinement;

import org.irbf.internal.roots.Roots;

/**
 * The order at which three answers converge. If the error is C h^p, the second of their two changes
 * is (h1^p - h2^p) / (h0^p - h1^p) times the first (Celik et al. 2008).
 *
 * @param first h1 / h0, the ratio of the first two grids' spacings
 * @param second h2 / h1
 */
record Convergence(double first, double second) {
  private static final double HIGHEST_ORDER = 200;

  /** The order that two changes show; 0 if they do not shrink as any positive order has them. */
  double order(double before, double now) {
    return Roots.bisect(order -> now <= ratio(order) * before, 0, HIGHEST_ORDER, 40).holds();
  }

  /** The second change over the first, at this order. */
  private double ratio(double order) {
    return (1 - rate(order)) / (Math.pow(first, -order) - 1);
  }

  /** The factor by which the last grid shrinks an error of this order. */
  double rate(double order) {
    return Math.pow(second, order);
  }
}
