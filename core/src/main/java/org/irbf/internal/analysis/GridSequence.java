package org.irbf.internal.analysis;

import java.util.List;
import java.util.Optional;
import org.irbf.internal.analysis.checkpoint.GridRecords;
import org.irbf.internal.analysis.checkpoint.StateLayout;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.NonlinearSystem;

/**
 * One problem on a sequence of ever finer grids.
 *
 * @param <S> a solution as it is kept on the host between grids
 */
public interface GridSequence<S> extends ProblemOnGrids {
  /** The problem on a grid, with its memory in the arena. */
  Stage<S> open(List<Integer> grid, Arena arena);

  /** Whether the first guess is the user's, and so is to be tried before any continuation. */
  boolean hasGuess();

  /** A time in which the solution could change noticeably. */
  double timeScale();

  /** The fraction that a grid can reach grows at most as this power of its nodes a side. */
  default double reachOrder() {
    return 4;
  }

  /**
   * The share of the change from the grid before that Newton's method may leave undone. What it
   * leaves is small but rough, so the share must be less where high derivatives are read.
   */
  double negligibleShare();

  /** The saved records of a stage. */
  default GridRecords records(RunContext context, List<Integer> grid, Stage<S> stage) {
    return new GridRecords(context.checkpoints(), grid, stage.layout().orRough(isFitted()));
  }

  /** A relative distance from the solution that Newton's method may leave on any grid. */
  default double negligibleDistance() {
    return 0;
  }

  /** The problem on one grid. */
  interface Stage<S> {
    /** The discrete equations. */
    NonlinearSystem system();

    /** What the entries of its state are. */
    StateLayout layout();

    /** Sets the fields of x that have a first guess. */
    void guess(Matrix x);

    /** Sets x to a solution from another grid. */
    void restore(S solution, Matrix x);

    /** The solution that a downloaded state is. It may keep the array. */
    S solution(double[] state);

    /** The share of a solution that varies from node to node; above 1, too much to trust it. */
    double roughness(Matrix x);

    /** The physical bound that x breaks, if it breaks one. */
    default Optional<String> boundViolation(Matrix x) {
      return Optional.empty();
    }

    /** The fields and quantities of x. */
    Observation observe(Matrix x);
  }
}
