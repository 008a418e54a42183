package org.irbf.internal.sparse;

import org.irbf.internal.device.Arena;
import org.irbf.internal.device.FrontTree;
import org.irbf.internal.device.Fronts;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.thread.Cancellation;

/** A direct solver for sparse matrices of one pattern, whose numbers never leave the device. */
public final class SparseLu {
  private final Fronts fronts;
  private final int levels;

  /** Analyses the pattern; see {@link NestedDissection#analyse} for the places. */
  public SparseLu(Arena arena, SparseRows pattern, int[]... places) {
    this(arena, NestedDissection.analyse(pattern, places));
  }

  /** For the pattern that has this elimination tree. */
  public SparseLu(Arena arena, FrontTree tree) {
    fronts = arena.own(arena.device().fronts(tree));
    levels = tree.levels();
  }

  /**
   * Factorises the matrix with these values.
   *
   * @throws SingularMatrixException if it, or one of its leading blocks, is singular
   */
  public void factorise(Matrix values) {
    for (int level = 0; level < levels; level++) {
      Cancellation.check();
      fronts.eliminate(level, values);
    }
  }

  /** Overwrites b with the solution of A x = b. */
  public void solve(Matrix b) {
    for (int level = 0; level < levels; level++) {
      Cancellation.check();
      fronts.forward(level, b);
    }
    for (int level = levels - 1; level >= 0; level--) {
      fronts.backward(level, b);
    }
  }
}
