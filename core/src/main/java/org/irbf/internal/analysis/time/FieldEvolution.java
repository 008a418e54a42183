package org.irbf.internal.analysis.time;

import java.util.List;
import java.util.Optional;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.device.Matrix;
import org.irbf.result.Status;

/** The fields of one grid, moved by a stepper across the stops of the data. */
final class FieldEvolution implements Evolution {
  private static final long MOST_CONTROLLED_STEPS = 2_000_000;

  /** The step limit is looked at once in so many steps, since roughness costs a download. */
  private static final int LIMIT_STRIDE = 16;

  private final ObservedStage stage;
  private final Stepper stepper;
  private final StepLimit limit;
  private final KnownParts knownParts;

  /**
   * When a run is given up for its cost.
   *
   * @param onlyIfRough whether it may go on beyond the steps for as long as its state is smooth
   */
  record StepLimit(long steps, boolean onlyIfRough) {
    static final StepLimit NONE = new StepLimit(Long.MAX_VALUE, false);
  }

  FieldEvolution(ObservedStage stage, Stepper stepper, StepLimit limit) {
    this.stage = stage;
    this.stepper = stepper;
    this.limit = limit;
    knownParts = new KnownParts(stage.stage(), stepper.start);
  }

  @Override
  public boolean start(TimeLevel level) {
    return stepper.begin(level);
  }

  @Override
  public boolean advance() {
    return (stepper.count > 0 || steps() < MOST_CONTROLLED_STEPS)
        && crossStop()
        && stepper.advance();
  }

  /** Takes the run across a stop of the data, if it stands at one. */
  private boolean crossStop() {
    Timeline timeline = stepper.timeline;
    if (!timeline.isStop(time())) {
      return true;
    }
    stage
        .stage()
        .holdAcross(latest(), timeline.dataTime(time()), timeline.dataTime(time(), time()));
    return stepper.restart();
  }

  private Matrix latest() {
    return stepper.state(stepper.latest());
  }

  @Override
  public Status status() {
    if (stage.stage().boundViolation(latest()).isPresent()) {
      return Status.BROKE_DOWN;
    }
    boolean overLimit =
        steps() >= limit.steps() && steps() % LIMIT_STRIDE == 0 && time() < stepper.end;
    return overLimit && (!limit.onlyIfRough() || stage.stage().roughness(latest()) > 1)
        ? Status.ABANDONED
        : Status.SOUND;
  }

  @Override
  public double time() {
    return stepper.times[0];
  }

  @Override
  public long steps() {
    return stepper.steps;
  }

  @Override
  public double residual() {
    return stepper.residual;
  }

  @Override
  public List<String> columns() {
    return stage.columns().names();
  }

  @Override
  public double[] row() {
    stepper.stateAt(time(), stage.level());
    return stage.row(time());
  }

  @Override
  public Optional<TimeLevel> frame(double time) {
    stepper.stateAt(time, stage.level());
    return Optional.of(stage.download(time));
  }

  @Override
  public void save(SavedState record) {
    knownParts.addTo(record, time());
    stepper.save(record);
  }

  @Override
  public SavedState adapt(SavedState record) {
    return knownParts.adapt(record);
  }

  @Override
  public void restore(SavedState record) {
    stepper.restore(record);
  }
}
