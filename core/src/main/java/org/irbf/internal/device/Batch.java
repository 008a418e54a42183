package org.irbf.internal.device;

import java.util.Objects;

/**
 * Matrices of one shape at equal distances in one memory.
 *
 * @param step how many doubles each starts after the one before; with 0, one input serves all
 */
public record Batch(Matrix first, long step, int count) {
  /** Refuses a batch that reaches outside its memory. */
  public Batch {
    Shapes.require(step >= 0 && count >= 0, "a batch");
    shifted(first, step * Math.max(0, count - 1));
  }

  /** A matrix cut into so many blocks of whole columns. */
  public static Batch sideBySide(Matrix all, int count) {
    Shapes.require(count > 0 && all.columns() % count == 0, "a batch");
    int width = all.columns() / count;
    return new Batch(all.columns(0, width), (long) width * all.stride(), count);
  }

  /** One of the matrices. */
  public Matrix get(int index) {
    return shifted(first, step * Objects.checkIndex(index, count));
  }

  private static Matrix shifted(Matrix matrix, long distance) {
    return new Matrix(
        matrix.memory(),
        matrix.offset() + distance,
        matrix.rows(),
        matrix.columns(),
        matrix.stride());
  }
}
