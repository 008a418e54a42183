package org.irbf.internal.device;

/**
 * A column-major view of device memory: entry (i, j) is at offset + i + j stride. A vector is a
 * matrix of one column. Views share their memory and own nothing.
 */
public record Matrix(Memory memory, long offset, int rows, int columns, int stride) {
  /** Refuses a view that reaches outside its memory. */
  public Matrix {
    boolean empty = rows == 0 || columns == 0;
    if (offset < 0
        || rows < 0
        || columns < 0
        || stride < Math.max(1, rows)
        || (!empty && offset + (columns - 1L) * stride + rows > memory.length())) {
      throw new IllegalArgumentException(
          "a "
              + rows
              + " x "
              + columns
              + " view at "
              + offset
              + " with stride "
              + stride
              + " does not fit "
              + memory.length()
              + " doubles");
    }
  }

  /** A view without gaps between its columns. */
  public static Matrix packed(Memory memory, long offset, int rows, int columns) {
    return new Matrix(memory, offset, rows, columns, Math.max(1, rows));
  }

  /** The number of entries. */
  public long size() {
    return (long) rows * columns;
  }

  /** Whether the entries are consecutive in memory. */
  public boolean isPacked() {
    return columns <= 1 || stride == rows || rows == 0;
  }

  /** The block of the given height and width whose first entry is (row, column). */
  public Matrix block(int row, int column, int height, int width) {
    if (row < 0 || column < 0 || row + height > rows || column + width > columns) {
      throw new IllegalArgumentException(
          "the block lies outside a " + rows + " x " + columns + " matrix");
    }
    return new Matrix(memory, offset + row + (long) column * stride, height, width, stride);
  }

  /** So many whole columns, from the first one named. */
  public Matrix columns(int first, int count) {
    return block(0, first, rows, count);
  }

  /** One column. */
  public Matrix column(int index) {
    return columns(index, 1);
  }

  /** So many whole rows, from the first one named: of a vector, a segment. */
  public Matrix rows(int first, int count) {
    return block(first, 0, count, columns);
  }

  /** The same consecutive entries in another shape. */
  public Matrix reshaped(int height, int width) {
    if (!isPacked() || (long) height * width != size()) {
      throw new IllegalArgumentException(
          "cannot view " + rows + " x " + columns + " as " + height + " x " + width);
    }
    return packed(memory, offset, height, width);
  }

  /** The same consecutive entries as one column. */
  public Matrix asVector() {
    return reshaped(Math.toIntExact(size()), 1);
  }
}
