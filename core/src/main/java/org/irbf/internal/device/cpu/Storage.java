package org.irbf.internal.device.cpu;

import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Memory;

/**
 * Host memory, on or off the heap. Loops in Java copy stretches of it into plain arrays, which the
 * compiler can vectorise, and so serve both kinds.
 */
abstract class Storage implements Memory {
  /** Copies so many doubles out. */
  abstract void read(long offset, double[] target, int start, int count);

  /** Copies so many doubles in. */
  abstract void write(long offset, double[] source, int start, int count);

  /** One double. */
  abstract double get(long offset);

  /** Sets one double. */
  abstract void set(long offset, double value);

  static Storage of(Matrix matrix) {
    return (Storage) matrix.memory();
  }

  /** Copies a whole matrix to the start of an array, column-major. */
  static void read(Matrix source, double[] target) {
    if (source.isPacked()) {
      of(source).read(source.offset(), target, 0, Math.toIntExact(source.size()));
      return;
    }
    for (int j = 0; j < source.columns(); j++) {
      of(source)
          .read(
              source.offset() + (long) j * source.stride(),
              target,
              j * source.rows(),
              source.rows());
    }
  }

  /** Fills a whole matrix from the start of an array, column-major. */
  static void write(double[] source, Matrix target) {
    if (target.isPacked()) {
      of(target).write(target.offset(), source, 0, Math.toIntExact(target.size()));
      return;
    }
    for (int j = 0; j < target.columns(); j++) {
      of(target)
          .write(
              target.offset() + (long) j * target.stride(),
              source,
              j * target.rows(),
              target.rows());
    }
  }
}
