package org.irbf.internal.device.cpu;

import java.util.Arrays;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Sparse;
import org.irbf.internal.thread.Cancellation;

/** Products with sparse matrices, over a range of rows. */
final class SparseLoops {
  /** Rows whose values are fetched together. */
  private static final int BATCH = 1024;

  private SparseLoops() {}

  /** y = A x, with x already in an array. */
  static void multiply(Sparse a, double[] x, Matrix y, int first, int end) {
    int[] starts = HostIndices.of(a.starts());
    int[] columns = HostIndices.of(a.columns());
    Scratch scratch = Scratch.current();
    double[] sums = scratch.array(2, BATCH);
    for (int batch = first; batch < end; batch += BATCH) {
      int count = Math.min(BATCH, end - batch);
      int base = starts[batch];
      double[] values = scratch.copyOf(1, a.values().rows(base, starts[batch + count] - base));
      for (int i = 0; i < count; i++) {
        double sum = 0;
        for (int k = starts[batch + i]; k < starts[batch + i + 1]; k++) {
          sum += values[k - base] * x[columns[k]];
        }
        sums[i] = sum;
      }
      Storage.write(sums, y.rows(batch, count));
    }
  }

  /** The values of C = A B. */
  static void multiply(Sparse a, Sparse b, Sparse c, int first, int end) {
    int[] starts = HostIndices.of(c.starts());
    int[] columns = HostIndices.of(c.columns());
    Scratch scratch = Scratch.current();
    double[] sums = scratch.array(0, b.width());
    for (int row = first; row < end; row++) {
      Cancellation.check();
      int base = starts[row];
      int count = starts[row + 1] - base;
      for (int k = 0; k < count; k++) {
        sums[columns[base + k]] = 0;
      }
      addRow(a, b, row, sums, scratch);
      double[] values = scratch.array(1, count);
      for (int k = 0; k < count; k++) {
        values[k] = sums[columns[base + k]];
      }
      Storage.of(c.values()).write(c.values().offset() + base, values, 0, count);
    }
  }

  /** The columns of C = (A B) transposed. */
  static void multiplyIntoColumns(Sparse a, Sparse b, Matrix c, int first, int end) {
    Scratch scratch = Scratch.current();
    double[] sums = scratch.array(0, b.width());
    for (int row = first; row < end; row++) {
      Cancellation.check();
      Arrays.fill(sums, 0, b.width(), 0);
      addRow(a, b, row, sums, scratch);
      Storage.write(sums, c.column(row));
    }
  }

  /** Adds one row of A B to a dense row. */
  private static void addRow(Sparse a, Sparse b, int row, double[] sums, Scratch scratch) {
    int[] starts = HostIndices.of(a.starts());
    int[] columns = HostIndices.of(a.columns());
    int[] innerStarts = HostIndices.of(b.starts());
    int[] innerColumns = HostIndices.of(b.columns());
    int count = starts[row + 1] - starts[row];
    double[] factors = scratch.array(1, count);
    Storage.of(a.values()).read(a.values().offset() + starts[row], factors, 0, count);
    for (int k = 0; k < count; k++) {
      int inner = columns[starts[row] + k];
      int base = innerStarts[inner];
      int length = innerStarts[inner + 1] - base;
      double[] values = scratch.array(2, length);
      Storage.of(b.values()).read(b.values().offset() + base, values, 0, length);
      double factor = factors[k];
      for (int l = 0; l < length; l++) {
        sums[innerColumns[base + l]] += factor * values[l];
      }
    }
  }
}
