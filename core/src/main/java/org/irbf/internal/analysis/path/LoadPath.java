package org.irbf.internal.analysis.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.irbf.internal.analysis.PathFollower;
import org.irbf.internal.analysis.PathFollower.End;
import org.irbf.internal.analysis.PathPoint;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.checkpoint.GridRecords;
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
  private final GridRecords records;
  private double distance;

  /** The stretches that it has gone, by arclength or by parameter. Each has a record. */
  private int legs;

  /**
   * Starts from the state 0. The material's history is not saved: a resumed path rebuilds it, by
   * committing its saved states in turn.
   */
  public LoadPath(Arena arena, IrreversibleSystem system, RunContext context, GridRecords records) {
    this.records = records;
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
    legs++;
    Optional<SavedPath> saved = records.read(name(), record -> new SavedPath(record, x.rows()));
    return saved
        .map(arclength::first)
        .or(() -> arclength.correct(start, arclength.along(to - from), metric(from, to)))
        .map(first -> new ByArclength(arclength, first, to, step, mayPeak).follow(saved))
        .orElse(End.STALLED);
  }

  private String name() {
    return "load path " + legs;
  }

  private final class ByArclength implements PathFollower.Path {
    private final Arclength arclength;
    private final double from;
    private final double to;
    private final double step;
    private final boolean mayPeak;
    private PathPoint last;
    private PathPoint trial;
    private double nextStep;

    /** Those so far, if a checkpoint is kept. */
    private final List<PathPoint> points = new ArrayList<>();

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
      nextStep = step;
      points.add(first);
    }

    End follow(Optional<SavedPath> saved) {
      int taken = saved.map(path -> path.distances.length - 1).orElse(0);
      for (int k = 1; k <= taken; k++) {
        trial = arclength.point(saved.orElseThrow(), k, last.weights());
        nextStep = saved.orElseThrow().nextStep.orElse(step);
        Optional<End> end = accept(Math.abs(share(trial) - 1) < 1e-9);
        if (end.isPresent()) {
          return end.get();
        }
      }
      End end = PathFollower.follow(this, nextStep, SHORTEST * step, MOST_STEPS - taken);
      records.save(name(), () -> SavedPath.toRecord(points, nextStep));
      return end;
    }

    @Override
    public void planned(double length) {
      nextStep = length;
      records.saveIfDue(name(), () -> SavedPath.toRecord(points, nextStep));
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
      return (!lands && share(trial) > 1) || (length > step / PEAK_STEPS && crossesPeak())
          ? OptionalDouble.empty()
          : ANY_LENGTH;
    }

    @Override
    public Optional<End> accept(boolean landed) {
      double trialLength =
          last.dot(last.tangent(), PathPoint.combined(1, trial.place(), -1, last.place()));
      double reached = share(trial);
      peak = Math.max(peak, reached);
      level = Math.abs(reached - share(last)) < LEVEL * peak * trialLength ? level + 1 : 0;
      // A peak is known no better than the step that crossed it.
      distance = Math.max(distance, crossesPeak() ? trialLength : 0);
      last = trial;
      if (records.areKept()) {
        points.add(last);
      }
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
    return metric;
  }

  /**
   * Through some rising values of the parameter, from the first; this is how loads can turn back.
   */
  public End march(double[] values) {
    legs++;
    ByParameter path = new ByParameter(values);
    records.read(name(), path::restore);
    if (path.hasArrived()) {
      return End.ARRIVED;
    }
    End end = PathFollower.follow(path, path.nextStep, SHORTEST_MARCH, Integer.MAX_VALUE);
    records.save(name(), path::toRecord);
    return end;
  }

  /** An equilibrium at a value of the parameter. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  private record Step(double parameter, double[] state, double distance) {}

  /** Each value is a target, at a length of 1 from the one before. The predictor is the secant. */
  private final class ByParameter implements PathFollower.Path {
    private final double[] values;

    /** Those so far, if a checkpoint is kept. */
    private final List<Step> steps = new ArrayList<>();

    private int target = 1;
    private Step last;
    private Step trial;

    /** The change of the state with the parameter. */
    private double[] rate = new double[x.rows()];

    private double nextStep = 1;

    ByParameter(double[] values) {
      this.values = values;
      last = new Step(values[0], device.download(x), 0);
      trial = last;
    }

    /** Commits the saved states, which need not lie on this run's targets, and counts them. */
    int restore(SavedState record) {
      double[] distances = record.array("distances");
      List<double[]> states = record.arrays("states", distances.length, x.rows());
      double[] parameters =
          record.has("parameters")
              ? record.array("parameters", distances.length)
              : Arrays.stream(record.array("steps done", distances.length))
                  .map(this::parameterAfter)
                  .toArray();
      nextStep = record.has("next step") ? record.number("next step") : 1;
      double end = values[values.length - 1] + 1e-9 * (values[values.length - 1] - values[0]);
      for (int k = 0; k < distances.length && parameters[k] <= end && !hasArrived(); k++) {
        trial = new Step(parameters[k], states.get(k), distances[k]);
        system.setParameter(trial.parameter());
        accept(false);
      }
      return steps.size();
    }

    private double parameterAfter(double done) {
      int next = (int) Math.ceil(done);
      SavedState.require(next > 0 && next < values.length, "it has other steps");
      return values[next] - (next - done) * (values[next] - values[next - 1]);
    }

    SavedState toRecord() {
      return new SavedState()
          .put("parameters", steps.stream().mapToDouble(Step::parameter).toArray())
          .put("states", steps.stream().map(Step::state).toList())
          .put("distances", steps.stream().mapToDouble(Step::distance).toArray())
          .put("next step", nextStep);
    }

    boolean hasArrived() {
      return target == values.length;
    }

    private double spacing() {
      return values[target] - values[target - 1];
    }

    @Override
    public double remaining() {
      return (values[target] - last.parameter()) / spacing();
    }

    @Override
    public double longestStep() {
      return 1;
    }

    @Override
    public OptionalDouble attempt(double length, boolean lands) {
      double parameter = lands ? values[target] : last.parameter() + length * spacing();
      context.log().tell("path at " + Numbers.rounded(parameter, 7));
      system.setParameter(parameter);
      device.upload(PathPoint.combined(1, last.state(), parameter - last.parameter(), rate), x);
      Newton.Result result = solve(x, 1);
      if (!result.converged()) {
        // Where a load turns back, the linear response is the better guess.
        device.upload(last.state(), x);
        solve(x, 0);
        result = solve(x, 1);
      }
      trial = new Step(parameter, device.download(x), result.distance());
      return result.converged() ? ANY_LENGTH : OptionalDouble.empty();
    }

    @Override
    public Optional<End> accept(boolean landed) {
      device.upload(trial.state(), x);
      commit(trial.distance());
      double change = trial.parameter() - last.parameter();
      rate = PathPoint.combined(1 / change, trial.state(), -1 / change, last.state());
      last = trial;
      if (records.areKept()) {
        steps.add(last);
      }
      // A target that is nearer than the shortest step is passed over, unless it is the last.
      while (!hasArrived() && remaining() < (target + 1 < values.length ? SHORTEST_MARCH : 1e-6)) {
        target++;
      }
      return hasArrived() ? Optional.of(End.ARRIVED) : Optional.empty();
    }

    @Override
    public void planned(double length) {
      nextStep = length;
      records.saveIfDue(name(), this::toRecord);
    }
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
