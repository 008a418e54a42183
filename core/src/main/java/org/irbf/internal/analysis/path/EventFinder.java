package org.irbf.internal.analysis.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.irbf.internal.analysis.DynamicProblem;
import org.irbf.internal.analysis.DynamicSystem;
import org.irbf.internal.analysis.PathPoint;
import org.irbf.internal.analysis.eigen.Eigenpair;
import org.irbf.internal.analysis.eigen.Spectrum;
import org.irbf.internal.roots.Roots;
import org.irbf.result.Event;
import org.jspecify.annotations.Nullable;

/**
 * Finds the events along a path. A fold is where the parameter turns back. Any other change in the
 * number of growing disturbances is a branch point if the eigenvalue that crosses is real, and a
 * Hopf point if not.
 */
final class EventFinder {
  /**
   * On a system of n unknowns, disturbances are counted every 1 + sqrt(n) / 10 points, but at least
   * this often.
   */
  private static final int LONGEST_STRIDE = 12;

  private static final int COUNTED = 4;
  private static final int MOST_ITERATIONS = 30;

  private final Arclength arclength;
  private final DynamicProblem.DynamicStage<?> stage;
  private final PathFindings findings;
  private final Spectrum spectrum;
  private final double accuracy;
  private final boolean counting;
  private final List<PathPoint> points;

  /** If not empty, the one mode that is counted, in place of a search for all. */
  private final List<Eigenpair> watched;

  private final double[] unstable;
  private final List<Located> events = new ArrayList<>();

  /**
   * An event.
   *
   * @param place where it lies, counted in points
   * @param uncertainty what the search has left in the parameter
   * @param pair the eigenvalue that crosses, unless it is a fold
   */
  record Located(
      Event.Kind kind,
      double place,
      PathPoint point,
      double uncertainty,
      @Nullable Eigenpair pair) {
    /** The index of the point before it. */
    int after() {
      return (int) place;
    }
  }

  EventFinder(
      Arclength arclength,
      DynamicProblem.DynamicStage<?> stage,
      PathFindings findings,
      double accuracy,
      List<PathPoint> points,
      List<Eigenpair> watched,
      boolean countable) {
    DynamicSystem system = stage.system();
    counting = countable && system.timeOrder() > 0;
    this.watched = watched;
    this.arclength = arclength;
    this.stage = stage;
    this.findings = findings;
    spectrum = findings.spectrum();
    this.accuracy = accuracy;
    this.points = points;
    unstable = new double[points.size()];
    int stride = Math.min(LONGEST_STRIDE, 1 + (int) Math.sqrt(system.size()) / 10);
    int first = 0;
    List<Eigenpair> before = count(0);
    for (int last = 1; last < points.size(); last++) {
      boolean fold = turns(last - 1);
      if (fold) {
        events.add(fold(last - 1));
      }
      if (fold || last - first == stride || last == points.size() - 1 || turns(last)) {
        List<Eigenpair> after = count(last);
        Arrays.fill(
            unstable, first + 1, last, Double.isNaN(unstable[last]) ? Double.NaN : unstable[first]);
        if (Math.abs(unstable[first] - unstable[last]) > (foldCrosses(last - 1) ? 1 : 0)) {
          crossings(first, last, before, after);
        }
        first = last;
        before = after;
      }
    }
    events.sort(Comparator.comparingDouble(Located::place));
  }

  private Located fold(int index) {
    PathPoint before = points.get(index);
    return findings.event(
        Event.Kind.FOLD,
        0,
        index,
        before,
        () ->
            locate(
                Event.Kind.FOLD,
                index,
                index + 1,
                before.slope(),
                points.get(index + 1).slope(),
                PathPoint::slope,
                () -> null));
  }

  /** Whether a fold follows a point. */
  private boolean turns(int index) {
    return points.get(index).slope() * points.get(index + 1).slope() < 0;
  }

  /**
   * Whether one follows at which a counted eigenvalue crosses 0, as that of a wave along z does
   * not.
   */
  private boolean foldCrosses(int index) {
    return turns(index) && stage.disturbances().equals(stage);
  }

  /** The number of growing disturbances at a point; NaN if it is not known. */
  double unstable(int index) {
    return unstable[index];
  }

  /** All events, in the order of the path. */
  List<Located> events() {
    return events;
  }

  private List<Eigenpair> count(int index) {
    List<Eigenpair> pairs =
        !counting
            ? List.of()
            : findings.eigenvalues(
                index,
                points.get(index),
                arclength.load(points.get(index)),
                new Spectrum.Demand(
                    watched.isEmpty() ? COUNTED : 1, Math.max(accuracy, 1e-5), 0.2, watched));
    unstable[index] = pairs.isEmpty() ? Double.NaN : growing(pairs).size();
    return pairs;
  }

  private List<Eigenpair> growing(List<Eigenpair> pairs) {
    return pairs.stream()
        .filter(pair -> pair.real() > pair.error() + 1e-9 * spectrum.smallestScale())
        .toList();
  }

