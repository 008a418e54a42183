package org.irbf.internal.analysis.time;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.analysis.DynamicSystem;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.Newton;

/**
 * Steps F(x, x', x'', t) = 0 in time. Every scheme is made of one implicit solve, with x' = rate (x
 * - anchor), so constraints hold at each step. For equations of second order the integrated vector
 * holds x and then x'.
 */
abstract class Stepper {
  /** Solves to rounding error, for steps so short that their difference quotient is read. */
  static final Newton.Goal EXACT =
      Newton.Goal.within(1e-16).orShareOfMove(1e-9).inSteps(30).dampedTo(1.0 / 64);

  static final Newton.Goal FIXED_STEP =
      Newton.Goal.within(1e-13).orShareOfMove(1e-5).inSteps(15).dampedTo(0.125);

  /** How many past states are kept. */
  static final int DEPTH = 7;

  private static final double LARGEST_NORM = 1e60;

  final Device device;
  final DeviceVectors vectors;
  final Timeline timeline;
  final double start;
  final double end;

  /** The number of fixed steps, or 0. */
  final long count;

  /** The times of the past states, the latest first. */
  final double[] times = new double[DEPTH];

  final Matrix anchor;
  final Matrix trial;

  /** The derivative of the latest state, for the schemes that keep it. */
  final Matrix slope;

  long steps;

  double step;
  int order = 1;

  /** The steps taken since the step or the order last changed. */
  int held;

  /** The relative distance from its solution at which the last implicit solve ended. */
  double residual = Double.NaN;

  private final DynamicSystem system;
  private final StepSolver solver;
  private final Matrix past;
  private final Matrix weights;
  private final int size;

  /** How many past states there are. No formula reaches back past a stop of the data. */
  private int known = 1;

  Stepper(Arena arena, DynamicSystem system, Timeline timeline) {
    this.system = system;
    this.timeline = timeline;
    count = timeline.count();
    device = arena.device();
    vectors = new DeviceVectors(arena);
    solver = new StepSolver(arena, system);
    start = timeline.start();
    end = timeline.end();
    size = system.size();
    int length = size * system.timeOrder();
    past = arena.matrix(length, DEPTH);
    anchor = arena.vector(length);
    trial = arena.vector(length);
    slope = arena.vector(length);
    weights = arena.vector(DEPTH);

    step = (end - start) / Math.max(1, count);
  }

  /** Takes one step, and tells whether it could. */
  abstract boolean advance();

  /** Starts from a state and, for equations of second order, its rate. */
  final boolean begin(TimeLevel level) {
    times[0] = level.time();
    known = 1;
    device.upload(level.state(), state(latest()));
    if (isSecondOrder()) {
      device.upload(level.rate(), latest().rows(size, size));
    }
    return prepare();
  }

  /**
   * Makes the latest state fit the constraints, by an Euler step too short to change anything else.
   */
  boolean prepare() {
    device.copy(latest(), trial);
    boolean solved = solve(times[0], 1e13 / (end - start), latest(), EXACT);
    if (solved) {
      device.copy(state(trial), state(latest()));
    }
    return solved;
  }

  /** Starts afresh from the latest state, since the data have a jump or a kink at its time. */
  final boolean restart() {
    known = 1;
    held = 0;
    return prepare();
  }

  /** Whether no step was taken since the start or the last stop. */
  final boolean isFresh() {
    return known == 1;
  }

  /** Gives the system the data of a time within the next step. */
  final void setTime(double time) {
    system.setTime(timeline.dataTime(time, times[0]));
  }

  final boolean isSecondOrder() {
    return past.rows() > size;
  }

  final Matrix latest() {
    return past.column(0);
  }

  /** The x in an integrated vector. */
  final Matrix state(Matrix vector) {
    return vector.rows(0, size);
  }

  /** How many past states there are. */
  final int known() {
    return known;
  }

  /** Where the next fixed step ends. */
  final double nextFixedTime() {
    return timeline.nextFixed(times[0]);
  }

