package org.irbf.internal.analysis.time;

import java.util.ArrayList;
import java.util.List;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.analysis.time.Evolution.Status;

/** What a run in time has recorded so far: frames, rows of history, and how it stands. */
public final class TimeHistory {
  final List<TimeLevel> frames = new ArrayList<>();
  final List<double[]> rows = new ArrayList<>();
  Status status = Status.SOUND;

  /** The largest residual that a step was left with; NaN if no step solved any equations. */
  double residual = Double.NaN;

  private final List<String> columns;
  private final double end;

  TimeHistory(List<String> columns, double end) {
    this.columns = columns;
    this.end = end;
  }

  /** From a record whose states have a size. */
  TimeHistory(List<String> columns, double end, SavedState record, int size) {
    this(columns, end);
    double[] times = record.array("frame times");
    List<double[]> states = record.arrays("frame states", times.length, size);
    List<double[]> rates = record.arrays("frame rates", times.length, size);
    SavedState.require(times.length > 0, "it has no frame");
    for (int k = 0; k < times.length; k++) {
      frames.add(new TimeLevel(times[k], states.get(k), rates.get(k)));
    }
    SavedState.require(
        !record.has("columns") || record.texts("columns").equals(columns),
        "its history has other columns");
    rows.addAll(record.arrays("history", record.arrays("history").size(), columns.size()));
    residual = record.number("residual");
    if (record.isTrue("broke down")) {
      status = Status.BROKE_DOWN;
    } else if (record.isTrue("abandoned")) {
      status = Status.ABANDONED;
    }
  }

  SavedState toRecord() {
    return new SavedState()
        .put("frame times", frames.stream().mapToDouble(TimeLevel::time).toArray())
        .put("frame states", frames.stream().map(TimeLevel::state).toList())
        .put("frame rates", frames.stream().map(TimeLevel::rate).toList())
        .putTexts("columns", columns)
        .put("history", rows)
        .put("residual", residual)
        .put("broke down", status == Status.BROKE_DOWN)
        .put("abandoned", status == Status.ABANDONED);
  }

  /** Adds a frame, unless there is one of its time already. */
  void add(TimeLevel frame) {
    if (frames.isEmpty() || frame.time() > lastFrame().time()) {
      frames.add(frame);
    }
  }

  void addResidual(double ofStep) {
    residual = Double.isNaN(residual) ? ofStep : Math.max(residual, ofStep);
  }

  /** The frames, by rising time. */
  public List<TimeLevel> frames() {
    return List.copyOf(frames);
  }

  /** The rows, by rising time, which is their first entry. */
  public List<double[]> rows() {
    return List.copyOf(rows);
  }

  /** The latest row. */
  public double[] lastRow() {
    return rows.get(rows.size() - 1);
  }

  TimeLevel lastFrame() {
    return frames.get(frames.size() - 1);
  }

  /** Whether the run reached its end. */
  public boolean isComplete() {
    return lastFrame().time() == end;
  }

  boolean isRunning() {
    return status == Status.SOUND && !isComplete();
  }
}
