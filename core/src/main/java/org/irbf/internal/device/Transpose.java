package org.irbf.internal.device;

/** Whether a matrix enters an operation as it is stored or transposed. */
public enum Transpose {
  NO,
  YES;

  /** The rows of the matrix as the operation sees it. */
  public int rows(Matrix matrix) {
    return this == NO ? matrix.rows() : matrix.columns();
  }

  /** The columns of the matrix as the operation sees it. */
  public int columns(Matrix matrix) {
    return this == NO ? matrix.columns() : matrix.rows();
  }
}
