package org.irbf.internal.device.cpu;

import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.irbf.MachineException;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.text.Numbers;

/** Memory off the heap, which OpenBLAS works on in place. */
final class NativeStorage extends Storage {
  /** A buffer ends at 2 GiB, so longer memory is seen through several windows. */
  private static final int WINDOW_BITS = 27;

  private static final int WINDOW = 1 << WINDOW_BITS;

  private final long length;
  private final AtomicLong allocated;
  private final Pointer block;
  private final DoubleBuffer[] windows;
  private boolean freed;

  NativeStorage(long length, AtomicLong allocated) {
    this.length = length;
    this.allocated = allocated;
    block = Pointer.calloc(Math.max(1, length), Double.BYTES);
    if (block == null || block.isNull()) {
      throw new MachineException(
          "out of memory: could not allocate another " + Numbers.bytes(8.0 * length));
    }
    windows = new DoubleBuffer[(int) ((length + WINDOW - 1) >> WINDOW_BITS)];
    for (int k = 0; k < windows.length; k++) {
      long first = (long) k << WINDOW_BITS;
      long end = Math.min(length, first + WINDOW);
      windows[k] =
          new Window(block.address() + 8 * first, 8 * (end - first))
              .asByteBuffer()
              .order(ByteOrder.nativeOrder())
              .asDoubleBuffer();
    }
    allocated.addAndGet(8 * length);
  }

  /** The address of a matrix's first entry. */
  static long address(Matrix matrix) {
    NativeStorage storage = (NativeStorage) matrix.memory();
    storage.requireAlive();
    return storage.block.address() + 8 * matrix.offset();
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  void read(long offset, double[] target, int start, int count) {
    requireAlive();
    for (int done = 0; done < count; ) {
      int within = (int) ((offset + done) & (WINDOW - 1));
      int step = Math.min(count - done, WINDOW - within);
      windows[(int) ((offset + done) >> WINDOW_BITS)].get(within, target, start + done, step);
      done += step;
    }
  }

  @Override
  void write(long offset, double[] source, int start, int count) {
    requireAlive();
    for (int done = 0; done < count; ) {
      int within = (int) ((offset + done) & (WINDOW - 1));
      int step = Math.min(count - done, WINDOW - within);
      windows[(int) ((offset + done) >> WINDOW_BITS)].put(within, source, start + done, step);
      done += step;
    }
  }

  @Override
  double get(long offset) {
    requireAlive();
    return windows[(int) (offset >> WINDOW_BITS)].get((int) (offset & (WINDOW - 1)));
  }

  @Override
  void set(long offset, double value) {
    requireAlive();
    windows[(int) (offset >> WINDOW_BITS)].put((int) (offset & (WINDOW - 1)), value);
  }

  private void requireAlive() {
    if (freed) {
      throw new IllegalStateException("the memory was freed");
    }
  }

  @Override
  public void close() {
    if (!freed) {
      freed = true;
      Pointer.free(block);
      allocated.addAndGet(-8 * length);
    }
  }

  private static final class Window extends BytePointer {
    Window(long start, long bytes) {
      address = start;
      limit = bytes;
      capacity = bytes;
    }
  }
}
