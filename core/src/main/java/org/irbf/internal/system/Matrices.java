package org.irbf.internal.system;

import java.util.Arrays;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;

/** Dense matrices that are made on a device. */
public final class Matrices {
  private Matrices() {}

  /** The identity. */
  public static Matrix identity(Arena arena, int size) {
    Matrix identity = arena.matrix(size, size);
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    int[] diagonal = new int[size];
    Arrays.setAll(diagonal, k -> Math.multiplyExact(k, size + 1));
    arena.device().scatter(arena.vector(ones), arena.indices(diagonal), identity.asVector());
    return identity;
  }
}
