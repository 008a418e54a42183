package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/** Finds the jumps and kinks of one datum, at one time, on the chart that it is given on. */
final class EdgeSearch {
  /** A jump keeps its size from this many grains away down to one; a steep slope does not. */
  private static final double FAR = 1e4;

  /** The share of the chart from a kink at which its two formulas are compared. */
  private static final double BESIDE = 1e-6;

  private static final int ORDINATES = 48;

  private final Datum datum;
  private final Expression part;
  private final UnaryOperator<Expression> now;
  private final Chart chart;
  private final Sampler sampler;
  private final Map<Switch, List<ZeroSearch.Zero>> zeros = new LinkedHashMap<>();
  private final List<ZeroSearch.Zero> sampledJumps;
  private boolean exhausted;

  /**
   * For a part of a datum that is free of the fields.
   *
   * @param now puts in the time or the parameter
   */
  EdgeSearch(Datum datum, Expression part, UnaryOperator<Expression> now, Chart chart) {
    this.datum = datum;
    this.part = part;
    this.now = now;
    this.chart = chart;
    sampler = new ExpressionSampler(now.apply(part), chart);
    for (Switch one : Switch.in(part)) {
      Expression level = now.apply(one.level());
      if (!(level instanceof Constant) && !ExpressionSampler.isOpaque(level)) {
        ZeroSearch search = new ZeroSearch(new ExpressionSampler(level, chart), chart);
        zeros.put(one, search.zeros());
        exhausted |= search.isExhausted() && one.explicit() && search.zeros().size() > 1000;
      }
    }
    sampledJumps = ExpressionSampler.isOpaque(now.apply(part)) ? sampleJumps() : List.of();
  }

  /** Whether the datum switches too often for all its edges to be found. */
  boolean isExhausted() {
    return exhausted;
  }

  /** The points at which the datum may switch. */
  Stream<ZeroSearch.Zero> zeros() {
    return Stream.concat(zeros.values().stream().flatMap(List::stream), sampledJumps.stream());
  }

  /** Whether a Java function jumps in a cell or just beside it. */
  boolean hasSampledJump(ChartBox cell) {
    double share = 1.5 / ExpressionSampler.latticeCells(chart);
    Range u = cell.u().padded(chart.extent(1) > 0 ? share * chart.extent(0) : 0);
    Range v = cell.v().padded(share * chart.extent(1));
    return sampledJumps.stream().anyMatch(jump -> u.holds(jump.u()) && v.holds(jump.v()));
  }

  /** Steps between samples that stand out from those on both sides, and that survive bisection. */
  private List<ZeroSearch.Zero> sampleJumps() {
    int count = ExpressionSampler.latticeCells(chart) + 1;
    List<ZeroSearch.Zero> lines = new ArrayList<>();
    for (ChartBox root : chart.roots()) {
      Lattice lattice = root.evenly(count, count);
      double[] values = sampler.values(lattice);
      double least = 1e-9 * Range.of(values).magnitude();
      for (int direction = 0; direction < (lattice.y().length > 1 ? 2 : 1); direction++) {
        int stride = direction == 0 ? 1 : count;
        double across = lattice.y().length > 1 ? chart.extent(1 - direction) / (count - 1) : 1;
        for (int k = 0; k < values.length; k++) {
          int index = k / stride % count;
          if (index + 1 < count) {
            double step = values[k + stride] - values[k];
            double before = index > 0 ? values[k] - values[k - stride] : 0;
            double after = index + 2 < count ? values[k + 2 * stride] - values[k + stride] : 0;
            if (Math.abs(2 * step - before - after) > least + 0.9 * Math.abs(before - after)) {
              lines.add(
                  new ZeroSearch.Zero(
                      lattice.x()[k % count],
                      lattice.y()[k / count],
                      direction,
                      chart.extent(direction) / (count - 1),
                      across));
            }
          }
        }
      }
    }
    List<ZeroSearch.Zero> found =
        ZeroSearch.bisected(
            lines,
            sampler,
            (start, middle, end) -> Math.abs(middle - start) > Math.abs(end - middle));
    double[] jumps = jumps(found);
    return IntStream.range(0, jumps.length).filter(k -> jumps[k] > 0).mapToObj(found::get).toList();
  }

