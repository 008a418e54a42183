package org.irbf.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.irbf.result.Event;
import org.jspecify.annotations.Nullable;

/**
 * Finds the events between the points of a path. A fold is where the parameter stops climbing. Any
 * other change in the number of growing disturbances is a branch point if the eigenvalue that
 * crosses is real, and a Hopf point if not.
 */
final class EventFinder {
  /**
   * On larger systems, eigenvalues are found at every fourth point, and between two only if their
   * counts differ.
   */
  private static final int SMALL = 2500;

  private static final int SPARE_EIGENVALUES = 4;
  private static final int MOST_ITERATIONS = 30;

  private final PathFollower follower;
  private final DynamicSystem system;
  private final Spectrum spectrum;
  private final double accuracy;
  private final List<PathPoint> points;
  private final Map<Integer, List<Eigenpair>> spectra = new HashMap<>();
  private final double[] unstable;

  /**
   * An event.
   *
   * @param after the index of the point before it
   * @param share how far it lies towards the next point
   * @param uncertainty what the search has left in the parameter
   * @param pair the eigenvalue that crosses, unless it is a fold
   */
  record Located(
      Event.Kind kind,
      int after,
      double share,
      PathPoint point,
      double uncertainty,
      @Nullable Eigenpair pair) {}

  EventFinder(
      PathFollower follower,
      DynamicSystem system,
      Spectrum spectrum,
      double accuracy,
      List<PathPoint> points) {
    this.follower = follower;
    this.system = system;
    this.spectrum = spectrum;
    this.accuracy = accuracy;
    this.points = points;
    unstable = new double[points.size()];
    Arrays.fill(unstable, Double.NaN);
    int stride = system.size() > SMALL ? 4 : 1;
    for (int k = 0; system.timeOrder() > 0 && k + 1 < points.size(); k += stride) {
      count(k, Math.min(k + stride, points.size() - 1));
    }
  }

  /** The number of growing disturbances at a point; NaN if it is not known. */
  double unstable(int index) {
    return unstable[index];
  }

  private void count(int first, int last) {
    for (int index : List.of(first, last)) {
      List<Eigenpair> pairs = spectra.computeIfAbsent(index, k -> eigenvalues(points.get(k), 0));
      unstable[index] = pairs.isEmpty() ? Double.NaN : growing(pairs).size();
    }
    if (unstable[first] == unstable[last]) {
      Arrays.fill(unstable, first, last, unstable[first]);
    } else if (last - first > 1) {
      count(first, (first + last) / 2);
      count((first + last) / 2, last);
    }
  }

  private List<Eigenpair> eigenvalues(PathPoint point, int expected) {
    return spectrum.find(system, follower.load(point), expected + SPARE_EIGENVALUES);
  }

  private List<Eigenpair> growing(List<Eigenpair> pairs) {
    return pairs.stream()
        .filter(pair -> pair.real() > pair.error() + 1e-9 * spectrum.smallestScale())
        .toList();
  }

  /** All events, in the order of the path. */
  List<Located> events() {
    List<Located> events = new ArrayList<>();
    for (int k = 0; k + 1 < points.size(); k++) {
      boolean fold = points.get(k).climb() * points.get(k + 1).climb() < 0;
      if (fold) {
        events.add(
            locate(
                Event.Kind.FOLD,
                k,
                points.get(k).climb(),
                points.get(k + 1).climb(),
                PathPoint::climb,
                () -> null));
      }
      if (Math.abs(unstable[k] - unstable[k + 1]) > (fold ? 1 : 0)) {
        crossings(k, fold, events);
      }
    }
    events.sort(Comparator.comparingDouble(event -> event.after() + event.share()));
    return events;
  }

  /**
   * The eigenvalues that crossed are taken to be those that grow least, on the side where more
   * grow.
   */
  private void crossings(int index, boolean fold, List<Located> events) {
    List<Eigenpair> before = Objects.requireNonNull(spectra.get(index));
    List<Eigenpair> after = Objects.requireNonNull(spectra.get(index + 1));
    List<Eigenpair> more = growing(unstable[index] > unstable[index + 1] ? before : after);
    boolean foldLeft = fold;
    for (int k = more.size() - 1; k >= Math.min(unstable[index], unstable[index + 1]); k--) {
      Eigenpair crossed = more.get(k);
      if (crossed.imaginary() == 0 && foldLeft) {
        foldLeft = false;
      } else if (crossed.imaginary() >= 0) {
        Tracker tracker = new Tracker(crossed, more.subList(0, k));
        events.add(
            locate(
                crossed.imaginary() == 0 ? Event.Kind.BRANCH : Event.Kind.HOPF,
                index,
                tracker.growth(before),
                tracker.growth(after),
                point -> tracker.growth(eigenvalues(point, more.size())),
                () -> tracker.latest));
      }
    }
  }

  /** Knows an eigenvalue again by its rank among those of about its frequency. */
  private static final class Tracker {
    private final double frequency;
    private final long rank;
    private Eigenpair latest;

    Tracker(Eigenpair pair, List<Eigenpair> faster) {
      frequency = pair.imaginary();
      rank = faster.stream().filter(this::isAlike).count();
      latest = pair;
    }

    private boolean isAlike(Eigenpair pair) {
      return Math.abs(pair.imaginary() - frequency) <= 0.2 * frequency;
    }

    /** If it is not among those found, it decays faster than the last of them. */
    double growth(List<Eigenpair> pairs) {
      Optional<Eigenpair> found = pairs.stream().filter(this::isAlike).skip(rank).findFirst();
      latest = found.orElse(latest);
      return pairs.isEmpty() ? Double.NaN : found.orElse(pairs.get(pairs.size() - 1)).real();
    }
  }

  /**
   * The zero of a test function between a point and the next, by the secant method within a
   * bracket.
   */
  private Located locate(
      Event.Kind kind,
      int index,
      double atStart,
      double atEnd,
      ToDoubleFunction<PathPoint> test,
      Supplier<@Nullable Eigenpair> pair) {
    PathPoint a = points.get(index);
    PathPoint b = points.get(index + 1);
    double span = Math.abs(b.parameter() - a.parameter());
    double scale = Math.max(Math.abs(a.parameter()), span);
    double enough =
        kind == Event.Kind.FOLD
            ? Math.max(1e-9, accuracy)
            : Math.min(0.02, 30 * accuracy * scale / span);
    double[] bracket = {0, 1};
    double[] older = {0, atStart};
    double[] newer = {1, atEnd};
    PathPoint best = Math.abs(atStart) < Math.abs(atEnd) ? a : b;
    double uncertainty = span;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double share = newer[0] - newer[1] * (newer[0] - older[0]) / (newer[1] - older[1]);
      share = share >= bracket[0] && share <= bracket[1] ? share : (bracket[0] + bracket[1]) / 2;
      Optional<PathPoint> point = follower.between(a, b, share);
      if (point.isEmpty()) {
        break;
      }
      uncertainty = Math.abs(point.get().parameter() - best.parameter());
      best = point.get();
      double value =
          iteration > 0 && Math.abs(share - newer[0]) <= enough ? 0 : test.applyAsDouble(best);
      older = newer;
      newer = new double[] {share, value};
      if (value == 0 || Double.isNaN(value)) {
        break;
      }
      bracket[(value > 0) == (atEnd > atStart) ? 1 : 0] = share;
    }
    return new Located(kind, index, newer[0], best, uncertainty, pair.get());
  }
}
