package org.irbf.internal.analysis.path;

import java.util.Arrays;
import org.irbf.internal.analysis.PathPoint;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.Newton;
import org.irbf.internal.text.Numbers;

/**
 * Takes an irreversible system through a range of its parameter, and commits each step. The path
 * has kinks and cannot be retraced, so steps keep the length that is asked for, and shorten only
 * where Newton's method fails.
 */
public final class LoadPath {
  private static final Newton.Goal GOAL = new Newton.Goal(1e-6, 0, 30, 1.0 / 16);
  private static final int MOST_POINTS = 3000;

  /** The shortest step, as a share of that asked for: along the path, and in the parameter. */
  private static final double SHORTEST = 1.0 / 4096;

  private static final double SHORTEST_MARCH = 1.0 / 64;

  /** A peak may be a kink, so it is crossed by a step so many times shorter. */
  private static final double PEAK_STEPS = 256;

  /** The path is level where the parameter gains this share as the state grows by its own size. */
  private static final double LEVEL = 1e-3;

  private final Arena arena;
  private final Device device;
  private final IrreversibleSystem system;
  private final RunContext context;
  private final Newton newton;
  private final Matrix x;
  private double distance;

  /** How a path ended. */
  public enum End {
    /** At the end of the range. */
    ARRIVED,
    /** The parameter stopped rising, or fell back to half of its peak. */
    PEAKED,
    /** Newton's method failed even for a short step. */
    STALLED
  }

  /** Starts from the state 0. */
  public LoadPath(Arena arena, IrreversibleSystem system, RunContext context) {
    this.arena = arena;
    this.system = system;
    this.context = context;
    device = arena.device();
    newton = new Newton(arena, system, (left, steps) -> {});
    x = arena.vector(system.size());
  }

  /** The largest relative distance from the solution that any step left. */
  public double distance() {
    return distance;
  }

  /**
   * By arclength, which passes peaks.
   *
   * @param step as a share of the state's size, or at first of the size at which all would yield
   * @param mayPeak whether a level path is the end
   */
  public End follow(double from, double to, double step, boolean mayPeak) {
    PathFollower follower =
        new PathFollower(arena, system, context, new PathFollower.Corrector(GOAL, 0.01), from, to);
    double[] start = Arrays.copyOf(device.download(x), x.rows() + 1);
    start[x.rows()] = from;
    PathPoint last =
        follower.correct(start, follower.along(to - from), metric(from, to)).orElse(null);
    double length = step;
    double peak = 0;
    int level = 0;
    for (int count = 0; last != null && count < MOST_POINTS && length > SHORTEST * step; count++) {
      double room = (to - last.parameter()) / last.climb();
      boolean lands = room > 0 && room <= 1.1 * length;
      PathPoint next =
          follower
              .correct(
                  PathPoint.combined(1, last.place(), lands ? room : length, last.tangent()),
                  lands ? follower.along(to - from) : last.normal(last.tangent()),
                  last.weights())
              .orElse(null);
      if (next == null
          || (!lands && (next.parameter() - to) * (to - from) > 0)
          || (length > step / PEAK_STEPS && turnsDown(last, next, from, to - from))) {
        length = (lands ? room : length) / 2;
        continue;
      }
      double gain = (next.parameter() - last.parameter()) / (to - from);
      // A peak is known no better than the step that crossed it.
      distance = Math.max(distance, turnsDown(last, next, from, to - from) ? length : 0);
      last = next;
      device.copy(follower.load(last), x);
      commit(last.distance());
      double reached = (last.parameter() - from) / (to - from);
      peak = Math.max(peak, reached);
      level = Math.abs(gain) < LEVEL * peak * length ? level + 1 : 0;
      if (lands || (mayPeak && (level > 1 || reached < peak / 2))) {
        return lands ? End.ARRIVED : End.PEAKED;
      }
      length = Math.min(step, 2 * length);
    }
    return End.STALLED;
  }

  /** Whether there is a peak between two points, and not just the ripple of a level path. */
  private static boolean turnsDown(PathPoint last, PathPoint next, double from, double range) {
    double before = last.climb() / range;
    double after = next.climb() / range;
    return before > 0
        && after < 0
        && before - after > 0.1 * Math.abs(last.parameter() - from) / Math.abs(range);
  }

  /** Weights from the linear response at the end of the range, scaled back to where all yields. */
  private double[] metric(double from, double to) {
    return context
        .ledger()
        .once(
            () -> {
              Matrix end = arena.vector(x.rows());
              system.setParameter(to);
              solve(end, 0);
              double overload = Math.max(1, system.overload());
              system.setFraction(1);
              new DeviceVectors(arena).scale(1 / overload, end, end);
              Matrix weights = arena.vector(x.rows() + 1);
              system.weigh(end, weights.rows(0, x.rows()));
              double[] metric = device.download(weights);
              metric[x.rows()] = 1 / Math.abs(to - from);
              return new SavedState().put("metric", metric);
            })
        .array("metric");
  }

  /** Through some values of the parameter, from the first; this is how loads can turn back. */
  public End march(double[] values) {
    int steps = values.length - 1;
    double[] before = device.download(x);
    double[] rate = new double[before.length];
    double length = 1;
    // Counted in whole steps, whose halves are exact, so that every whole step is landed on.
    for (double done = 0; done < steps; ) {
      length = Math.min(length, Math.floor(done) + 1 - done);
      int next = (int) done + 1;
      double parameter = values[next] - (next - done - length) * (values[next] - values[next - 1]);
      context.journal().tell("path at " + Numbers.rounded(parameter, 7));
      system.setParameter(parameter);
      double[] start = before;
      double[] guess = PathPoint.combined(1, before, length, rate);
      SavedState found = context.ledger().once(() -> advance(start, guess));
      if (found.isEmpty()) {
        length /= 2;
        if (length < SHORTEST_MARCH) {
          return End.STALLED;
        }
        continue;
      }
      double[] state = found.array("state");
      device.upload(state, x);
      commit(found.number("distance"));
      rate = PathPoint.combined(1 / length, state, -1 / length, before);
      before = state;
      done += length;
      length *= 2;
    }
    return End.ARRIVED;
  }

  /** From a guess or else, as where a load turns back, from the linear response. */
  private SavedState advance(double[] start, double[] guess) {
    device.upload(guess, x);
    Newton.Result result = solve(x, 1);
    if (!result.converged()) {
      device.upload(start, x);
      solve(x, 0);
      result = solve(x, 1);
    }
    return result.converged()
        ? new SavedState().put("state", device.download(x)).put("distance", result.distance())
        : new SavedState();
  }

  private Newton.Result solve(Matrix state, double fraction) {
    system.setFraction(fraction);
    newton.linear().discardFactors();
    return newton.solve(state, GOAL);
  }

  private void commit(double left) {
    distance = Math.max(distance, left);
    system.commit(x);
  }
}
