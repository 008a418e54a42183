package org.irbf.internal.line;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * The invertible map T from a line's data to their divided differences, in double-double. With z
 * the nodes, each end repeated once for each derivative there, entry i is f[z(i - L) .. z(i)] for
 * the order L, or f[z(0) .. z(i)] below it.
 */
final class DividedDifferences {
  private final Line line;
  private final int order;

  /**
   * 1 / (z(i) - z(i - level)), or null where the two coincide and a derivative is the difference.
   */
  private final @Nullable DD[][] reciprocals;

  /** Of order 0, the identity; otherwise of at least the order of the end derivatives. */
  DividedDifferences(Line line, int order) {
    this.line = line;
    this.order = order == 0 ? 0 : Math.max(order, line.endDerivatives());
    reciprocals = new DD[this.order + 1][line.size()];
    for (int level = 1; level <= this.order; level++) {
      for (int i = level; i < line.size(); i++) {
        if (line.node(i) != line.node(i - level)) {
          reciprocals[level][i] =
              DD.ofDifference(line.nodes()[line.node(i)], line.nodes()[line.node(i - level)])
                  .reciprocal();
        }
      }
    }
  }

  /** T data. */
  DD[] apply(DD[] data) {
    if (order == 0) {
      return data;
    }
    DD[] table = new DD[data.length];
    Arrays.setAll(table, i -> data[line.datum(line.node(i), 0)]);
    double factorial = 1;
    for (int level = 1; level <= order; level++) {
      factorial *= level;
      for (int i = table.length - 1; i >= level; i--) {
        DD reciprocal = reciprocals[level][i];
        table[i] =
            reciprocal == null
                ? data[line.datum(line.node(i), level)].divide(factorial)
                : table[i].subtract(table[i - 1]).multiply(reciprocal);
      }
    }
    return table;
  }

  /** Turns weights on the differences into weights on the data: the row times T. */
  double[] applyToRow(double[] row) {
    if (order == 0) {
      return row;
    }
    DD[] table = new DD[row.length];
    DD[] weights = new DD[row.length];
    Arrays.setAll(table, i -> DD.of(row[i]));
    Arrays.fill(weights, DD.ZERO);
    for (int level = order; level >= 1; level--) {
      for (int i = level; i < table.length; i++) {
        DD reciprocal = reciprocals[level][i];
        if (reciprocal == null) {
          int datum = line.datum(line.node(i), level);
          weights[datum] = weights[datum].add(table[i].divide(factorial(level)));
          table[i] = DD.ZERO;
        } else {
          table[i] = table[i].multiply(reciprocal);
          table[i - 1] = table[i - 1].subtract(table[i]);
        }
      }
    }
    for (int i = 0; i < table.length; i++) {
      int datum = line.datum(line.node(i), 0);
      weights[datum] = weights[datum].add(table[i]);
    }
    double[] result = new double[row.length];
    Arrays.setAll(result, i -> weights[i].doubleValue());
    return result;
  }

  private static double factorial(int n) {
    return n <= 1 ? 1 : n * factorial(n - 1);
  }
}
