package org.irbf.internal.discretisation.blended;

/**
 * Some functions at some points, with a row for each point.
 *
 * @param dual the functions that stand in for them in a field like a pressure, which is as singular
 *     at a tip as their gradients; the very same array if no slit is near
 * @param dx their slopes along x; no rows if those were not asked for
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record Sampling(double[][] value, double[][] dual, double[][] dx, double[][] dy) {
  /** All zero. */
  static Sampling empty(int points, int functions, boolean duals, boolean slopes) {
    double[][] value = new double[points][functions];
    return new Sampling(
        value,
        duals ? new double[points][functions] : value,
        new double[slopes ? points : 0][functions],
        new double[slopes ? points : 0][functions]);
  }

  boolean hasSlopes() {
    return dx.length > 0;
  }

  /** The inner product of a row with as many entries of another. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** target += factor * row. */
  public static void add(double factor, double[] row, double[] target) {
    for (int k = 0; k < row.length; k++) {
      target[k] += factor * row[k];
    }
  }
}
