package org.irbf.internal.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;

/** Finds the steady solution on one grid after another, starting from what coarser ones found. */
final class GridSolver<S> {
  private static final Newton.Goal FROM_AFAR = new Newton.Goal(5e-3, 0, 12, 0.125);

  private final GridSequence<S> problem;
  private final Journal journal;

  /** Points of the continuation that their grids resolved, the furthest on top. */
  private final Deque<Waypoint<S>> trail = new ArrayDeque<>();

  private double furthest;
  private int stalls;
  private boolean guessFailed;

  private record Waypoint<S>(double fraction, S solution) {}

  /** A solution of the real problem. */
  record Found(List<Integer> grid, Observation observation, double distance) {}

  GridSolver(GridSequence<S> problem, Journal journal) {
    this.problem = problem;
    this.journal = journal;
  }

  /** The furthest fraction at which any grid gave a solution. */
  double furthest() {
    return furthest;
  }

  /** On how many grids in a row the path has ended for another reason than lack of resolution. */
  int stalls() {
    return stalls;
  }

  /** Whether the user's first guess had to be given up for continuation. */
  boolean guessFailed() {
    return guessFailed;
  }

  /**
   * Solves on one grid.
   *
   * @param insist whether to go on where the grid is plainly too coarse
   */
  Optional<Found> solve(Device device, List<Integer> grid, Newton.Goal goal, boolean insist) {
    try (Arena arena = new Arena(device)) {
      journal.enter(grid);
      return new Attempt(arena, grid, insist).run(goal);
    }
  }

  private final class Attempt {
    private final Arena arena;
    private final List<Integer> grid;
    private final boolean insist;
    private final GridSequence.Stage<S> stage;
    private final Newton newton;
    private final Matrix x;

    Attempt(Arena arena, List<Integer> grid, boolean insist) {
      this.arena = arena;
      this.grid = grid;
      this.insist = insist;
      stage = problem.open(grid, arena);
      newton = new Newton(arena, stage.system(), journal::stepped);
      x = arena.vector(stage.system().size());
    }

    Optional<Found> run(Newton.Goal goal) {
      Newton.Result result = null;
      if (!trail.isEmpty() && trail.peek().fraction() == 1) {
        setFraction(1);
        stage.restore(trail.pop().solution(), x);
        result = newton.solve(x, goal);
      }
      if ((result == null || !result.converged()) && approach()) {
        result = newton.solve(x, goal);
      }
      if (result == null || !result.converged() || !accept(1, x)) {
        return Optional.empty();
      }
      stalls = 0;
      return Optional.of(new Found(grid, stage.observe(x), result.distance()));
    }

    /** Brings x near a solution of the real problem. */
    private boolean approach() {
      if (problem.hasGuess() && trail.isEmpty()) {
        // Fields without a guess start from the linear problem's solution.
        resume();
        setFraction(1);
        stage.guess(x);
        guessFailed = !settle();
        if (!guessFailed) {
          return true;
        }
      }
      double start = resume();
      if (Double.isNaN(start)) {
        stalls++;
        return false;
      }
      Continuation.End end =
          new Continuation(arena, stage.system(), newton, this::setFraction)
              .follow(
                  x,
                  start,
                  insist || stalls > 0 ? 0.02 : 0.15,
                  (fraction, point) -> fraction == 1 || accept(fraction, point));
      if (end != Continuation.End.STALLED) {
        return end == Continuation.End.ARRIVED;
      }
      // A fold may be the grid's doing; only one that a finer grid repeats is taken for real.
      stalls++;
      setFraction(1);
      return (insist || stalls > 1) && settle();
    }

    private boolean settle() {
      return PseudoTime.settle(arena, stage.system(), newton, x, problem.timeScale());
    }

    /** Puts x on the path as far along as possible, and returns the fraction there, or NaN. */
    private double resume() {
      while (!trail.isEmpty()) {
        Waypoint<S> last = trail.peek();
        setFraction(last.fraction());
        stage.restore(last.solution(), x);
        if (newton.solve(x, Continuation.ON_THE_WAY).converged()) {
          return last.fraction();
        }
        trail.removeIf(point -> point.fraction() > 0.7 * last.fraction());
      }
      setFraction(0);
      arena.device().copy(arena.vector(x.rows()), x);
      stage.guess(x);
      return newton.solve(x, FROM_AFAR).converged() ? 0 : Double.NaN;
    }

    private boolean accept(double fraction, Matrix point) {
      if (!insist && stage.roughness(point) > 1) {
        stalls = 0;
        return false;
      }
      trail.push(new Waypoint<>(fraction, stage.save(point)));
      furthest = Math.max(furthest, fraction);
      return true;
    }

    private void setFraction(double fraction) {
      stage.system().setFraction(fraction);
      journal.at(fraction);
    }
  }
}
