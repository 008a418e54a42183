package org.irbf.internal.analysis.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.irbf.internal.analysis.DynamicProblem;
import org.irbf.internal.analysis.ExplicitSteps;
import org.irbf.internal.analysis.GridLadder;
import org.irbf.internal.analysis.GridResult;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.Study;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.analysis.refinement.ErrorEstimate;
import org.irbf.internal.analysis.refinement.HistoryColumns;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;
import org.irbf.method.Stepping;
import org.irbf.result.Frame;
import org.irbf.result.Solution;
import org.jspecify.annotations.Nullable;

/**
 * A run in time on each grid. The steps' tolerance falls over the first six grids, so the change
 * between grids covers both errors. A fixed step is the same on all grids, and its error comes from
 * a run with another step.
 */
public final class TransientStudy<S> implements Study {
  /** The steps between two points that a run can be resumed from. */
  private static final int STRIDE = 16;

  /**
   * After so many steps, doubled for each refinement, a grid that only leads on is given up if its
   * state is rough.
   */
  private static final long PATIENCE = 400;

  private static final int DENSE_ROWS = 5000;
  private static final long MOST_CONTROLLED_STEPS = 2_000_000;
  private static final double TIGHTENING = 0.25;

  /**
   * Controlled steps leave at least so many times their tolerance, though two runs may agree by
   * chance.
   */
  private static final double ACCUMULATION = 5;

  private final DynamicProblem<S> problem;
  private final RunContext context;
  private final Analysis analysis;
  private final boolean fixedGrid;
  private final long count;
  private final Timeline timeline;
  private final List<Double> breakdowns = new ArrayList<>();
  private @Nullable GridResult remains;
  private double stepError;

  /** Why the last state of the last run made no sense, if it did not. */
  private Optional<String> breach = Optional.empty();

  /** Whether the last breakdown was a grid given up for its cost. */
  private boolean abandoned;

  /** About the steps that the last finished grid took. */
  private long effort;

  /** The index of the first grid that was run on, or -1. */
  private int firstGrid = -1;

  /** For a grid that the user fixed, or else for refinement. */
  public TransientStudy(DynamicProblem<S> problem, RunContext context, Analysis analysis) {
    this.problem = problem;
    this.context = context;
    this.analysis = analysis;
    fixedGrid = problem.ladder().isFixed();
    count =
        analysis.step().isEmpty()
            ? 0
            : (long) Math.ceil(duration() / analysis.step().getAsDouble() - 1e-6);
    timeline = new Timeline(analysis.start(), analysis.end(), count, problem.features().events());
    timeline.markCourse(context.ledger());
  }

  private double duration() {
    return analysis.end() - analysis.start();
  }

  private double stepTolerance(List<Integer> grid) {
    GridLadder ladder = problem.ladder();
    int level = ladder.level(grid) - ladder.usersGrid().map(ladder::level).orElse(firstGrid);
    double base =
        analysis
            .stepTolerance()
            .orElse(
                fixedGrid
                    ? Math.min(1e-5, 0.01 * context.tolerance().orElse(1))
                    : 0.03 * context.tolerance().orElseThrow());
    return Math.max(1e-13, base * Math.pow(TIGHTENING, Math.min(5, level)));
  }

  @Override
  public Optional<GridResult> solve(List<Integer> grid, boolean exact, boolean insist) {
    context.journal().enter(grid);
    firstGrid = firstGrid < 0 ? problem.ladder().level(grid) : firstGrid;
    try (Arena arena = new Arena(context.device())) {
      Course course =
          new Course(
              arena,
              problem.open(grid, arena),
              stepTolerance(grid),
              exact || count > 0
                  ? Long.MAX_VALUE
                  : Math.max(
                      2 * effort,
                      PATIENCE << Math.min(20, fixedGrid ? 0 : problem.ladder().level(grid))),
              insist);
      TimeHistory trace = course.run(count, true);
      Observation last = course.observe(trace.lastTime(), trace.lastState(), !trace.isComplete());
      breach = course.objection();
      Solution.Findings findings = course.findings(trace);
      if (!trace.isComplete() || breach.isPresent()) {
        // Ever finer grids can all be too coarse at the same time, which is then no sign of a
        // blow-up.
        if (trace.abandoned) {
          breakdowns.clear();
        }
        breakdowns.add(trace.lastTime());
        abandoned = trace.abandoned;
        remains = new GridResult(grid, last, Double.POSITIVE_INFINITY, errors -> findings);
        return Optional.empty();
      }
      breakdowns.clear();
      effort = trace.rows.size();
      boolean judged = count > 0 && (exact || !fixedGrid);
      stepError = judged ? course.stepError(last) : stepError;
      double distance =
          judged ? stepError : course.isControlled() ? ACCUMULATION * stepTolerance(grid) : 0;
      // Where a short stage is a ramp and no pulse, its rounding does no harm; so it fails no run.
      distance += Math.min(timeline.rounding(), stepTolerance(grid));
      return Optional.of(new GridResult(grid, last, distance, trace.residual, errors -> findings));
    }
  }

