package org.irbf.internal.device.cpu;

import java.util.concurrent.atomic.AtomicLong;
import org.irbf.MachineException;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Memory in a Java array. */
final class HeapStorage extends Storage {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final int length;
  private final AtomicLong allocated;
  private double @Nullable [] values;

  HeapStorage(long length, AtomicLong allocated) {
    if (length > LONGEST_ARRAY) {
      throw new MachineException(
          "the java back end cannot hold a matrix of "
              + Numbers.bytes(8.0 * length)
              + "; use the openblas back end");
    }
    this.length = (int) length;
    this.allocated = allocated;
    try {
      values = new double[this.length];
    } catch (OutOfMemoryError e) {
      throw new MachineException(
          "the Java heap has no room for another " + Numbers.bytes(8.0 * length) + "; raise -Xmx",
          e);
    }
    allocated.addAndGet(8 * length);
  }

  private HeapStorage(double[] values) {
    this.values = values;
    length = values.length;
    allocated = new AtomicLong();
  }

  /** A view of an array. */
  static Matrix vector(double[] values) {
    return Matrix.packed(new HeapStorage(values), 0, values.length, 1);
  }

  double[] array() {
    if (values == null) {
      throw new IllegalStateException("the memory was freed");
    }
    return values;
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  void read(long offset, double[] target, int start, int count) {
    System.arraycopy(array(), place(offset, count), target, start, count);
  }

  @Override
  void write(long offset, double[] source, int start, int count) {
    System.arraycopy(source, start, array(), place(offset, count), count);
  }

  @Override
  double get(long offset) {
    return array()[(int) offset];
  }

  @Override
  void set(long offset, double value) {
    array()[(int) offset] = value;
  }

  /** An empty view may lie beyond the end. */
  private static int place(long offset, int count) {
    return count == 0 ? 0 : (int) offset;
  }

  @Override
  public void close() {
    if (values != null) {
      values = null;
      allocated.addAndGet(-8L * length);
    }
  }
}
