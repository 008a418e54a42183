package org.irbf.internal.line;

/**
 * Weights on consecutive data of a line.
 *
 * @param first the index of the first datum
 * @param weights shared, and not to be changed
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record Stencil(int first, double[] weights) {

  /**
   * The finite difference for a derivative at a node: that of the polynomial through the nearest 3
   * data for derivatives 1 and 2, the nearest 5 for 3 and 4, and so on.
   */
  public static Stencil difference(Line line, int node, int derivative) {
    if (line.datum(node, derivative) >= 0) {
      return new Stencil(line.datum(node, derivative), new double[] {1});
    }
    return difference(
        line, node, derivative, Math.min(line.size(), derivative + 1 + derivative % 2));
  }

  /** The same, through so many data. */
  public static Stencil difference(Line line, int node, int derivative, int count) {
    int first = Math.max(0, Math.min(line.size() - count, line.datum(node, 0) - count / 2));
    double[] nodes = line.nodes();

    // Newton's form: table[i] holds a divided difference as weights on the data, and product the
    // Taylor coefficients at the node of (x - z0) .. (x - z(level - 1)).
    double[][] table = new double[count][count];
    for (int i = 0; i < count; i++) {
      table[i][line.datum(line.node(first + i), 0) - first] = 1;
    }
    double[] product = new double[count + 1];
    product[0] = 1;
    double[] weights = new double[count];
    double factorial = 1;
    double derivativeFactorial = 1;
    for (int level = 1; level < count; level++) {
      factorial *= level;
      derivativeFactorial *= level <= derivative ? level : 1;
      double shift = nodes[node] - nodes[line.node(first + level - 1)];
      for (int k = level; k >= 0; k--) {
        product[k] = product[k] * shift + (k > 0 ? product[k - 1] : 0);
      }
      for (int i = count - 1; i >= level; i--) {
        int to = line.node(first + i);
        int from = line.node(first + i - level);
        for (int j = 0; j < count; j++) {
          if (to == from) {
            table[i][j] = first + j == line.datum(to, level) ? 1 / factorial : 0;
          } else {
            table[i][j] = (table[i][j] - table[i - 1][j]) / (nodes[to] - nodes[from]);
          }
        }
      }
      for (int j = 0; j < count; j++) {
        weights[j] += table[level][j] * product[derivative];
      }
    }
    for (int j = 0; j < count; j++) {
      weights[j] *= derivativeFactorial;
    }
    return new Stencil(first, weights);
  }

  /** Adds it to weights on all data. */
  public void addTo(double[] all) {
    for (int k = 0; k < weights.length; k++) {
      all[first + k] += weights[k];
    }
  }

  /** The weighted sum of data that lie in an array from an offset, a stride apart. */
  public double apply(double[] data, int offset, int stride) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * data[offset + (first + k) * stride];
    }
    return sum;
  }
}
