package org.irbf.internal.analysis.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.irbf.internal.analysis.checkpoint.SavedState;

/**
 * What a run in time has recorded so far: frames, each a state followed by its rate, and rows of
 * history.
 */
final class TimeHistory {
  private final List<Double> times = new ArrayList<>();
  final List<double[]> states = new ArrayList<>();
  final List<double[]> rows = new ArrayList<>();
  boolean abandoned;

  /** The largest residual that a step was left with; NaN if no step solved any equations. */
  double residual = Double.NaN;

  private final double end;

  TimeHistory(SavedState memo, double end) {
    this.end = end;
    if (!memo.isEmpty()) {
      abandoned = memo.isTrue("abandoned");
      // Checkpoints of 1.0.0 have none.
      residual = memo.names().contains("residual") ? memo.number("residual") : Double.NaN;
      Arrays.stream(memo.array("frame times")).forEach(times::add);
      states.addAll(memo.arrays("frames"));
      rows.addAll(memo.arrays("history"));
    }
  }

  void add(double time, double[] state) {
    times.add(time);
    states.add(state);
  }

  void addResidual(double ofStep) {
    residual = Double.isNaN(residual) ? ofStep : Math.max(residual, ofStep);
  }

  SavedState addTo(SavedState memo) {
    return memo.put("abandoned", abandoned)
        .put("residual", residual)
        .put("frame times", times.stream().mapToDouble(time -> time).toArray())
        .put("frames", states)
        .put("history", rows);
  }

  double time(int index) {
    return times.get(index);
  }

  double[] state(int index) {
    return states.get(index);
  }

  double lastTime() {
    return time(states.size() - 1);
  }

  double[] lastState() {
    return state(states.size() - 1);
  }

  boolean isComplete() {
    return lastTime() == end;
  }
}