  /**
   * The edges.
   *
   * @param narrow cells in which the datum may be far from what it is elsewhere
   */
  List<DataEdge> edges(List<ChartBox> narrow, Predicate<Expression> moves) {
    List<DataEdge> edges = new ArrayList<>();
    if (sampledJumps.isEmpty() && zeros.values().stream().allMatch(List::isEmpty)) {
      return edges;
    }
    double[][] marks = {marks(0, narrow), marks(1, narrow)};
    double total = total(marks);
    zeros.forEach(
        (one, found) -> {
          Sampler level = new ExpressionSampler(now.apply(one.level()), chart);
          List<ZeroSearch.Zero> points =
              (level.varies(0) && level.varies(1)
                      ? found.stream()
                      : found.stream().flatMap(zero -> repeated(zero, marks)))
                  .filter(this::isInside)
                  .toList();
          double[] sizes = jumps(points);
          boolean jump = Arrays.stream(sizes).anyMatch(size -> size > 0);
          if (!jump && one.explicit()) {
            sizes = kinks(one, points);
          }
          List<DataEdge.Crossing> crossings =
              crossings(
                  points, sizes, total, zero -> isSquare(zero, point -> changesSign(level, point)));
          if (!crossings.isEmpty()) {
            edges.add(
                new DataEdge(
                    datum,
                    Optional.of(one.level()),
                    jump,
                    moves.test(one.level()),
                    jump && isSmoothable(one, level, points),
                    crossings));
          }
        });
    List<ZeroSearch.Zero> points = sampledJumps.stream().filter(this::isInside).toList();
    List<DataEdge.Crossing> crossings =
        crossings(
            points,
            jumps(points),
            total,
            zero -> isSquare(zero, point -> jumps(List.of(point))[0] > 0));
    if (!crossings.isEmpty()) {
      edges.add(new DataEdge(datum, Optional.empty(), true, false, false, crossings));
    }
    return edges;
  }

  /** Coordinates between which the datum is simple. */
  private double[] marks(int direction, List<ChartBox> narrow) {
    Range all =
        chart
            .roots()
            .get(0)
            .along(direction)
            .hull(chart.roots().get(chart.roots().size() - 1).along(direction));
    double[] special =
        DoubleStream.concat(
                zeros()
                    .filter(zero -> zero.direction() == direction)
                    .mapToDouble(ZeroSearch.Zero::coordinate),
                narrow.stream()
                    .flatMapToDouble(
                        cell ->
                            DoubleStream.of(
                                cell.along(direction).low(), cell.along(direction).high())))
            .sorted()
            .distinct()
            .toArray();
    int stride = 1 + special.length / (chart.extent(1) > 0 ? 4 * ORDINATES : 100_000);
    return DoubleStream.concat(
            Arrays.stream(Lattice.between(all.low(), all.high(), ORDINATES)),
            IntStream.range(0, special.length)
                .filter(k -> k % stride == 0)
                .mapToDouble(k -> special[k]))
        .sorted()
        .distinct()
        .toArray();
  }

  /** A coordinate between each two of those. */
  double[] middles(int direction, List<ChartBox> narrow) {
    return between(marks(direction, narrow), 0.5, 0.5);
  }

  /** The integral of the datum's magnitude, which the weights of the {@link #edges} refer to. */
  double total(List<ChartBox> narrow) {
    return total(new double[][] {marks(0, narrow), marks(1, narrow)});
  }

