package org.irbf.plate.internal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.line.LineOperator;

/** A small matrix on the host, for composing the operators of one grid line. Immutable. */
final class HostMatrix {
  private final int rows;
  private final int columns;
  private final double[] values;

  /** The entries of a table. */
  interface Entries {
    double at(int row, int column);
  }

  HostMatrix(int rows, int columns, Entries entries) {
    this.rows = rows;
    this.columns = columns;
    values = new double[rows * columns];
    Arrays.setAll(values, k -> entries.at(k % rows, k / rows));
  }

  /** A derivative at the nodes, from the line's own data. */
  static HostMatrix of(LineOperator operator, int derivative) {
    int count = operator.line().nodes().length;
    double[] matrix = operator.matrix(derivative);
    return new HostMatrix(count, operator.line().size(), (i, j) -> matrix[i + j * count]);
  }

  /** Picks one of so many entries for each row; -1 picks none. */
  static HostMatrix picking(int rows, int columns, IntUnaryOperator picked) {
    return new HostMatrix(rows, columns, (i, j) -> picked.applyAsInt(i) == j ? 1 : 0);
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  double at(int row, int column) {
    return values[row + column * rows];
  }

  HostMatrix plus(HostMatrix other) {
    return new HostMatrix(rows, columns, (i, j) -> at(i, j) + other.at(i, j));
  }

  HostMatrix times(double factor) {
    return new HostMatrix(rows, columns, (i, j) -> factor * at(i, j));
  }

  HostMatrix times(HostMatrix other) {
    return new HostMatrix(
        rows,
        other.columns,
        (i, j) -> {
          double sum = 0;
          for (int k = 0; k < columns; k++) {
            sum += at(i, k) * other.at(k, j);
          }
          return sum;
        });
  }

  HostMatrix transposed() {
    return new HostMatrix(columns, rows, (i, j) -> at(j, i));
  }

  Matrix in(Arena arena) {
    return arena.matrix(rows, columns, values);
  }
}
