package org.irbf.internal.analysis;

import java.util.List;
import java.util.Optional;
import org.irbf.internal.analysis.refinement.GridRefinement;

/**
 * What an analysis does on each grid. {@link GridRefinement} chooses the grids, and judges the
 * answers.
 */
public interface Study {
  /** What a grid is solved on for. */
  enum Role {
    /** It is one of a rising sequence, and is given up if it is plainly too coarse. */
    RUNG,
    /** The user fixed it, so it is solved to rounding error, however coarse it is. */
    ANSWER,
    /** It is finer than the user's, and only checks that. */
    CHECK;

    /** Whether to go on where the grid is plainly too coarse. */
    public boolean mustAnswer() {
      return this != RUNG;
    }
  }

  /** The answer on a grid, if there is one. */
  Optional<GridResult> solve(List<Integer> grid, Role role);

  /** Whether finer grids are no longer worth trying. */
  boolean hasGivenUp();

  /** Why the last grid gave no answer; the advice is for when the grid is to blame. */
  String failure(List<Integer> grid, String advice);

  /** What the user should know of the answer. */
  default List<String> warnings() {
    return List.of();
  }

  /** What a run that gave no answer has to show. */
  default Optional<GridResult> remains() {
    return Optional.empty();
  }

  /** How many of the grids before a fixed one are of use. */
  default int leadingGrids() {
    return Integer.MAX_VALUE;
  }
}
