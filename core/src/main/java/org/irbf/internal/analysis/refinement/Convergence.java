package org.irbf.internal.analysis.refinement;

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
    double low = 0;
    double high = HIGHEST_ORDER;
    for (int round = 0; round < 40; round++) {
      double order = (low + high) / 2;
      double ratio = (1 - rate(order)) / (Math.pow(first, -order) - 1);
      if (now <= ratio * before) {
        low = order;
      } else {
        high = order;
      }
    }
    return low;
  }

  /** The factor by which the last grid shrinks an error of this order. */
  double rate(double order) {
    return Math.pow(second, order);
  }
}
