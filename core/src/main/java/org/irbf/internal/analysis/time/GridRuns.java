package org.irbf.internal.analysis.time;

import java.util.Optional;
import org.irbf.internal.analysis.DynamicSystem;
import org.irbf.internal.analysis.ExplicitSteps;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.checkpoint.GridRecords;
import org.irbf.internal.analysis.refinement.ErrorEstimate;
import org.irbf.internal.analysis.time.FieldEvolution.StepLimit;
import org.irbf.internal.device.Arena;
import org.irbf.method.Analysis;
import org.irbf.method.Stepping;

/** The runs in time on one grid: that of the answer, and those that check a fixed step. */
final class GridRuns {
  /** An estimate of the step's error above this is too coarse to trust. */
  private static final double LARGE_ERROR = 0.01;

  /** Below this, estimates differ by rounding alone. */
  private static final double NEGLIGIBLE_ERROR = 1e-10;

  private final RunContext context;
  private final ObservedStage stage;
  private final GridRecords records;
  private final Analysis analysis;
  private final Timeline timeline;
  private final Optional<ExplicitSteps> explicit;

  GridRuns(
      RunContext context,
      ObservedStage stage,
      GridRecords records,
      Analysis analysis,
      Timeline timeline) {
    this.context = context;
    this.stage = stage;
    this.records = records;
    this.analysis = analysis;
    this.timeline = timeline;
    explicit = stage.stage().explicitSteps();
  }

  /** Whether the steps are chosen to meet a tolerance. */
  boolean isControlled() {
    return timeline.count() == 0 && explicit.isEmpty();
  }

  /** The run of the answer. The tolerance is that of controlled steps. */
  TimeHistory answer(double tolerance, StepLimit limit) {
    return run(TimeLoop.Plan.answer(analysis.count()), timeline, tolerance, limit);
  }

  private TimeHistory run(TimeLoop.Plan plan, Timeline times, double tolerance, StepLimit limit) {
    try (Arena arena = new Arena(context.device())) {
      Evolution fields = new FieldEvolution(stage, stepper(arena, times, tolerance), limit);
      return new TimeLoop(times, plan, records, (share, activity) -> context.log().tell(activity))
          .run(fields, stage.initial());
    }
  }

  private Stepper stepper(Arena arena, Timeline times, double tolerance) {
    DynamicSystem system = stage.stage().system();
    if (explicit.isPresent()) {
      return new ExplicitRule(arena, system, times, explicit.get());
    }
    int highestOrder = isControlled() ? BackwardDifferences.HIGHEST_ORDER : 2;
    return switch (analysis.stepping().orElse(Stepping.BDF)) {
      case BDF -> new BackwardDifferences(arena, system, times, highestOrder, tolerance);
      case EULER -> new BackwardDifferences(arena, system, times, 1, tolerance);
      case CRANK_NICOLSON -> new OneStepRule(arena, system, times, 2);
      case RK4 -> new OneStepRule(arena, system, times, 4);
    };
  }

  /**
   * The relative error that a fixed step leaves, by Richardson's rule from twice the step. Two
   * steps may agree by chance, as where the error changes sign, so four times the step must confirm
   * it. If it does not, half the step decides.
   */
  double stepError(Observation answer) {
    long count = timeline.count();
    double error = count < 8 ? Double.POSITIVE_INFINITY : stepError(answer, "2", count / 2);
    return error < LARGE_ERROR && confirms(stepError(answer, "4", count / 4), error)
        ? error
        : stepError(answer, "1/2", 2 * count);
  }

  private boolean confirms(double coarser, double error) {
    // A step that is too long to be stable says nothing, and only events make chance likely.
    if (Double.isInfinite(coarser)) {
      return !timeline.isEventful();
    }
    // A rule of order 4, taken for one of order 2, shows 3.4 times the error at the longer step.
    boolean fourthOrder =
        explicit.isPresent() || analysis.stepping().orElse(Stepping.BDF) == Stepping.RK4;
    return coarser <= Math.max(NEGLIGIBLE_ERROR, (fourthOrder ? 5 : 3) * error);
  }

  private double stepError(Observation answer, String multiple, long otherCount) {
    TimeHistory other =
        run(TimeLoop.Plan.check(multiple), timeline.with(otherCount), 0, StepLimit.NONE);
    if (!other.isComplete()) {
      return Double.POSITIVE_INFINITY;
    }
    // Stiff wall data bring Runge-Kutta's order down to 2, so no more is assumed.
    int order = analysis.stepping().orElse(Stepping.BDF) == Stepping.EULER ? 1 : 2;
    return ErrorEstimate.largestChange(stage.observe(other.lastFrame()), answer)
        / Math.abs(Math.pow((double) timeline.count() / otherCount, order) - 1);
  }
}
