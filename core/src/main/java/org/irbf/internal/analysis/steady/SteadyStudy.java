package org.irbf.internal.analysis.steady;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.irbf.internal.analysis.GridResult;
import org.irbf.internal.analysis.GridSequence;
import org.irbf.internal.analysis.IterationLog;
import org.irbf.internal.analysis.PathFollower;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.Study;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.Newton;
import org.irbf.internal.text.Numbers;

/** Finds the steady solution on one grid after another, starting from what coarser ones found. */
public final class SteadyStudy<S> implements Study {
  private static final int MOST_STALLS = 3;

  /** The first grids say too little of their reach for a problem's own order to be applied. */
  private static final int COARSE_GRIDS = 3;

  private static final Newton.Goal EXACT = Newton.Goal.within(1e-11).inSteps(25).dampedTo(0.25);

  /**
   * A system of up to so many unknowns costs so little that it is solved down to rounding error.
   */
  private static final int SMALL = 200;

  private static final Newton.Goal TO_ROUNDING =
      Newton.Goal.within(1e-15).inSteps(25).dampedTo(0.25);
  private static final Newton.Goal FROM_AFAR = Newton.Goal.within(5e-3).inSteps(12).dampedTo(0.125);

  private final GridSequence<S> problem;
  private final IterationLog journal;
  private final RunContext context;
  private final Newton.Goal matched;

  /** Points of the continuation that their grids resolved, the furthest on top. */
  private final Deque<Waypoint<S>> trail = new ArrayDeque<>();

  private double furthest;
  private int attempts;
  private int stalls;
  private boolean guessFailed;

  /** Why the last attempt's furthest state made no sense, if it did not. */
  private String breach = "";

  /** Whether even the finest grid could not reach the end. */
  private boolean hopeless;

  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  private record Waypoint<S>(int attempt, double fraction, S solution, double[] state) {}

  /** For one run. */
  public SteadyStudy(GridSequence<S> problem, RunContext context) {
    this.problem = problem;
    this.context = context;
    journal = context.journal();
    matched =
        Newton.Goal.within(1e-13)
            .orShareOfMove(problem.negligibleShare())
            .inSteps(20)
            .dampedTo(0.25);
  }

  @Override
  public Optional<GridResult> solve(List<Integer> grid, boolean exact, boolean insist) {
    try (Arena arena = new Arena(context.device())) {
      journal.enter(grid);
      GridSequence.Stage<S> stage = problem.open(grid, arena);
      Matrix x = arena.vector(stage.system().size());
      OptionalDouble distance = settle(arena, stage, x, exact, insist);
      return distance.isEmpty()
          ? Optional.empty()
          : Optional.of(new GridResult(grid, stage.observe(x), distance.getAsDouble()));
    }
  }

  /**
   * Sets x to the steady state on a grid, and returns its relative distance from it, if it was
   * found.
   */
  public OptionalDouble settle(
      Arena arena, GridSequence.Stage<S> stage, Matrix x, boolean exact, boolean insist) {
    Attempt attempt = new Attempt(arena, stage, x, insist);
    SavedState record =
        context
            .ledger()
            .once(() -> attempt.record(!exact ? matched : x.rows() > SMALL ? EXACT : TO_ROUNDING));
    if (!attempt.made) {
      attempt.replay(record);
    }
    breach = "";
    for (double[] state : record.arrays("senseless states")) {
      Matrix senseless = arena.vector(state);
      stage.system().setFraction(record.number("senseless fraction"));
      breach =
          "at "
              + problem.describe(record.number("senseless fraction"))
              + " "
              + stage.objection(senseless).orElse("")
              + "; ";
    }
    double finer = problem.ladder().finest().get(0) / (double) journal.grid().get(0);
    hopeless =
        furthest > 0
            && furthest * Math.pow(finer, attempts > COARSE_GRIDS ? problem.reachOrder() : 4) < 1
            && finer > 1.5;
    double distance = record.number("distance");
    return Double.isNaN(distance) ? OptionalDouble.empty() : OptionalDouble.of(distance);
  }

  /** Only paths that ended for another reason than lack of resolution count. */
  @Override
  public boolean hasGivenUp() {
    return stalls >= MOST_STALLS || hopeless;
  }

