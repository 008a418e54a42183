package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.roots.Roots;

/**
 * Where to cut the panels of a quadrature rule, so that an expression is smooth and broad on each.
 */
public final class Panels {
  /** A narrow cell, with as much again on each side for its tails, is cut into so many. */
  private static final int PARTS = 18;

  private static final int MOST_IN_PLANE = 800;

  private static final int MOST_HEIGHTS = 40;

  private final Chart chart;
  private final List<List<Double>> cuts = List.of(new ArrayList<>(), new ArrayList<>());
  private final List<Expression> curves = new ArrayList<>();
  private final List<Double> heights = new ArrayList<>();

  private Panels(Expression expression, Chart chart) {
    this.chart = chart;
    if (Parts.isPlain(expression)) {
      return;
    }
    EdgeSearch search = new EdgeSearch(Datum.inside("", expression), expression, one -> one, chart);
    search.zeros().forEach(zero -> cuts.get(zero.direction()).add(zero.coordinate()));
    for (Switch one : Switch.in(expression)) {
      if (one.explicit()
          && chart.varies(one.level(), 0)
          && chart.varies(one.level(), 1)
          && !ExpressionSampler.isOpaque(one.level())) {
        curves.add(one.level());
      }
    }
    search.zeros().filter(zero -> !curves.isEmpty()).forEach(zero -> heights.add(zero.v()));
    NarrowSearch.forEach(
        expression,
        one -> one,
        chart,
        search,
        (function, misfit) -> {
          Range own = misfit.cell().along(misfit.direction());
          Range range = own.padded(own.width());
          Arrays.stream(Lattice.between(range.low(), range.high(), PARTS + 1))
              .forEach(cuts.get(misfit.direction())::add);
        });
  }

  /** For an expression in x and y, within an outline. */
  public static Panels inside(Outline outline, Expression expression) {
    return new Panels(expression, Chart.inside(outline));
  }

  /** The cuts in the parameter of a wall's piece, for an expression in x, y and the normal. */
  public static double[] along(Piece piece, Expression expression) {
    return new Panels(expression, new Chart.Wall(List.of(piece))).cuts(0).toArray();
  }

  /** The middles of the panels along a wall, which show what evenly spaced samples would miss. */
  public static Points pointsAlong(Outline outline, String wall, Expression expression) {
    List<Place> places = new ArrayList<>();
    for (Piece piece : outline.pieces()) {
      double[] cuts = piece.wall().equals(wall) ? along(piece, expression) : new double[0];
      IntStream.range(1, cuts.length)
          .forEach(k -> places.add(new Place(piece, (cuts[k - 1] + cuts[k]) / 2)));
    }
    return Points.on(places);
  }

  /** The cuts in x (0) or y (1), in rising order. */
  public DoubleStream cuts(int direction) {
    double[] all =
        cuts.get(direction).stream().mapToDouble(cut -> cut).sorted().distinct().toArray();
    int stride = chart.extent(1) > 0 ? 1 + all.length / MOST_IN_PLANE : 1;
    return IntStream.range(0, all.length).filter(k -> k % stride == 0).mapToDouble(k -> all[k]);
  }

  /** The heights at which curved edges turn, so that the width between them grows as a root. */
  public DoubleStream turns() {
    if (heights.isEmpty()) {
      return DoubleStream.empty();
    }
    double[] all = heights.stream().mapToDouble(y -> y).sorted().distinct().toArray();
    Range up = chart.roots().get(0).v();
    int stride = 1 + all.length / MOST_HEIGHTS;
    double[] tried =
        DoubleStream.concat(
                DoubleStream.of(up.low(), up.high()),
                IntStream.range(1, all.length)
                    .filter(k -> k % stride == 0)
                    .mapToDouble(k -> (all[k - 1] + all[k]) / 2))
            .sorted()
            .toArray();
    long[] counts = Arrays.stream(tried).mapToLong(y -> cutsAt(y).count()).toArray();
    return IntStream.range(1, tried.length)
        .filter(k -> counts[k] != counts[k - 1])
        .mapToDouble(k -> turn(tried[k - 1], tried[k], counts[k - 1]));
  }

  private double turn(double from, double to, long count) {
    return Roots.bisect(y -> cutsAt(y).count() == count, from, to, 30).holds();
  }

  /** The further cuts in x at one height, where curved edges cross it. */
  public DoubleStream cutsAt(double y) {
    Range across = chart.roots().get(0).u();
    Chart line = Chart.line(across.low(), across.high());
    return curves.stream()
        .map(
            level ->
                level.substitute(
                    variable -> variable.equals(Symbol.Y) ? Expression.of(y) : variable))
        .flatMap(level -> new ZeroSearch(new ExpressionSampler(level, line), line).zeros().stream())
        .mapToDouble(ZeroSearch.Zero::u);
  }

  /** The largest parts of an expression that are free of a variable, and so stay where they are. */
  public static List<Expression> fixedParts(Expression expression, Variable varying) {
    return Parts.largest(expression, variable -> !variable.equals(varying));
  }
}
