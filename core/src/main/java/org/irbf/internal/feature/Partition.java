package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.internal.expression.PointFunction;

/**
 * One direction of a domain cut into pieces, on each of which the data are smooth and broad: at
 * every straight edge, and ever more finely towards what is narrow.
 */
public final class Partition {
  /** A stretch shorter than this share of the axis gets pieces; refinement alone finds a longer. */
  private static final double NARROW = 0.09;

  /**
   * A piece may be this many times as long as it is far from a feature, plus the feature's length;
   * three times more, where there would be too many pieces.
   */
  private static final double GROWTH = 3;

  /** The most pieces on an interval, and each way in the plane. */
  private static final int MOST_ON_LINE = 400;

  private static final int MOST_IN_PLANE = 24;

  /** Each piece gets at least this share of the nodes that the whole axis would get. */
  private static final double LEAST_WEIGHT = 0.25;

  private final double[] ends;
  private final double[] breaks;

  private final double hair;

  private Partition(double[] ends, double[] breaks, double hair) {
    this.hair = hair;
    this.ends = ends;
    this.breaks = breaks;
  }

  /** In one piece. */
  public static Partition whole(double start, double end) {
    return new Partition(new double[] {start, end}, new double[0], 0);
  }

  /**
   * For some features along x (0) or y (1). It is whole if they would take too many pieces.
   *
   * @param plane whether there is another direction
   */
  public static Partition of(
      Features features, int direction, double start, double end, boolean plane) {
    double[] breaks =
        merged(
            features.edges().stream()
                .filter(DataEdge::isStraight)
                .flatMap(edge -> edge.crossings().stream())
                .filter(crossing -> crossing.direction() == direction)
                .mapToDouble(DataEdge.Crossing::coordinate),
            start,
            end);
    List<Narrow> narrows = new ArrayList<>();
    for (Narrow narrow : features.narrows()) {
      if (narrow.direction() == direction
          && !narrow.moving()
          && narrow.length() < NARROW * (end - start)) {
        narrows.add(narrow);
      }
    }
    // In the plane, the solution near a small patch varies on the scale of the patch.
    for (int k = 2; plane && k < breaks.length - 1; k++) {
      double length = breaks[k] - breaks[k - 1];
      if (length < NARROW * (end - start)) {
        narrows.add(
            new Narrow(
                "", direction, breaks[k - 1] - 0.2 * length, breaks[k] + 0.2 * length, false));
      }
    }
    int most = plane ? MOST_IN_PLANE : MOST_ON_LINE;
    double[] ends = graded(breaks, narrows, GROWTH, most);
    ends = ends.length - 1 > most ? graded(breaks, narrows, 3 * GROWTH, most) : ends;
    ends = ends.length - 1 > most ? breaks : ends;
    return ends.length - 1 > most
        ? whole(start, end)
        : new Partition(ends, breaks, plane ? Features.grain(start, end) : hair(features, breaks));
  }

  /**
   * The least offset from a break at which every level function has the sign of that side. It is
   * kept this small since an equation of high order is sensitive to it.
   */
  private static double hair(Features features, double[] breaks) {
    double start = breaks[0];
    double end = breaks[breaks.length - 1];
    double grain = Features.grain(start, end);
    double fine = 4 * Math.ulp(Math.max(Math.abs(start), Math.abs(end)));
    double[] near =
        Arrays.stream(breaks, 1, breaks.length - 1)
            .flatMap(at -> DoubleStream.of(at - fine, at + fine))
            .toArray();
    double[] far =
        Arrays.stream(breaks, 1, breaks.length - 1)
            .flatMap(at -> DoubleStream.of(at - grain, at + grain))
            .toArray();
    for (DataEdge edge : features.edges().stream().filter(DataEdge::isStraight).toList()) {
      if (edge.level().isEmpty()) {
        return grain;
      }
      PointFunction level = new PointFunction(edge.level().get());
      double[] one = level.at(near, near);
      double[] other = level.at(far, far);
      if (IntStream.range(0, one.length)
          .anyMatch(k -> Math.signum(one[k]) != Math.signum(other[k]))) {
        return grain;
      }
    }
    return fine;
  }

  /** The ends and the coordinates between them, of which those that rounding parts are one. */
  private static double[] merged(DoubleStream coordinates, double start, double end) {
    double apart = 8 * Features.grain(start, end);
    DoubleStream.Builder all = DoubleStream.builder().add(start);
    double last = start;
    for (double coordinate : coordinates.sorted().toArray()) {
      if (coordinate > last + apart && coordinate < end - apart) {
        all.add(coordinate);
        last = coordinate;
      }
    }
    return all.add(end).build().toArray();
  }

  /** Cuts each piece into as few as the narrow stretches allow; gives up beyond so many. */
  private static double[] graded(double[] breaks, List<Narrow> narrows, double growth, int most) {
    List<Double> ends = new ArrayList<>(List.of(breaks[0]));
    for (int k = 1; k < breaks.length; k++) {
      while (ends.size() <= most + 1 && ends.get(ends.size() - 1) < breaks[k]) {
        double from = ends.get(ends.size() - 1);
        double left = breaks[k] - from;
        double length = longest(from, narrows, growth);
        ends.add(
            left <= 1.25 * length ? breaks[k] : from + (left < 2 * length ? left / 2 : length));
      }
    }
    return ends.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /**
   * The longest piece from a point with length <= 0.75 stretch + growth distance for every stretch.
   */
  private static double longest(double from, List<Narrow> narrows, double growth) {
    double longest = Double.POSITIVE_INFINITY;
    for (Narrow narrow : narrows) {
      double own = 0.75 * narrow.length();
      longest =
          Math.min(
              longest,
              from >= narrow.to()
                  ? own + growth * (from - narrow.to())
                  : Math.max(own, (own + growth * (narrow.from() - from)) / (1 + growth)));
    }
    return longest;
  }

  /** With more cuts, which run from its start to its end. */
  public Partition with(double[] cuts) {
    if (count() == 1) {
      return new Partition(cuts, breaks, hair);
    }
    return new Partition(
        merged(
            DoubleStream.concat(Arrays.stream(ends), Arrays.stream(cuts)),
            ends[0],
            ends[ends.length - 1]),
        breaks,
        hair);
  }

  /** How far to each side of a break the data are to be read. */
  public double hair() {
    return hair;
  }

  /** The number of pieces. */
  public int count() {
    return ends.length - 1;
  }

  /** Where a piece starts; for {@link #count}, where the last one ends. */
  public double start(int piece) {
    return ends[piece];
  }

  /** Whether a piece ends at this coordinate, because the data have an edge there. */
  public boolean breaksAt(double coordinate) {
    double apart = 8 * Features.grain(ends[0], ends[count()]);
    int found = Arrays.binarySearch(breaks, coordinate - apart);
    int next = found >= 0 ? found : -found - 1;
    return next < breaks.length && breaks[next] <= coordinate + apart;
  }

  /** The nodes that a piece should get, as a share of those that the whole axis would. */
  public double weight(int piece) {
    return count() == 1
        ? 1
        : Math.max(
            LEAST_WEIGHT,
            0.8 * Math.sqrt((ends[piece + 1] - ends[piece]) / (ends[count()] - ends[0])));
  }

  /** The sum of the weights. */
  public double weight() {
    return IntStream.range(0, count()).mapToDouble(this::weight).sum();
  }
}
