package org.irbf.internal.analysis.time;

import org.irbf.internal.analysis.checkpoint.GridRecords;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.analysis.time.Evolution.Status;
import org.irbf.internal.feature.Features;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Progress;

/**
 * The time loop: it advances an {@link Evolution} to the end, records history and frames, reports
 * progress, and saves the state. It goes on from a saved state if there is one, even from that of a
 * run with an earlier end.
 */
public final class TimeLoop {
  /** A longer run has rows at about so many evenly spaced times, and not at every step. */
  private static final int MOST_ROWS = 5000;

  /** After as many steps as that, progress is reported only once in so many. */
  private static final int REPORT_STRIDE = 16;

  private final Timeline timeline;
  private final GridRecords records;
  private final Progress progress;
  private final Plan plan;

  /**
   * What a run is for.
   *
   * @param name of its record in a checkpoint
   * @param frames how many evenly spaced frames follow the first
   * @param rows about the most rows that follow the first
   */
  public record Plan(String name, int frames, int rows) {
    /** The run that gives the answer. */
    public static Plan answer(int frames) {
      return new Plan("run in time", frames, MOST_ROWS);
    }

    /** A run with a multiple of the answer's step, such as "1/2". Only its end is of interest. */
    public static Plan check(String multiple) {
      return new Plan("check with " + multiple + " of the step", 1, 1);
    }
  }

  /** For one run. */
  public TimeLoop(Timeline timeline, Plan plan, GridRecords records, Progress progress) {
    this.timeline = timeline;
    this.plan = plan;
    this.records = records;
    this.progress = progress;
  }

  /** Runs to the end, or to a breakdown. The initial level is for a run that has no saved state. */
  public TimeHistory run(Evolution evolution, TimeLevel initial) {
    TimeHistory history =
        records
            .read(plan.name(), record -> resume(evolution, evolution.adapt(record)))
            .orElseGet(() -> start(evolution, initial));
    while (history.isRunning()) {
      double before = evolution.time();
      if (evolution.advance()) {
        history.addResidual(evolution.residual());
        addFrames(evolution, history, before);
        if (isRowDue(history, evolution.time())) {
          history.rows.add(evolution.row());
        }
        history.status = evolution.status();
      } else {
        history.status = Status.BROKE_DOWN;
      }
      if (history.isRunning()) {
        records.saveIfDue(plan.name(), () -> save(evolution, history));
        report(evolution);
      } else {
        addLast(evolution, history);
        records.save(plan.name(), () -> save(evolution, history));
      }
    }
    return history;
  }

  private TimeHistory start(Evolution evolution, TimeLevel initial) {
    TimeHistory history = new TimeHistory(evolution.columns(), timeline.end());
    history.status = evolution.start(initial) ? Status.SOUND : Status.BROKE_DOWN;
    addLast(evolution, history);
    return history;
  }

  /** A record without past levels starts afresh from its last frame. */
  private TimeHistory resume(Evolution evolution, SavedState record) {
    TimeHistory history =
        new TimeHistory(evolution.columns(), timeline.end(), record, records.size());
    double time = record.number("time");
    SavedState.require(
        history.isComplete() ? time == timeline.end() : time < timeline.end(),
        "it lies beyond the end");
    if (history.isRunning() && record.has("steps")) {
      evolution.restore(record);
    } else if (history.isRunning()) {
      SavedState.require(evolution.start(history.lastFrame()), "no step can be taken from it");
    }
    return history;
  }

  private static SavedState save(Evolution evolution, TimeHistory history) {
    SavedState record = history.toRecord().put("time", evolution.time());
    evolution.save(record);
    return record;
  }

  /** Adds the frames that lie in the last step, which began at a time. */
  private void addFrames(Evolution evolution, TimeHistory history, double before) {
    int last = marksUpTo(evolution.time(), plan.frames());
    for (int k = marksUpTo(before, plan.frames()) + 1; k <= last; k++) {
      double due =
          k == plan.frames()
              ? timeline.end()
              : timeline.start() + (timeline.end() - timeline.start()) * k / plan.frames();
      evolution.frame(due).ifPresent(history::add);
    }
  }

  /** Every step has a row while they are few; after that, the first step past each mark. */
  private boolean isRowDue(TimeHistory history, double time) {
    return history.rows.isEmpty()
        || (history.rows.size() < plan.rows() && timeline.count() <= plan.rows())
        || marksUpTo(time, plan.rows()) > marksUpTo(history.lastRow()[0], plan.rows());
  }

  /** How many of some evenly spaced marks a time has reached. Only the end reaches the last. */
  private int marksUpTo(double time, int marks) {
    double start = timeline.start();
    double share =
        (time - start + Features.grain(start, timeline.end())) / (timeline.end() - start);
    return time >= timeline.end() ? marks : Math.min(marks - 1, (int) (share * marks));
  }

  /** Makes the time that was reached the last of the rows and of the frames. */
  private static void addLast(Evolution evolution, TimeHistory history) {
    double time = evolution.time();
    if (history.frames.isEmpty() || history.lastFrame().time() < time) {
      evolution.frame(time).ifPresent(history::add);
    }
    if (history.rows.isEmpty() || history.lastRow()[0] < time) {
      history.rows.add(evolution.row());
    }
  }

  private void report(Evolution evolution) {
    long steps = evolution.steps();
    if (steps <= MOST_ROWS || steps % REPORT_STRIDE == 0) {
      progress.report(
          (evolution.time() - timeline.start()) / (timeline.end() - timeline.start()),
          "t = "
              + Numbers.rounded(evolution.time(), 5)
              + " after "
              + steps
              + (plan.rows() > 1 ? " steps" : " steps of the check"));
    }
  }
}
