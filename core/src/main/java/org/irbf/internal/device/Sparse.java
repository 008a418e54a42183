package org.irbf.internal.device;

/**
 * A sparse matrix on a device, in compressed rows: row i has {@code values[k]} in column {@code
 * columns[k]} for {@code starts[i] <= k < starts[i + 1]}, with the columns rising.
 */
public record Sparse(int width, Indices starts, Indices columns, Matrix values) {
  /** The number of rows. */
  public int height() {
    return starts.length() - 1;
  }
}