  @Override
  public String failure(List<Integer> grid, String advice) {
    String reached =
        furthest > 0 && furthest < 1
            ? "; the continuation reached " + problem.describe(furthest)
            : "";
    return "no steady solution was found at "
        + problem.describe(1)
        + " on "
        + Numbers.grid(grid)
        + " nodes"
        + reached
        + ": "
        + breach
        + (hopeless ? "no grid of this scheme could resolve it" : advice);
  }

  @Override
  public List<String> warnings() {
    return guessFailed
        ? List.of(
            "the first guess led to no steady state, so this one was reached by continuation from"
                + " rest")
        : List.of();
  }

  private final class Attempt {
    private final Arena arena;
    private final int number = attempts++;
    private final boolean insist;
    private final GridSequence.Stage<S> stage;
    private final Newton newton;
    private final Matrix x;

    private boolean made;
    private List<double[]> senseless = List.of();
    private double senselessFraction;

    Attempt(Arena arena, GridSequence.Stage<S> stage, Matrix x, boolean insist) {
      this.arena = arena;
      this.stage = stage;
      this.x = x;
      this.insist = insist;
      newton = new Newton(arena, stage.system(), journal::stepped);
    }

    /** Solves, and lists all that this changed: counters, Newton steps, and the new waypoints. */
    SavedState record(Newton.Goal goal) {
      made = true;
      int steps = journal.size();
      double before = furthest;
      double distance = run(goal);
      if (!senseless.isEmpty()) {
        // A breach that finer grids get no nearer to is the equations' own.
        stalls = furthest > before ? 0 : stalls + 1;
      }
      List<Waypoint<S>> added = new ArrayList<>(trail);
      added.removeIf(point -> point.attempt() != number);
      Collections.reverse(added);
      return new SavedState()
          .put("distance", distance)
          .put("stalls", stalls)
          .put("furthest", furthest)
          .put("guess failed", guessFailed)
          .put("senseless states", senseless)
          .put("senseless fraction", senselessFraction)
          .put("newton steps", journal.since(steps))
          .put("waypoints kept", trail.size() - added.size())
          .put("waypoint fractions", added.stream().mapToDouble(Waypoint::fraction).toArray())
          .put("waypoint states", added.stream().map(Waypoint::state).toList());
    }

    void replay(SavedState record) {
      while (trail.size() > record.number("waypoints kept")) {
        trail.pop();
      }
      stalls = (int) record.number("stalls");
      furthest = record.number("furthest");
      guessFailed = record.isTrue("guess failed");
      journal.replay(record.array("newton steps"));
      List<double[]> states = record.arrays("waypoint states");
      for (int k = 0; k < states.size(); k++) {
        mark(record.array("waypoint fractions")[k], states.get(k));
      }
      if (!states.isEmpty()) {
        arena.device().upload(states.get(states.size() - 1), x);
      }
      setFraction(1);
    }

    private void mark(double fraction, double[] state) {
      trail.push(new Waypoint<>(number, fraction, stage.solution(state), state));
    }

    /** The distance that is left, or NaN. */
    private double run(Newton.Goal goal) {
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
        return Double.NaN;
      }
      stalls = 0;
      return result.distance();
    }

    /** Brings x near a solution of the real problem. */
    private boolean approach() {
      if (problem.startsNear() && furthest < 1) {
        setFraction(1);
        stage.guess(x);
        if (newton.solve(x, FROM_AFAR).converged()) {
          return true;
        }
      }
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
      PathFollower.End end =
          new NaturalContinuation(
                  arena,
                  stage.system(),
                  newton,
                  this::setFraction,
                  x,
                  (fraction, point) -> fraction == 1 || accept(fraction, point))
              .follow(start, insist || stalls > 0 ? 0.02 : 0.15);
      if (end != PathFollower.End.STALLED) {
        return end == PathFollower.End.ARRIVED;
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
        if (newton.solve(x, NaturalContinuation.ON_THE_WAY).converged()) {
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
      if (stage.objection(point).isPresent()) {
        senseless = List.of(arena.device().download(point));
        senselessFraction = fraction;
        return false;
      }
      if (!insist && stage.roughness(point) > 1) {
        stalls = 0;
        return false;
      }
      mark(fraction, arena.device().download(point));
      furthest = Math.max(furthest, fraction);
      return true;
    }

    private void setFraction(double fraction) {
      stage.system().setFraction(fraction);
      journal.at(fraction);
    }
  }
}