  /** A breakdown that two grids put at the same time is the equations' own. */
  @Override
  public boolean hasGivenUp() {
    int last = breakdowns.size() - 1;
    return last >= 4
        || (last >= 1
            && Math.abs(breakdowns.get(last) - breakdowns.get(last - 1))
                <= 0.002 * (breakdowns.get(last) - analysis.start()));
  }

  @Override
  public String failure(List<Integer> grid, String advice) {
    return breakdown()
        + " The fields are those of "
        + (breach.isPresent() ? "that step" : "the last good step");
  }

  private String breakdown() {
    double time = breakdowns.get(breakdowns.size() - 1);
    String where = "on " + Numbers.grid(Objects.requireNonNull(remains).grid()) + " nodes ";
    if (breach.isPresent()) {
      return where
          + breach.get()
          + ", at t = "
          + Numbers.rounded(time, 7)
          + " with "
          + problem.describe(1)
          + ". The grid may be too coarse"
          + (count > 0 ? ", or analysis.step too long." : ".");
    }
    if (time == analysis.start()) {
      return where
          + "no step could be taken from t = "
          + Numbers.rounded(time, 7)
          + ": the initial data may be far from meeting the conditions and constraints, or the step"
          + " too long.";
    }
    if (abandoned) {
      return where
          + "the run was given up at t = "
          + Numbers.rounded(time, 7)
          + ", because it took too many steps. The solution may be too rough for the grid, or the"
          + " grid unstable.";
    }
    return where
        + "the solution blows up, or cannot be followed, after t = "
        + Numbers.rounded(time, 7)
        + ". "
        + (count > 0
            ? "Shorten analysis.step, or leave it out to have it controlled."
            : hasGivenUp()
                ? "Finer grids did not help, so the equations themselves are the likely cause."
                : "The grid may be too coarse.");
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!breakdowns.isEmpty()) {
      warnings.add(breakdown());
    }
    if (stepError > context.tolerance().orElse(0.05) / 2) {
      warnings.add(
          Double.isFinite(stepError)
              ? "the time step alone leaves a relative error of about "
                  + Numbers.rounded(stepError, 2)
                  + "; shorten analysis.step"
              : "no run with another time step confirms the answer; shorten analysis.step");
    }
    return warnings;
  }

  @Override
  public Optional<GridResult> remains() {
    return Optional.ofNullable(remains);
  }

  @Override
  public int leadingGrids() {
    return 2;
  }

  /** The runs on one grid. */
  private final class Course {
    private final DynamicProblem.DynamicStage<S> stage;
    private final double tolerance;
    private final long patience;

    /** Whether the grid only checks the user's, and so is given up however smooth its state. */
    private final boolean checking;

    private final Device device = context.device();
    private final Matrix initial;
    private final Matrix rate;

    /** The state that is observed, and its rate. */
    private final Matrix both;

    private final HistoryColumns columns;

    Course(
        Arena arena,
        DynamicProblem.DynamicStage<S> stage,
        double tolerance,
        long patience,
        boolean checking) {
      this.stage = stage;
      this.checking = checking;
      this.patience = patience;
      this.tolerance = tolerance;
      initial = arena.vector(stage.system().size());
      rate = arena.vector(initial.rows());
      both = arena.matrix(initial.rows(), 2);
      stage.observeWithRate(both.column(1));
      stage.start(initial, rate);
      columns = new HistoryColumns(stage.glance(initial), List.of("t"));
    }

    boolean isControlled() {
      return count == 0 && stage.explicitSteps().isEmpty();
    }

    TimeHistory run(long steps, boolean recorded) {
      return new TimeHistory(
          context
              .ledger()
              .once(
                  () -> {
                    try (Arena arena = new Arena(device)) {
                      return integrate(stepper(arena, steps), recorded).addTo(new SavedState());
                    }
                  }),
          analysis.end());
    }

    private Stepper stepper(Arena arena, long steps) {
      Optional<ExplicitSteps> explicit = stage.explicitSteps();
      Timeline times = timeline.with(steps);
      if (explicit.isPresent()) {
        return new ExplicitRule(arena, stage.system(), times, explicit.get());
      }
      return switch (analysis.stepping()) {
        case BDF ->
            new BackwardDifferences(
                arena,
                stage.system(),
                times,
                steps == 0 ? BackwardDifferences.HIGHEST_ORDER : 2,
                tolerance);
        case EULER -> new BackwardDifferences(arena, stage.system(), times, 1, tolerance);
        case CRANK_NICOLSON -> new OneStepRule(arena, stage.system(), times, 2);
        case RK4 -> new OneStepRule(arena, stage.system(), times, 4);
      };
    }

    /** Takes the run across a stop of the data, if it stands at one. */
    private boolean crossStop(Stepper stepper) {
      double time = stepper.times[0];
      if (!timeline.isStop(time)) {
        return true;
      }
      stage.holdAcross(
          stepper.state(stepper.latest()), timeline.dataTime(time), timeline.dataTime(time, time));
      return stepper.restart();
    }

    private TimeHistory integrate(Stepper stepper, boolean recorded) {
      SavedState noted = context.ledger().noted();
      TimeHistory trace = new TimeHistory(noted, analysis.end());
      boolean alive = true;
      if (noted.isEmpty()) {
        alive = stepper.begin(initial, rate);
        record(stepper, trace, recorded);
      } else {
        stepper.load(noted);
      }
      while (alive && stepper.times[0] < analysis.end()) {
        alive =
            crossStop(stepper)
                && stepper.advance()
                && (count > 0 || stepper.steps < MOST_CONTROLLED_STEPS);
        if (alive) {
          trace.addResidual(stepper.residual);
          record(stepper, trace, recorded);
          context
              .journal()
              .tell(
                  "t = "
                      + Numbers.rounded(stepper.times[0], 5)
                      + " after "
                      + stepper.steps
                      + (recorded ? " steps" : " steps of the check"));
          alive = stage.objection(stepper.state(stepper.latest())).isEmpty();
        }
        if (alive && stepper.steps % STRIDE == 0) {
          trace.abandoned =
              stepper.steps >= patience
                  && stepper.times[0] < analysis.end()
                  && (checking || stage.roughness(stepper.state(stepper.latest())) > 1);
          alive = !trace.abandoned;
        }
        if (alive && stepper.steps % STRIDE == 0) {
          stepper.forget();
          context.ledger().note(() -> trace.addTo(stepper.save()));
        }
      }
      if (trace.lastTime() < stepper.times[0]) {
        addFrame(stepper, trace, stepper.times[0]);
      }
      return trace;
    }

    /**
     * Adds the frames that the last step passed, and its row unless the history is long and the
     * step short.
     */
    private void record(Stepper stepper, TimeHistory trace, boolean recorded) {
      double time = stepper.times[0];
      int frames = recorded ? analysis.count() : 1;
      for (int k = trace.states.size(); k <= frames; k++) {
        double due = k == frames ? analysis.end() : analysis.start() + duration() * k / frames;
        if (due > time) {
          break;
        }
        addFrame(stepper, trace, due);
      }
      if (recorded
          && (trace.rows.isEmpty()
              || time == analysis.end()
              || (trace.rows.size() < DENSE_ROWS && count <= DENSE_ROWS)
              || time - trace.rows.get(trace.rows.size() - 1)[0] >= duration() / DENSE_ROWS)) {
        stage.system().setTime(timeline.dataTime(time));
        stepper.stateAt(time, both);
        trace.rows.add(columns.row(stage.glance(both.column(0)), time));
      }
    }

    private void addFrame(Stepper stepper, TimeHistory trace, double time) {
      stepper.stateAt(time, both);
      trace.add(time, device.download(both));
    }

    Observation observe(double time, double[] state, boolean brief) {
      device.upload(state, both);
      stage.system().setTime(timeline.dataTime(time));
      return brief ? stage.glance(both.column(0)) : stage.observe(both.column(0));
    }

    /** To the state that was observed last. */
    Optional<String> objection() {
      return stage.objection(both.column(0));
    }

    Solution.Findings findings(TimeHistory trace) {
      List<Frame> frames = new ArrayList<>();
      for (int k = 0; k < trace.states.size(); k++) {
        frames.add(new Frame(trace.time(k), observe(trace.time(k), trace.state(k), true).fields()));
      }
      return new Solution.Findings(
          List.of(), columns.table(trace.rows), List.copyOf(frames), List.of());
    }

    /** By Richardson's rule, from twice the step; or from half of it, if that is in doubt. */
    double stepError(Observation answer) {
      double error = count < 4 ? Double.POSITIVE_INFINITY : stepError(answer, count / 2);
      // After an event the error changes sign as it decays, so two steps may agree by chance.
      boolean doubtful =
          error >= 0.01
              || (timeline.isEventful() && (count < 8 || stepError(answer, count / 4) > 3 * error));
      return doubtful ? stepError(answer, 2 * count) : error;
    }

    private double stepError(Observation answer, long otherCount) {
      TimeHistory other = run(otherCount, false);
      if (!other.isComplete()) {
        return Double.POSITIVE_INFINITY;
      }
      // Stiff wall data bring Runge-Kutta's order down to 2, so no more is assumed.
      int order = analysis.stepping() == Stepping.EULER ? 1 : 2;
      return ErrorEstimate.largestChange(
              observe(other.lastTime(), other.lastState(), false), answer)
          / Math.abs(Math.pow((double) count / otherCount, order) - 1);
    }
  }
}
