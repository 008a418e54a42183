package org.irbf.particles;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.analysis.time.Timeline;
import org.irbf.internal.model.Request;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;

/**
 * Runs from the start to the end of an analysis in fixed steps, and keeps the history and the
 * frames.
 */
final class Course {
  private static final int MOST_ROWS = 5000;

  /** The steps between two points that a run can be resumed from. */
  private static final int STRIDE = 100;

  private final Dynamics dynamics;
  private final Request request;
  private final Analysis analysis;
  private final long count;
  private final Timeline timeline;

  /** So many equal steps from a time. A scheme with a past starts anew on each leg. */
  private record Leg(double start, double step, long count) {}

  /**
   * What a run recorded.
   *
   * @param frames three arrays each: the time alone, the positions and the velocities
   */
  record Log(List<double[]> rows, List<double[]> frames) {
    Log(SavedState memo) {
      this(new ArrayList<>(memo.arrays("rows")), new ArrayList<>(memo.arrays("frames")));
    }

    SavedState into(SavedState memo) {
      return memo.put("rows", rows).put("frames", frames);
    }

    double[] lastRow() {
      return rows.get(rows.size() - 1);
    }

    List<Snapshot> snapshots() {
      return IntStream.range(0, frames.size() / 3)
          .mapToObj(
              k -> new Snapshot(frames.get(3 * k)[0], frames.get(3 * k + 1), frames.get(3 * k + 2)))
          .toList();
    }
  }

  Course(Dynamics dynamics, Request request) {
    this.dynamics = dynamics;
    this.request = request;
    analysis = request.analysis();
    count =
        (long)
            Math.ceil((analysis.end() - analysis.start()) / analysis.step().orElseThrow() - 1e-6);
    timeline = new Timeline(analysis.start(), analysis.end(), count, dynamics.events());
    timeline.markCourse(request.ledger());
  }

  /** Whether a run reached the end. */
  boolean isComplete(Log log) {
    return log.lastRow()[0] == analysis.end();
  }

  /**
   * With each of the analysis's steps cut into so many parts. A run that breaks down ends with its
   * last good row.
   */
  Log run(Multistep scheme, int parts) {
    return new Log(request.ledger().once(() -> integrate(scheme, parts).into(new SavedState())));
  }

  /** The legs between the stops of the forces, with shorter steps in their pulses. */
  private List<Leg> legs(int parts) {
    if (!timeline.isEventful()) {
      return List.of(
          new Leg(
              analysis.start(),
              (analysis.end() - analysis.start()) / (count * parts),
              count * parts));
    }
    List<Leg> legs = new ArrayList<>();
    double start = analysis.start();
    double time = start;
    for (long steps = 1; time < analysis.end(); steps++) {
      time = timeline.nextFixed(0, time);
      double step = (time - start) / steps;
      if (time == analysis.end()
          || timeline.isStop(time)
          || Math.abs(timeline.nextFixed(0, time) - time - step) > 1e-6 * step) {
        legs.add(new Leg(start, step / parts, steps * parts));
        start = time;
        steps = 0;
      }
    }
    return legs;
  }

  private Motion start(Multistep scheme, Leg leg, double[] positions, double[] velocities) {
    return new Motion(
        scheme,
        (time, at, accelerations) ->
            dynamics.compute(timeline.dataTime(time, leg.start()), at, accelerations),
        new Snapshot(leg.start(), positions, velocities),
        leg.step());
  }

  private Log integrate(Multistep scheme, int parts) {
    List<Leg> legs = legs(parts);
    long steps = legs.stream().mapToLong(Leg::count).sum();
    SavedState noted = request.ledger().noted();
    int leg = noted.isEmpty() || legs.size() == 1 ? 0 : (int) noted.arrays("leg").get(0)[0];
    Motion motion =
        start(scheme, legs.get(leg), dynamics.first().positions(), dynamics.first().velocities());
    Log log = noted.isEmpty() ? new Log(new ArrayList<>(), new ArrayList<>()) : new Log(noted);
    if (noted.isEmpty()) {
      log.rows().add(dynamics.row(motion));
      addFrame(log, motion, analysis.start());
    } else {
      motion.load(noted);
      dynamics.forget();
    }
    double[] good = log.lastRow();
    long done = legs.stream().limit(leg).mapToLong(Leg::count).sum() + motion.steps();
    while (done < steps) {
      if (motion.steps() == legs.get(leg).count()) {
        leg++;
        motion = start(scheme, legs.get(leg), motion.positions(), motion.velocities());
      }
      motion.advance();
      done++;
      double[] row = dynamics.row(motion);
      row[0] = done == steps ? analysis.end() : row[0];
      if (dynamics.isLost(row, log.rows().get(0))) {
        if (good[0] > log.lastRow()[0]) {
          log.rows().add(good);
        }
        break;
      }
      good = row;
      if (isDue(done, steps, MOST_ROWS)) {
        log.rows().add(row);
        request
            .progress()
            .report(
                (double) done / steps,
                "t = "
                    + Numbers.rounded(row[0], 5)
                    + " after "
                    + done
                    + (parts == 1 ? " steps" : " steps of the check"));
      }
      if (isDue(done, steps, analysis.count())) {
        addFrame(log, motion, row[0]);
      }
      if (done % STRIDE == 0) {
        dynamics.forget();
        Motion moving = motion;
        int current = leg;
        request
            .ledger()
            .note(() -> log.into(moving.save().put("leg", List.of(new double[] {current}))));
      }
    }
    return log;
  }

  /** Whether a step is the first to pass one of so many evenly spaced marks. */
  private static boolean isDue(long done, long steps, int marks) {
    return done * marks / steps > (done - 1) * marks / steps;
  }

  private static void addFrame(Log log, Motion motion, double time) {
    log.frames()
        .addAll(
            List.of(new double[] {time}, motion.positions().clone(), motion.velocities().clone()));
  }
}