  /** The same by the midpoint rule between the marks. */
  private double total(double[][] marks) {
    Lattice middles = new Lattice(between(marks[0], 0.5, 0.5), between(marks[1], 0.5, 0.5));
    Lattice sides =
        new Lattice(
            between(marks[0], -1, 1),
            marks[1].length > 1 ? between(marks[1], -1, 1) : new double[] {1});
    double[] values = sampler.values(middles);
    double[] u = middles.allX();
    double[] v = middles.allY();
    double[] widths = sides.allX();
    double[] heights = sides.allY();
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      if (Double.isFinite(values[k]) && values[k] != 0 && chart.contains(u[k], v[k])) {
        sum += Math.abs(values[k]) * widths[k] * heights[k] * speed(u[k]);
      }
    }
    return sum;
  }

  private static double[] between(double[] marks, double first, double second) {
    return marks.length == 1
        ? marks
        : IntStream.range(1, marks.length)
            .mapToDouble(k -> first * marks[k - 1] + second * marks[k])
            .toArray();
  }

  /** The length in the plane of a unit of u. */
  private double speed(double u) {
    return chart instanceof Chart.Wall wall
        ? wall.place(u).piece().velocity(wall.place(u).t()).length()
        : 1;
  }

  /** The zero of a function of one coordinate, at many values of the other. */
  private static Stream<ZeroSearch.Zero> repeated(ZeroSearch.Zero zero, double[][] marks) {
    double[] across = marks[1 - zero.direction()];
    return across.length == 1
        ? Stream.of(zero)
        : IntStream.range(1, across.length)
            .mapToObj(
                k -> {
                  double middle = (across[k - 1] + across[k]) / 2;
                  return new ZeroSearch.Zero(
                      zero.direction() == 0 ? zero.u() : middle,
                      zero.direction() == 0 ? middle : zero.v(),
                      zero.direction(),
                      zero.length(),
                      across[k] - across[k - 1]);
                });
  }

  private boolean isInside(ZeroSearch.Zero zero) {
    double reach = FAR * chart.grain(zero.direction());
    return Stream.of(zero.moved(-reach, 0), zero.moved(reach, 0))
            .allMatch(point -> chart.contains(point.u(), point.v()))
        && (!(chart instanceof Chart.Wall)
            || Math.floor(zero.u() - reach) == Math.floor(zero.u() + reach));
  }

  private double[] beside(Sampler function, List<ZeroSearch.Zero> points, double grains) {
    return ZeroSearch.values(
        function,
        points.stream()
            .map(zero -> zero.moved(grains * chart.grain(zero.direction()), 0))
            .toList());
  }

  /** The size of the datum's jump at each point; 0 where it is continuous, or has a pole. */
  private double[] jumps(List<ZeroSearch.Zero> points) {
    double[] before = beside(sampler, points, -1);
    double[] after = beside(sampler, points, 1);
    double[] farBefore = beside(sampler, points, -FAR);
    double[] farAfter = beside(sampler, points, FAR);
    double[] sizes = new double[points.size()];
    for (int k = 0; k < sizes.length; k++) {
      double near = Math.abs(after[k] - before[k]);
      double far = Math.abs(farAfter[k] - farBefore[k]);
      double slopes = Math.abs(farBefore[k] - before[k]) + Math.abs(farAfter[k] - after[k]);
      boolean real =
          near > 0.5 * far
              && near < 2 * far
              && near > 0.1 * slopes
              && near > 1e-12 * Math.abs(before[k]);
      sizes[k] = real ? near : 0;
    }
    return sizes;
  }

  /** The jump of the datum's slope at each point, which is tiny where a higher derivative jumps. */
  private double[] kinks(Switch one, List<ZeroSearch.Zero> points) {
    Sampler difference =
        new ExpressionSampler(
            now.apply(one.onSide(part, true).minus(one.onSide(part, false))), chart);
    double[] values =
        ZeroSearch.values(
            difference,
            points.stream()
                .map(zero -> zero.moved(BESIDE * chart.extent(zero.direction()), 0))
                .toList());
    double[] sizes = new double[values.length];
    for (int k = 0; k < sizes.length; k++) {
      ZeroSearch.Zero zero = points.get(k);
      double reach = BESIDE * chart.extent(zero.direction());
      // One of the formulas may have no value on the other side, as a root has not.
      double change =
          Double.isFinite(values[k])
              ? values[k]
              : Range.of(
                          ZeroSearch.values(
                              sampler, List.of(zero.moved(-reach, 0), zero.moved(reach, 0))))
                      .width()
                  / 30;
      sizes[k] = Math.abs(change) / (reach * speed(zero.u()));
    }
    return sizes;
  }

  private boolean changesSign(Sampler level, ZeroSearch.Zero zero) {
    return Math.signum(beside(level, List.of(zero), -1)[0])
        != Math.signum(beside(level, List.of(zero), 1)[0]);
  }

  /** Whether an edge goes on at the same coordinate, a little way to one side or the other. */
  private boolean isSquare(ZeroSearch.Zero zero, Predicate<ZeroSearch.Zero> onEdge) {
    return chart.extent(1) == 0
        || onEdge.test(zero.moved(0, zero.share() / 4))
        || onEdge.test(zero.moved(0, -zero.share() / 4));
  }

  private List<DataEdge.Crossing> crossings(
      List<ZeroSearch.Zero> points,
      double[] sizes,
      double total,
      Predicate<ZeroSearch.Zero> square) {
    List<DataEdge.Crossing> crossings = new ArrayList<>();
    for (int k = 0; k < sizes.length; k++) {
      ZeroSearch.Zero zero = points.get(k);
      double weight = sizes[k] * zero.share() / total;
      if (sizes[k] > 0 && chart instanceof Chart.Wall wall) {
        Place place = wall.place(zero.u());
        Vector2 tangent = place.piece().tangent(place.t());
        int direction = Math.abs(tangent.x()) > Math.abs(tangent.y()) ? 0 : 1;
        crossings.add(
            new DataEdge.Crossing(
                place.point(), direction, Math.abs(tangent.along(1 - direction)) < 1e-12, weight));
      } else if (sizes[k] > 0) {
        crossings.add(
            new DataEdge.Crossing(
                new Vector2(zero.u(), zero.v()), zero.direction(), square.test(zero), weight));
      }
    }
    return crossings;
  }

  /**
   * Whether phi passes through 0 with a slope, as a distance would, and both formulas have values
   * some way beyond the edge.
   */
  private boolean isSmoothable(Switch one, Sampler level, List<ZeroSearch.Zero> points) {
    if (!one.explicit()
        || one.level().variables().stream().anyMatch(Derivative.class::isInstance)) {
      return false;
    }
    double[] before = beside(level, points, -FAR);
    double[] after = beside(level, points, FAR);
    double[] further = beside(level, points, 3 * FAR);
    for (int k = 0; k < before.length; k++) {
      double slope = after[k] - before[k];
      if (!(before[k] * after[k] < 0
          && Math.abs(further[k] - after[k] - slope) < 0.5 * Math.abs(slope))) {
        return false;
      }
    }
    List<ZeroSearch.Zero> around =
        points.stream()
            .flatMap(
                zero ->
                    DoubleStream.of(-0.02, -1e-4, 1e-4, 0.02)
                        .mapToObj(share -> zero.moved(share * chart.extent(zero.direction()), 0)))
            .filter(point -> chart.contains(point.u(), point.v()))
            .toList();
    Expression both = one.onSide(part, true).plus(one.onSide(part, false));
    return Smoothing.isAffordable(part)
        && Arrays.stream(ZeroSearch.values(new ExpressionSampler(now.apply(both), chart), around))
            .allMatch(Double::isFinite);
  }
}
