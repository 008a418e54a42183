package org.irbf.internal.system;

import java.util.Arrays;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;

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

  /** The product A B, in the arena. */
  public static Matrix product(Arena arena, Matrix a, Matrix b) {
    Matrix product = arena.matrix(a.rows(), b.columns());
    arena.device().multiply(1, a, Transpose.NO, b, Transpose.NO, 0, product);
    return product;
  }
}