  /** Improves {@link #trial} into the solution at a time. */
  final boolean solve(double time, double rate, Matrix from, Newton.Goal goal) {
    Newton.Result result =
        solver.solve(timeline.dataTime(time, times[0]), rate, from, state(trial), goal);
    residual = result.distance();
    if (!result.converged()) {
      return false;
    }
    if (isSecondOrder()) {
      vectors.combine(rate, state(trial), -rate, state(from), trial.rows(size, size));
    }
    return vectors.norm(state(trial)) < LARGEST_NORM;
  }

  /**
   * A fixed step from {@link #anchor}, tried from the extrapolated state and then from the latest.
   */
  final boolean solveFixed(double time, double rate) {
    interpolate(time, Math.min(known(), 3), trial);
    if (solve(time, rate, anchor, FIXED_STEP)) {
      return true;
    }
    device.copy(latest(), trial);
    return solve(time, rate, anchor, EXACT);
  }

  /** The relative size of a change, which is overwritten. */
  final double norm(Matrix change) {
    return solver.norm(state(change));
  }

  /** Makes {@link #trial} the latest state. */
  final void accept(double time) {
    for (int k = Math.min(DEPTH - 1, known()); k > 0; k--) {
      device.copy(past.column(k - 1), past.column(k));
      times[k] = times[k - 1];
    }
    device.copy(trial, latest());
    times[0] = time;
    steps++;
    known = Math.min(DEPTH, known + 1);
  }

  /** Lagrange's weights at a time, for so many of the latest states. */
  final double[] lagrange(double time, int points) {
    double[] factors = new double[points];
    for (int j = 0; j < points; j++) {
      factors[j] = 1;
      for (int k = 0; k < points; k++) {
        factors[j] *= k == j ? 1 : (time - times[k]) / (times[j] - times[k]);
      }
    }
    return factors;
  }

  /** result = the polynomial through so many of the latest states, at a time. */
  final void interpolate(double time, int points, Matrix result) {
    combine(lagrange(time, points), result);
  }

  /** result = a combination of the latest states. */
  final void combine(double[] factors, Matrix result) {
    device.upload(factors, weights.rows(0, factors.length));
    device.multiply(
        1,
        past.columns(0, factors.length),
        Transpose.NO,
        weights.rows(0, factors.length),
        Transpose.NO,
        0,
        result);
  }

  /** Sets the two columns of a matrix to the state and its rate, at a time within the last step. */
  void stateAt(double time, Matrix both) {
    int points = Math.min(known(), order + 1);
    interpolate(time, points, trial);
    device.copy(state(trial), both.column(0));
    double[] slopes = new double[points];
    for (int j = 0; j < points; j++) {
      double product = 1;
      for (int k = 0; k < points; k++) {
        if (k != j) {
          slopes[j] = (slopes[j] * (time - times[k]) + product) / (times[j] - times[k]);
          product *= (time - times[k]) / (times[j] - times[k]);
        }
      }
    }
    combine(slopes, trial);
    device.copy(state(trial), both.column(1));
  }

  /** Adds all that the next steps depend on to a record. */
  final void save(SavedState record) {
    record
        .put("steps", (double) steps)
        .put("step", step)
        .put("order", order)
        .put("steps at this size", held)
        .put("past times", Arrays.copyOf(times, known))
        .put(
            "past levels",
            IntStream.range(0, known).mapToObj(k -> device.download(past.column(k))).toList())
        .put("slope", device.download(slope));
    solver.save(record);
  }

  /** Goes on from a record. */
  final void restore(SavedState record) {
    double[] savedTimes = record.array("past times");
    SavedState.require(
        savedTimes.length > 0 && savedTimes.length <= DEPTH, "it has other past levels");
    List<double[]> levels = record.arrays("past levels", savedTimes.length, past.rows());
    double[] savedSlope = record.array("slope", past.rows());
    double savedSteps = record.number("steps");
    double savedStep = record.number("step");
    double savedOrder = record.number("order");
    double savedHeld = record.number("steps at this size");
    solver.restore(record, state(trial));
    steps = (long) savedSteps;
    step = savedStep;
    order = (int) savedOrder;
    held = (int) savedHeld;
    known = savedTimes.length;
    for (int k = 0; k < known; k++) {
      times[k] = savedTimes[k];
      device.upload(levels.get(k), past.column(k));
    }
    times[0] = timeline.snapToStop(times[0]);
    device.upload(savedSlope, slope);
  }
}
