package org.irbf.internal.device.cpu;

import org.irbf.internal.device.Matrix;

/** Each thread's working arrays, so that inner loops allocate nothing. */
final class Scratch {
  private static final ThreadLocal<Scratch> CURRENT = ThreadLocal.withInitial(Scratch::new);

  private final double[][] arrays = new double[3][0];
  private double[][] registers = new double[0][];

  private Scratch() {}

  static Scratch current() {
    return CURRENT.get();
  }

  /** Working array 0, 1 or 2, at least so long, holding anything. */
  double[] array(int slot, int length) {
    if (arrays[slot].length < length) {
      arrays[slot] = new double[length];
    }
    return arrays[slot];
  }

  /** A working array that starts with the entries of a matrix. */
  double[] copyOf(int slot, Matrix matrix) {
    double[] array = array(slot, Math.toIntExact(matrix.size()));
    Storage.read(matrix, array);
    return array;
  }

  /** At least so many arrays of {@link Interpreter#CHUNK} doubles. */
  double[][] registers(int count) {
    if (registers.length < count) {
      registers = new double[count][Interpreter.CHUNK];
    }
    return registers;
  }
}
