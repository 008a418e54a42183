package org.irbf.internal.local;

import java.util.ArrayList;
import java.util.List;
import org.irbf.internal.outline.Vector2;

/** The monomials x^i y^j, each given by its powers (i, j). */
public final class Monomials {
  private Monomials() {}

  /** Those up to a degree, lowest first. */
  public static int[][] upTo(int degree, boolean plane) {
    List<int[]> powers = new ArrayList<>();
    for (int total = 0; total <= degree; total++) {
      for (int j = 0; j <= (plane ? total : 0); j++) {
        powers.add(new int[] {total - j, j});
      }
    }
    return powers.toArray(int[][]::new);
  }

  /** Writes the monomials at a point into an array, a stride apart. */
  public static void fill(
      int[][] powers, double x, double y, double[] target, int offset, int stride) {
    for (int k = 0; k < powers.length; k++) {
      double product = 1;
      for (int n = 0; n < powers[k][0] + powers[k][1]; n++) {
        product *= n < powers[k][0] ? x : y;
      }
      target[offset + k * stride] = product;
    }
  }

  /** The derivative of a monomial along x (0) or y (1). */
  public static double slope(int[] power, int direction, Vector2 at) {
    double product = power[direction];
    for (int axis = 0; axis < 2; axis++) {
      for (int k = axis == direction ? 1 : 0; k < power[axis]; k++) {
        product *= at.along(axis);
      }
    }
    return product;
  }
}
