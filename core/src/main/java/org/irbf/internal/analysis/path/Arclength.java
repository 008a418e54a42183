package org.irbf.internal.analysis.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.irbf.internal.analysis.PathFollower;
import org.irbf.internal.analysis.PathFollower.End;
import org.irbf.internal.analysis.PathPoint;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.checkpoint.GridRecords;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.Newton;
import org.irbf.internal.newton.ParametricSystem;
import org.irbf.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The predictor and corrector of pseudo-arclength continuation on one grid. Lengths count the
 * parameter by its range, and each field by the largest spread that it has had.
 */
final class Arclength {
  private static final int MOST_STEPS = 400;
  private static final int FEWEST_STEPS = 12;
  private static final double LONGEST_STEP = 0.3;
  private static final double SHORTEST_STEP = 1e-6;
  private static final double SHARPEST_TURN = 0.25;

  private final RunContext context;
  private final Device device;
  private final ParametricSystem system;
  private final Corrector corrector;
  private final BorderedSystem bordered;
  private final Newton newton;
  private final Matrix z;
  private final Matrix work;
  private final int size;
  private final double from;
  private final double to;
  private final double range;

  /** How exactly a point and its tangent are found. */
  record Corrector(Newton.Goal goal, double tangentAccuracy) {
    /** Exactly enough to locate events between the points. */
    static Corrector exact(RunContext context) {
      return new Corrector(
          Newton.Goal.within(Math.max(1e-13, 0.01 * context.innerAccuracy()))
              .inSteps(12)
              .dampedTo(0.5),
          Math.max(1e-7, 10 * context.innerAccuracy()));
    }
  }

  Arclength(
      Arena arena,
      ParametricSystem system,
      RunContext context,
      Corrector corrector,
      double from,
      double to) {
    this.context = context;
    this.system = system;
    this.corrector = corrector;
    this.from = from;
    this.to = to;
    range = Math.abs(to - from);
    device = arena.device();
    size = system.size();
    bordered = new BorderedSystem(arena, system, range);
    newton = new Newton(arena, bordered, (distance, steps) -> {});
    z = arena.vector(size + 1);
    work = arena.vector(size + 1);
  }

  /**
   * Puts a point's state on the device and its parameter into the system; valid until the next use.
   */
  Matrix load(PathPoint point) {
    device.upload(point.place(), z);
    system.setParameter(point.parameter());
    return z.rows(0, size);
  }

  /** The steady state x at the first value of the parameter, as the first point. */
  Optional<PathPoint> first(Matrix x) {
    double[] place = Arrays.copyOf(device.download(x), size + 1);
    place[size] = from;
    return correct(place, along(to - from), weights(place, null)).map(this::weighedAhead);
  }

  /** A state of 0 has no size to measure by, so the first point takes that of a state ahead. */
  private PathPoint weighedAhead(PathPoint point) {
    double[] ahead =
        PathPoint.combined(
            1, point.place(), 0.1 * range / Math.abs(point.slope()), point.tangent());
    return unit(point.place(), point.tangent(), weights(ahead, point.weights()), point.distance());
  }

  /** The first point of a saved path. */
  PathPoint first(SavedPath saved) {
    PathPoint point = point(saved, 0, saved.firstWeights.orElse(null));
    return saved.firstWeights.isPresent() ? point : weighedAhead(point);
  }

  /** A point of a saved path, given the weights of the point before. */
  PathPoint point(SavedPath saved, int index, double @Nullable [] earlier) {
    double[] place = saved.places.get(index);
    PathPoint point =
        new PathPoint(
            place, saved.tangents.get(index), weights(place, earlier), saved.distances[index]);
    // Scaling a tangent that has length 1 already would change its last bits.
    return Math.abs(point.length(point.tangent()) - 1) < 1e-10
        ? point
        : unit(place, point.tangent(), point.weights(), point.distance());
  }

  /** The normal of the planes of constant parameter, with the sign of the argument. */
  double[] along(double sense) {
    double[] normal = new double[size + 1];
    normal[size] = Math.signum(sense) / range;
    return normal;
  }

  private double[] weights(double[] place, double @Nullable [] earlier) {
    device.upload(place, z);
    system.weigh(z.rows(0, size), work.rows(0, size));
    double[] weights = device.download(work);
    weights[size] = 1 / range;
    if (earlier != null) {
      Arrays.setAll(weights, k -> Math.min(weights[k], earlier[k]));
    }
    return weights;
  }