  /**
   * The eigenvalues that crossed are taken to be those that grow least, on the side where more
   * grow.
   */
  private void crossings(int first, int last, List<Eigenpair> before, List<Eigenpair> after) {
    boolean gains = unstable[last] > unstable[first];
    List<Eigenpair> more = growing(gains ? after : before);
    boolean foldLeft = foldCrosses(first);
    for (int k = more.size() - 1; k >= Math.min(unstable[first], unstable[last]); k--) {
      Eigenpair crossed = more.get(k);
      if (crossed.imaginary() == 0 && foldLeft) {
        foldLeft = false;
      } else if (crossed.imaginary() >= 0) {
        Tracker tracker =
            new Tracker(
                more.subList(0, k + 1).stream()
                    .filter(pair -> crossed.isLike(pair.imaginary()))
                    .toList());
        // The counts say on which side it grows, even where its rate is within its error of 0.
        double sign = gains ? 1 : -1;
        double atFirst = -sign * Math.abs(tracker.growth(before));
        double atLast = sign * Math.abs(tracker.growth(after));
        Event.Kind kind = crossed.imaginary() == 0 ? Event.Kind.BRANCH : Event.Kind.HOPF;
        Supplier<Located> search =
            () -> locate(kind, first, last, atFirst, atLast, tracker::growthAt, tracker::latest);
        Located event = findings.event(kind, k, first, points.get(first), search);
        events.add(event);
        for (int index = event.after() + 1; index < last; index++) {
          unstable[index] += (gains ? 1 : -1) * (crossed.imaginary() == 0 ? 1 : 2);
        }
      }
    }
  }

  /** Knows an eigenvalue again by its rank among those of about its frequency. */
  private final class Tracker {
    /** It is the last of these. */
    private List<Eigenpair> alike;

    Tracker(List<Eigenpair> alike) {
      this.alike = alike;
    }

    Eigenpair latest() {
      return alike.get(alike.size() - 1);
    }

    private List<Eigenpair> among(List<Eigenpair> pairs) {
      return pairs.stream()
          .filter(pair -> latest().isLike(pair.imaginary()))
          .limit(alike.size())
          .toList();
    }

    /** If it is not among these, it decays faster than the last of them. */
    double growth(List<Eigenpair> pairs) {
      List<Eigenpair> similar = among(pairs).size() == alike.size() ? among(pairs) : pairs;
      return similar.isEmpty() ? Double.NaN : similar.get(similar.size() - 1).real();
    }

    double growthAt(PathPoint point) {
      List<Eigenpair> similar =
          among(
              spectrum.find(
                  stage,
                  arclength.load(point),
                  new Spectrum.Demand(alike.size(), accuracy, 0.03, alike)));
      if (similar.size() < alike.size()) {
        return Double.NaN;
      }
      alike = similar;
      return latest().real();
    }
  }

  /** The zero of a test function between two points, given by their indices. */
  private Located locate(
      Event.Kind kind,
      int first,
      int last,
      double atFirst,
      double atLast,
      ToDoubleFunction<PathPoint> test,
      Supplier<@Nullable Eigenpair> pair) {
    double span = Math.abs(points.get(last).parameter() - points.get(first).parameter());
    double scale = Math.max(Math.abs(points.get(first).parameter()), span);
    double enough =
        kind == Event.Kind.FOLD
            ? Math.max(1e-9, accuracy)
            : (last - first) * Math.min(0.02, 100 * accuracy * scale / span);
    // Each value costs a solve, so the search ends, with a 0, as soon as more would tell nothing.
    class Search implements DoubleUnaryOperator {
      private double place = Math.abs(atFirst) < Math.abs(atLast) ? first : last;
      private PathPoint point = points.get((int) place);
      private double uncertainty = span;
      private int count;

      @Override
      public double applyAsDouble(double next) {
        int index = Math.min(last - 1, (int) next);
        PathPoint before = point;
        boolean settled = count++ > 0 && Math.abs(next - place) <= enough;
        place = next;
        point = arclength.between(points.get(index), points.get(index + 1), next - index);
        uncertainty = Math.abs(point.parameter() - before.parameter());
        if (settled || Double.isNaN(point.distance()) || count == MOST_ITERATIONS) {
          return 0;
        }
        double value = test.applyAsDouble(point);
        Eigenpair latest = pair.get();
        if (latest != null && value != 0 && Math.abs(value) <= latest.error()) {
          // The growth rate is within its own error of 0.
          uncertainty = span * Math.abs(value / (atLast - atFirst));
          return 0;
        }
        uncertainty = Double.isNaN(value) ? span : uncertainty;
        return value;
      }
    }
    Search search = new Search();
    Roots.between(search, first, atFirst, last, atLast, 0);
    double uncertainty = search.uncertainty;
    Eigenpair crossing = pair.get();
    if (crossing != null) {
      uncertainty += span * Math.min(1, crossing.error() / Math.abs(atLast - atFirst));
    }
    return new Located(
        kind,
        Math.min(search.place, Math.nextDown((double) last)),
        search.point,
        uncertainty,
        crossing);
  }
}
