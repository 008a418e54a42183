package org.irbf.gpu.internal;

import java.util.Objects;
import org.irbf.internal.device.Indices;

/**
 * Integers on a GPU, with their range, so that a wild one is refused before it can crash a kernel.
 */
record CudaIndices(Buffer buffer, int length, int least, int greatest) implements Indices {
  /** The list, which must point into a vector of this length. */
  static Address within(Indices indices, int length) {
    CudaIndices list = (CudaIndices) indices;
    if (list.length > 0) {
      Objects.checkIndex(list.least, length);
      Objects.checkIndex(list.greatest, length);
    }
    return list.buffer.address();
  }

  @Override
  public void close() {
    buffer.close();
  }
}