  private static PathPoint unit(
      double[] place, double[] tangent, double[] weights, double distance) {
    double length = new PathPoint(place, tangent, weights, 0).length(tangent);
    return new PathPoint(
        place, PathPoint.combined(1 / length, tangent, 0, tangent), weights, distance);
  }

  /**
   * The point where the path cuts the hyperplane through a guess, heading the way of the plane's
   * normal.
   */
  Optional<PathPoint> correct(double[] guess, double[] normal, double[] weights) {
    context.log().tell("path at " + Numbers.rounded(guess[size], 7));
    bordered.constrain(guess, normal, weights);
    device.upload(guess, z);
    newton.linear().discardFactors();
    Newton.Result result = newton.solve(z, corrector.goal());
    if (!result.converged()) {
      return Optional.empty();
    }
    double[] place = device.download(z);
    double[] side = new double[size + 1];
    side[size] = -1;
    device.upload(side, work);
    newton.linear().prepare(work);
    if (!(newton.linear().solve(corrector.tangentAccuracy(), work).reduction() < 1e-2)) {
      return Optional.empty();
    }
    double[] tangent = device.download(work);
    return Optional.of(unit(place, tangent, weights(place, weights), result.distance()));
  }

  /** Whether a point lies on either end of the parameter's range. */
  boolean isAtEnd(PathPoint point) {
    return Math.min(Math.abs(point.parameter() - to), Math.abs(point.parameter() - from))
        <= 1e-12 * Math.max(range, Math.abs(point.parameter()));
  }

  /** The length along a point's tangent to a value of the parameter; infinite if it lies behind. */
  static double lengthTo(PathPoint point, double parameter) {
    double length = (parameter - point.parameter()) / point.slope();
    return length > 0 ? length : Double.POSITIVE_INFINITY;
  }

  /** One step along the tangent. If it lands, the corrector keeps the predicted parameter. */
  Optional<PathPoint> step(PathPoint last, double length, boolean lands) {
    return correct(
        PathPoint.combined(1, last.place(), length, last.tangent()),
        lands ? along(last.slope()) : last.normal(last.tangent()),
        last.weights());
  }

  /**
   * The points of a branch, up to an end of the range, or as far as they can be found and are
   * smooth enough. It goes on from the branch's record, or else from a first point; without either,
   * it is empty.
   */
  List<PathPoint> trace(
      GridRecords records,
      int number,
      Supplier<Optional<PathPoint>> first,
      Predicate<Matrix> tooRough) {
    String name = "path " + number;
    Optional<SavedPath> saved = records.read(name, record -> new SavedPath(record, size));
    Optional<PathPoint> start = saved.map(this::first).or(first);
    if (start.isEmpty()) {
      return List.of();
    }
    Branch branch = new Branch(start.get(), tooRough, records, name);
    saved.ifPresent(branch::restore);
    int taken = branch.points.size() - 1;
    if (taken == 0 || !isAtEnd(branch.last)) {
      PathFollower.follow(branch, branch.nextStep, SHORTEST_STEP, MOST_STEPS - taken);
      records.save(name, branch::toRecord);
    }
    return branch.points;
  }

  /** A branch of steady states, in steps as long as keep the tangent from turning much. */
  private final class Branch implements PathFollower.Path {
    private final List<PathPoint> points = new ArrayList<>();
    private final Predicate<Matrix> tooRough;
    private final GridRecords records;
    private final String name;
    private PathPoint last;
    private PathPoint trial;
    private double nextStep = LONGEST_STEP;

    Branch(PathPoint first, Predicate<Matrix> tooRough, GridRecords records, String name) {
      this.records = records;
      this.name = name;
      this.tooRough = tooRough;
      last = first;
      trial = first;
      points.add(first);
    }

    void restore(SavedPath saved) {
      for (int k = 1; k < saved.distances.length; k++) {
        last = point(saved, k, last.weights());
        points.add(last);
      }
      nextStep = saved.nextStep.orElse(nextStep);
    }

    SavedState toRecord() {
      return SavedPath.toRecord(points, nextStep);
    }

    @Override
    public void planned(double step) {
      nextStep = step;
      records.saveIfDue(name, this::toRecord);
    }

