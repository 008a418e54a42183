package org.irbf.internal.analysis.time;

import org.irbf.internal.analysis.DynamicSystem;
import org.irbf.internal.analysis.ExplicitSteps;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;

/** The classical Runge-Kutta method where the slope is minus the residual of a state at rest. */
final class ExplicitRule extends OneStepRule {
  private final DynamicSystem system;
  private final ExplicitSteps plan;

  /** The state and the slope that the last step set out from. */
  private final Matrix before;

  ExplicitRule(Arena arena, DynamicSystem system, Timeline timeline, ExplicitSteps plan) {
    super(arena, system, timeline.count() > 0 ? timeline : timeline.with(plan.count()), 4);
    this.system = system;
    this.plan = plan;
    before = arena.matrix(system.size(), 2);
    system.setTimeStep(0, anchor);
  }

  @Override
  boolean prepare() {
    device.copy(latest(), trial);
    return findSlope(times[0]);
  }

  @Override
  boolean advance() {
    plan.renewal(times[0], nextFixedTime())
        .ifPresent(
            renewal -> {
              device.upload(renewal.apply(device.download(latest())), latest());
              device.copy(latest(), trial);
              findSlope(times[0]);
            });
    device.copy(latest(), before.column(0));
    device.copy(slope, before.column(1));
    return super.advance();
  }

  @Override
  boolean findSlope(double time) {
    setTime(time);
    system.residual(trial, slope);
    vectors.scale(-1, slope, slope);
    return Double.isFinite(vectors.norm(slope));
  }

  /** Hermite's cubic, since a renewal may lie between the earlier states. */
  @Override
  void stateAt(double time, Matrix both) {
    Matrix state = both.column(0);
    device.copy(latest(), state);
    device.copy(slope, both.column(1));
    if (time < times[0]) {
      double left = (times[0] - time) / step;
      double gone = 1 - left;
      double share = left * left * (3 - 2 * left);
      vectors.combine(1 - share, state, share, before.column(0), state);
      vectors.combine(1, state, step * gone * left * left, before.column(1), state);
      vectors.combine(1, state, -step * gone * gone * left, slope, state);
      vectors.combine(gone, slope, left, before.column(1), both.column(1));
    }
  }
}
