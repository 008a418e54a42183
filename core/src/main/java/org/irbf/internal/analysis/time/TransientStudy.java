package org.irbf.internal.analysis.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.irbf.internal.analysis.DynamicProblem;
import org.irbf.internal.analysis.GridLadder;
import org.irbf.internal.analysis.GridResult;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.Study;
import org.irbf.internal.analysis.checkpoint.GridRecords;
import org.irbf.internal.analysis.checkpoint.StateLayout;
import org.irbf.internal.analysis.time.FieldEvolution.StepLimit;
import org.irbf.internal.device.Arena;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;
import org.irbf.result.Solution;

/**
 * A run in time on each grid. The steps' tolerance falls over the first six grids, so the change
 * between grids covers both errors. A fixed step is the same on all grids, and its error comes from
 * a run with another step.
 */
public final class TransientStudy<S> implements Study {
  /**
   * After so many steps, doubled for each refinement, a grid that only leads on is given up if its
   * state is rough.
   */
  private static final long STEP_LIMIT = 400;

  private static final double TIGHTENING = 0.25;

  /**
   * Controlled steps leave at least so many times their tolerance, though two runs may agree by
   * chance.
   */
  private static final double ACCUMULATION = 5;

  private final DynamicProblem<S> problem;
  private final RunContext context;
  private final Analysis analysis;
  private final GridLadder ladder;
  private final Timeline timeline;
  private final Breakdowns breakdowns;
  private Optional<GridResult> remains = Optional.empty();
  private double stepError;

  /** About the steps that the last finished grid took. */
  private long lastSteps;

  /** The level of the first grid that was run on, or -1. */
  private int firstLevel = -1;

  /** For one run. */
  public TransientStudy(DynamicProblem<S> problem, RunContext context, Analysis analysis) {
    this.problem = problem;
    this.context = context;
    this.analysis = analysis;
    ladder = problem.ladder();
    timeline = Timeline.of(analysis, problem.features().events());
    breakdowns = new Breakdowns(analysis);
  }

  @Override
  public Optional<GridResult> solve(List<Integer> grid, Role role) {
    context.log().enter(grid);
    firstLevel = firstLevel < 0 ? ladder.level(grid) : firstLevel;
    double tolerance = stepTolerance(grid);
    try (Arena arena = new Arena(context.device())) {
      ObservedStage stage = new ObservedStage(arena, problem.open(grid, arena), timeline);
      StateLayout layout =
          stage.stage().layout().orRough(problem.isFitted() || timeline.isEventful());
      GridRuns runs =
          new GridRuns(
              context,
              stage,
              new GridRecords(context.checkpoints(), grid, layout),
              analysis,
              timeline);
      TimeHistory history = runs.answer(tolerance, stepLimit(grid, role));
      TimeLevel end = history.lastFrame();
      Observation last = history.isComplete() ? stage.observe(end) : stage.observeBriefly(end);
      Optional<String> violation = stage.boundViolation(end);
      Solution.Findings findings = stage.findings(history);
      if (!history.isComplete() || violation.isPresent()) {
        breakdowns.add(grid, history, violation, problem.describe(1));
        remains =
            Optional.of(new GridResult(grid, last, Double.POSITIVE_INFINITY, errors -> findings));
        return Optional.empty();
      }
      breakdowns.clear();
      lastSteps = history.rows.size();
      double distance = runs.isControlled() ? ACCUMULATION * tolerance : 0;
      if (timeline.count() > 0 && !ladder.isCheck(grid)) {
        stepError = runs.stepError(last);
        distance = stepError;
      }
      // A very short stage may be a harmless ramp, so the rounding of its stops fails no run.
      distance += Math.min(timeline.rounding(), tolerance);
      return Optional.of(
          new GridResult(grid, last, distance, history.residual, errors -> findings));
    }
  }

  private double stepTolerance(List<Integer> grid) {
    int level = ladder.level(grid) - ladder.usersGrid().map(ladder::level).orElse(firstLevel);
    double base =
        analysis
            .stepTolerance()
            .orElse(
                ladder.isFixed()
                    ? Math.min(1e-5, 0.01 * context.tolerance().orElse(1))
                    : 0.03 * context.tolerance().orElseThrow());
    return Math.max(1e-13, base * Math.pow(TIGHTENING, Math.min(5, level)));
  }

  private StepLimit stepLimit(List<Integer> grid, Role role) {
    if (role == Role.ANSWER || timeline.count() > 0) {
      return StepLimit.NONE;
    }
    int doublings = Math.min(20, ladder.isFixed() ? 0 : ladder.level(grid));
    return new StepLimit(Math.max(2 * lastSteps, STEP_LIMIT << doublings), role == Role.RUNG);
  }

  @Override
  public boolean hasGivenUp() {
    return breakdowns.areConclusive();
  }

  @Override
  public String failure(List<Integer> grid, String advice) {
    return breakdowns.failure();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!breakdowns.isEmpty()) {
      warnings.add(breakdowns.describe());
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
    return remains;
  }

  @Override
  public int leadingGrids() {
    return 2;
  }
}
