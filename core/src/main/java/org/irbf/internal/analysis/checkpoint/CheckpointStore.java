package org.irbf.internal.analysis.checkpoint;

import java.util.function.Supplier;

/**
 * The results of a run's costly pieces of work, in order. A run that is given the ledger of a
 * broken one starts again from the top, is handed those results instead of computing them, and so
 * ends bit for bit as the unbroken run would. For that a piece must depend on nothing that an
 * earlier piece left on the device, such as a factorisation. Arrays must not change once they are
 * in the ledger.
 */
public interface CheckpointStore {
  /** Keeps nothing. */
  CheckpointStore NONE = new CheckpointStore() {};

  /** The result of the next piece. Pieces do not nest. */
  default SavedState once(Supplier<SavedState> piece) {
    return piece.get();
  }

  /**
   * Says, before the next piece, that the run takes a course which earlier releases did not. Pieces
   * that were stored without this mark answer another question, and are dropped.
   */
  default void requireCourse(String mark) {}

  /** Notes how far the current piece has come. */
  default void note(Supplier<SavedState> progress) {}

  /** The current piece's last note; empty if it has none. */
  default SavedState noted() {
    return new SavedState();
  }
}
