package org.irbf.internal.discretisation.blended;

import java.util.ArrayList;
import java.util.List;

/** Gram and Schmidt's process, for the few polynomials of one patch or triangle. */
public final class Orthonormal {
  private final double[] weights;
  private final List<double[]> rows = new ArrayList<>();

  /** The inner product weighs the first entries of a row; any further ones are carried along. */
  public Orthonormal(double[] weights) {
    this.weights = weights;
  }

  /** Takes over a row, unless less than a share of its length is new; tells whether it did. */
  public boolean add(double[] row, double share) {
    double before = product(row, row);
    remove(row);
    remove(row);
    double after = product(row, row);
    if (!(after > share * share * before)) {
      return false;
    }
    double scale = 1 / Math.sqrt(after);
    for (int k = 0; k < row.length; k++) {
      row[k] *= scale;
    }
    return rows.add(row);
  }

  private void remove(double[] row) {
    for (double[] other : rows) {
      Sampling.add(-product(row, other), other, row);
    }
  }

  /** The orthonormal rows, in the order they came. */
  public List<double[]> rows() {
    return rows;
  }

  private double product(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * a[k] * b[k];
    }
    return sum;
  }
}
