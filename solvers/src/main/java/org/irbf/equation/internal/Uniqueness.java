package org.irbf.equation.internal;

import java.util.List;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.internal.analysis.GridLadder;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.model.Request;
import org.irbf.internal.system.FamilyLike;
import org.irbf.internal.system.GridFamily;
import org.irbf.method.Method;
import org.irbf.result.Refinement;
import org.irbf.result.Solution;
import org.irbf.result.Status;

/**
 * Refuses a steady problem that has no solution or many. A linear problem is singular if its
 * response to a generic source does not settle as the grid is refined.
 */
final class Uniqueness {
  /** Grids up to this size are tried first; finer ones only confirm a suspicion. */
  private static final int SMALL_GRID = 1200;

  /** A response has not settled while its estimated relative error is above this. */
  private static final double UNSETTLED = 0.3;

  /** Near a singularity, the response is at least this many times what the coefficients suggest. */
  private static final double LARGE = 100;

  /** Below this, a large response that shrinks from grid to grid is only an unresolved layer. */
  private static final double HUGE = 1e9;

  private Uniqueness() {}

  /** Refuses a field that appears only in derivatives. */
  static void requireLevels(TypedSystem system) {
    for (String field : system.fields()) {
      if (system.all().noneMatch(one -> Terms.of(one).contains(Derivative.of(field)))) {
        throw new InvalidInputException(
            "boundary",
            "the problem is singular: the equations and conditions have only derivatives of '"
                + field
                + "', so either there is no solution or any constant can be added to it. Give its"
                + " value on a wall");
      }
    }
  }

  /**
   * Whether a wall has more conditions than a generic source could meet, and the problem's own data
   * have met them to rounding error all the same.
   */
  static boolean isEvident(TypedSystem system, Solution solution) {
    List<Refinement> grids = solution.refinements();
    return system.singularWalls().hasExtraCondition()
        && !grids.isEmpty()
        && grids.get(grids.size() - 1).relativeError() < 1e-8;
  }

  /** Refuses a linear problem with such a wall, if no grid could meet its conditions. */
  static void requireConsistent(TypedSystem system, Solution solution) {
    InvalidInputException.refuseIf(
        system.singularWalls().hasExtraCondition() && solution.status() == Status.NOT_CONVERGED,
        "boundary",
        "the problem is singular: on the wall where its equation is singular, a bounded solution"
            + " cannot also take the value that is given. Ask for a zero slope there instead, or"
            + " leave that condition out");
  }

  /**
   * Refuses a linear problem that is singular, even if its own solve converged.
   *
   * @param probe the model with a generic source in place of its data
   * @param reached the grid that its own solve ended on
   */
  static void requireRegular(
      TypedModel probe,
      GridFamily family,
      List<Integer> reached,
      Request request,
      Backend backend) {
    List<List<Integer>> all = family.ladder().grids();
    List<List<Integer>> upTo =
        all.subList(0, Math.min(all.size(), Math.max(3, all.indexOf(reached) + 1)));
    int small =
        (int)
            upTo.stream()
                .filter(grid -> GridLadder.nodes(grid) * (grid.size() > 1 ? 1 : 12) <= SMALL_GRID)
                .count();
    int tried = Math.min(upTo.size(), Math.max(3, small));
    if (looksSingular(probe, family, upTo.subList(Math.max(0, tried - 3), tried), request, backend)
        && (tried == upTo.size()
            || looksSingular(
                probe, family, upTo.subList(upTo.size() - 3, upTo.size()), request, backend))) {
      throw new InvalidInputException(
          "equations",
          "the problem is singular, or too nearly so for this scheme: without its data it has a"
              + " solution other than zero, so with them it has none or many. Look for a resonance,"
              + " or for conditions that repeat or contradict each other"
              + (family.isMatrixFree()
                  ? ". In a box, strong advection, strong coupling or coefficients that differ by"
                      + " many powers of ten can defeat the iterative solver too"
                  : ""));
    }
  }

  private static boolean looksSingular(
      TypedModel probe,
      GridFamily family,
      List<List<Integer>> grids,
      Request request,
      Backend backend) {
    GridFamily few =
        new FamilyLike(family) {
          @Override
          public GridLadder ladder() {
            return GridLadder.refining(grids);
          }

          @Override
          public double largestAlternation() {
            return Double.POSITIVE_INFINITY;
          }
        };
    Method method = Method.automatic().solver(request.method().solver()).tolerance(0.05);
    Solution response = Request.DEFAULT.with(method).analyse(probe, few, backend);
    double[] sizes = response.refinements().stream().mapToDouble(probe::amplification).toArray();
    if (sizes.length == 0) {
      return true;
    }
    int last = sizes.length - 1;
    boolean shrinking = last == 2 && sizes[0] > sizes[1] && sizes[1] > sizes[2];
    return response.refinements().get(last).relativeError() > UNSETTLED
        && sizes[last] > (shrinking || family.isFitted() ? HUGE : LARGE);
  }
}
