package org.irbf.internal.analysis.path;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.irbf.internal.analysis.PathFollower;
import org.irbf.internal.analysis.PathFollower.End;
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
  private static final Newton.Goal GOAL = Newton.Goal.within(1e-6).inSteps(30).dampedTo(1.0 / 16);
  private static final int MOST_STEPS = 3000;

  /** The shortest step, as a share of that asked for: along the path, and in the parameter. */
  private static final double SHORTEST = 1.0 / 4096;

  private static final double SHORTEST_MARCH = 0.01;

  /** A peak may be a kink, so it is crossed by a step so many times shorter. */
  private static final double PEAK_STEPS = 256;

  /** The path is level where the parameter gains this share as the state grows by its own size. */
  private static final double LEVEL = 1e-3;

  private static final OptionalDouble ANY_LENGTH = OptionalDouble.of(Double.POSITIVE_INFINITY);

  private final Arena arena;
  private final Device device;
  private final IrreversibleSystem system;
  private final RunContext context;
  private final Newton newton;
  private final Matrix x;
  private double distance;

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
   * By arclength, which passes peaks. The path is {@link End#STOPPED} if the parameter stops
   * rising, or falls back to half of its peak.
   *
   * @param step as a share of the state's size, or at first of the size at which all would yield
   * @param mayPeak whether a level path is the end
   */
  public End follow(double from, double to, double step, boolean mayPeak) {
    Arclength arclength =
        new Arclength(arena, system, context, new Arclength.Corrector(GOAL, 0.01), from, to);
    double[] start = Arrays.copyOf(device.download(x), x.rows() + 1);
    start[x.rows()] = from;
    return arclength
        .correct(start, arclength.along(to - from), metric(from, to))
        .map(first -> new ByArclength(arclength, first, to, step, mayPeak))
        .map(path -> PathFollower.follow(path, step, SHORTEST * step, MOST_STEPS))
        .orElse(End.STALLED);
  }

  private final class ByArclength implements PathFollower.Path {
    private final Arclength arclength;
    private final double from;
    private final double to;
    private final double step;
    private final boolean mayPeak;
    private PathPoint last;
    private PathPoint trial;
    private double trialLength;

    /** The largest share of the range so far, and the number of level steps in a row. */
    private double peak;

    private int level;

    ByArclength(Arclength arclength, PathPoint first, double to, double step, boolean mayPeak) {
      this.arclength = arclength;
      this.to = to;
      this.step = step;
      this.mayPeak = mayPeak;
      from = first.parameter();
      last = first;
      trial = first;
    }

    /**
     * The end counts only once it is a step away. Equal parts of the whole way would land on round
     * loads, and a body that yields exactly there has no tangent.
     */
    @Override
    public double remaining() {
      double length = Arclength.lengthTo(last, to);
      return length <= 1.1 * step ? length : Double.POSITIVE_INFINITY;
    }

    @Override
    public double longestStep() {
      return step;
    }

    @Override
    public OptionalDouble attempt(double length, boolean lands) {
      Optional<PathPoint> next = arclength.step(last, length, lands);
      if (next.isEmpty()) {
        return OptionalDouble.empty();
      }
      trial = next.get();
      trialLength = length;
      return (!lands && share(trial) > 1) || (length > step / PEAK_STEPS && crossesPeak())
          ? OptionalDouble.empty()
          : ANY_LENGTH;
    }

    @Override
    public Optional<End> accept(boolean landed) {
      double reached = share(trial);
      peak = Math.max(peak, reached);
      level = Math.abs(reached - share(last)) < LEVEL * peak * trialLength ? level + 1 : 0;
      // A peak is known no better than the step that crossed it.
      distance = Math.max(distance, crossesPeak() ? trialLength : 0);
      last = trial;
      device.copy(arclength.load(last), x);
      commit(last.distance());
      if (landed) {
        return Optional.of(End.ARRIVED);
      }
      return mayPeak && (level > 1 || reached < peak / 2)
          ? Optional.of(End.STOPPED)
          : Optional.empty();
    }

    private double share(PathPoint point) {
      return (point.parameter() - from) / (to - from);
    }

    /** Whether the trial step crosses a peak, and not just a ripple of a level path. */
    private boolean crossesPeak() {
      double before = last.slope() / (to - from);
      double after = trial.slope() / (to - from);
      return before > 0 && after < 0 && before - after > 0.1 * Math.abs(share(last));
    }
  }

  /**
   * The weights of lengths: those of the linear response, at the load where the whole body yields.
   */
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
    return PathFollower.follow(new ByParameter(values), 1, SHORTEST_MARCH, Integer.MAX_VALUE);
  }

  /** Each value is a target, at a length of 1 from the one before. The predictor is the secant. */
  private final class ByParameter implements PathFollower.Path {
    private final double[] values;
    private int target = 1;
    private double remaining = 1;
    private double[] state = device.download(x);
    private double[] rate = new double[state.length];
    private SavedState trial = new SavedState();
    private double trialLength;

    ByParameter(double[] values) {
      this.values = values;
    }

    @Override
    public double remaining() {
      return remaining;
    }

    @Override
    public double longestStep() {
      return 1;
    }

    @Override
    public OptionalDouble attempt(double length, boolean lands) {
      double parameter =
          values[target] - (remaining - length) * (values[target] - values[target - 1]);
      context.journal().tell("path at " + Numbers.rounded(parameter, 7));
      system.setParameter(parameter);
      trial =
          context.ledger().once(() -> advance(state, PathPoint.combined(1, state, length, rate)));
      trialLength = length;
      return trial.isEmpty() ? OptionalDouble.empty() : ANY_LENGTH;
    }

    @Override
    public Optional<End> accept(boolean landed) {
      double[] reached = trial.array("state");
      device.upload(reached, x);
      commit(trial.number("distance"));
      rate = PathPoint.combined(1 / trialLength, reached, -1 / trialLength, state);
      state = reached;
      remaining = landed ? 1 : remaining - trialLength;
      target += landed ? 1 : 0;
      return target == values.length ? Optional.of(End.ARRIVED) : Optional.empty();
    }
  }

  /** Solves from a guess. If that fails, as where a load turns back, from the linear response. */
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
