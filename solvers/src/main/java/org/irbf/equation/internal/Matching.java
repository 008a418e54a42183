package org.irbf.equation.internal;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/** The assignment problem, for the few equations of a system. */
final class Matching {
  /** The score of a pair that must not be made. */
  static final int FORBIDDEN = -1_000_000;

  private Matching() {}

  /**
   * For each field its equation, such that the scores of (field, equation) have the largest sum.
   */
  static int[] best(int size, IntBinaryOperator score) {
    int[][] scores = new int[size][size];
    for (int field = 0; field < size; field++) {
      int row = field;
      Arrays.setAll(scores[field], equation -> score.applyAsInt(row, equation));
    }
    // sums[set] is the best for giving that set of equations to as many of the first fields.
    int[] sums = new int[1 << size];
    int[] last = new int[sums.length];
    for (int set = 1; set < sums.length; set++) {
      sums[set] = Integer.MIN_VALUE;
      for (int equation = 0; equation < size; equation++) {
        int rest = set & ~(1 << equation);
        if (rest != set && sums[rest] + scores[Integer.bitCount(rest)][equation] >= sums[set]) {
          sums[set] = sums[rest] + scores[Integer.bitCount(rest)][equation];
          last[set] = equation;
        }
      }
    }
    int[] equations = new int[size];
    for (int field = size - 1, set = sums.length - 1; field >= 0; field--) {
      equations[field] = last[set];
      set &= ~(1 << last[set]);
    }
    return equations;
  }
}