    @Override
    public double remaining() {
      return lengthTo(last, last.slope() > 0 ? Math.max(from, to) : Math.min(from, to));
    }

    @Override
    public double longestStep() {
      return Math.min(LONGEST_STEP, range / (FEWEST_STEPS * Math.abs(last.slope())));
    }

    @Override
    public OptionalDouble attempt(double length, boolean lands) {
      Optional<PathPoint> next = step(last, length, lands);
      if (next.isEmpty()) {
        return OptionalDouble.empty();
      }
      trial = next.get();
      double turn = turn(last, trial, length);
      boolean inRange = lands || (trial.parameter() - from) * (trial.parameter() - to) < 0;
      return inRange && turn <= SHARPEST_TURN
          ? OptionalDouble.of(0.5 * SHARPEST_TURN / turn)
          : OptionalDouble.empty();
    }

    @Override
    public Optional<End> accept(boolean landed) {
      if (tooRough.test(load(trial))) {
        return Optional.of(End.STOPPED);
      }
      last = trial;
      points.add(last);
      return landed ? Optional.of(End.ARRIVED) : Optional.empty();
    }
  }

  /**
   * The angle between two tangents, or what the corrector's move implies for it if that is more.
   */
  private static double turn(PathPoint last, PathPoint next, double step) {
    double[] turned =
        PathPoint.combined(1 / last.length(next.tangent()), next.tangent(), -1, last.tangent());
    double[] missed =
        PathPoint.combined(
            1, PathPoint.combined(1, next.place(), -1, last.place()), -step, last.tangent());
    return Math.max(last.length(turned), 2 * last.length(missed) / step);
  }

  /**
   * The point at a share of the way between two neighbours, corrected from their cubic. Right at a
   * branch point that is singular; the point on the cubic is then returned, with a distance of NaN.
   */
  PathPoint between(PathPoint a, PathPoint b, double share) {
    double[] chord = PathPoint.combined(1, b.place(), -1, a.place());
    double length = a.length(chord);
    double rest = 1 - share;
    double[] guess =
        PathPoint.combined(
            1,
            PathPoint.combined(1, a.place(), share * share * (3 - 2 * share), chord),
            length * share * rest,
            PathPoint.combined(rest, a.tangent(), -share / a.length(b.tangent()), b.tangent()));
    return correct(guess, a.normal(PathPoint.combined(1 / length, chord, 0, chord)), a.weights())
        .orElseGet(() -> new PathPoint(guess, a.tangent(), a.weights(), Double.NaN));
  }

  /**
   * A first point on the branch that crosses at a point, where a disturbance neither grows nor
   * decays. It is far enough out for the parameter to have moved, and on the side that leads
   * towards the goal if only one does.
   *
   * @param heading the tangent of the old branch
   */
  Optional<PathPoint> branchOff(PathPoint crossing, double[] heading, double[] disturbance) {
    double[] mode = Arrays.copyOf(disturbance, size + 1);
    double[] across =
        PathPoint.combined(
            1, mode, -crossing.dot(mode, heading) / crossing.dot(heading, heading), heading);
    Optional<PathPoint> one = leave(crossing, across, 1);
    if (one.isPresent() && (one.get().parameter() - crossing.parameter()) * (to - from) > 0) {
      return one;
    }
    Optional<PathPoint> other = leave(crossing, across, -1);
    return one.isEmpty()
            || (other.isPresent()
                && (other.get().parameter() - crossing.parameter()) * (to - from) > 0)
        ? other
        : one;
  }

  private Optional<PathPoint> leave(PathPoint crossing, double[] across, int sense) {
    double[] direction = PathPoint.combined(sense / crossing.length(across), across, 0, across);
    Optional<PathPoint> furthest = Optional.empty();
    for (double reach = 0.01; reach < 1e12; reach *= 3) {
      double[] guess = PathPoint.combined(1, crossing.place(), reach, direction);
      Optional<PathPoint> point =
          correct(guess, crossing.normal(direction), weights(guess, crossing.weights()));
      if (point.isEmpty() && furthest.isPresent()) {
        break;
      }
      furthest = point;
      if (point.isPresent()
          && Math.abs(point.get().parameter() - crossing.parameter()) > 3e-4 * range) {
        break;
      }
    }
    return furthest;
  }
}
