package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Line;

/**
 * Finds the cells over which a function is too narrow for a polynomial of degree 8. A cell is also
 * split where the function's range is wider than its samples show, which is how a peak between them
 * is found.
 */
final class NarrowSearch {
  private static final int POINTS = 9;
  private static final int MOST_CELLS = 4000;

  /**
   * A polynomial fits if its last two coefficients are below this share of the function's scale.
   */
  private static final double FIT = 0.01;

  /** A range that reaches this share of the scale beyond the samples may hide something. */
  private static final double HIDDEN = 0.2;

  /** Where the datum as a whole fits to this, a narrow function in it does not matter. */
  private static final double NEGLIGIBLE = 1e-10;

  private final Sampler function;
  private final Sampler datum;
  private final Chart chart;
  private final Predicate<ChartBox> jumps;
  private final List<Misfit> misfits = new ArrayList<>();
  private double scale;
  private boolean singular;

  /** A cell over which the function does not fit along u (0) or v (1), and by how much. */
  record Misfit(ChartBox cell, int direction, double size) {}

  /**
   * Searches one function within a datum.
   *
   * @param leastScale the function's scale is its largest magnitude, but at least this
   * @param jumps the cells that hold jumps which its range does not show
   */
  NarrowSearch(
      Sampler function, Sampler datum, Chart chart, double leastScale, Predicate<ChartBox> jumps) {
    this.function = function;
    this.datum = datum;
    this.chart = chart;
    this.jumps = jumps;
    scale = leastScale;
    List<ChartBox> level = chart.roots();
    for (int visited = -level.size(); !level.isEmpty(); ) {
      visited += level.size();
      List<ChartBox> next = new ArrayList<>();
      for (ChartBox cell : level) {
        visit(cell, visited > MOST_CELLS, next);
      }
      level = next;
    }
  }

  /**
   * Searches each steep function in a datum, and the whole of it if it holds a Java function.
   *
   * @param now puts in the time or the parameter
   */
  static void forEach(
      Expression datum,
      UnaryOperator<Expression> now,
      Chart chart,
      EdgeSearch edges,
      BiConsumer<Expression, Misfit> action) {
    forEach(datum, now, chart, edges, function -> 0, action);
  }

  /** The same, where the functions are known to reach some sizes beyond the chart. */
  static void forEach(
      Expression datum,
      UnaryOperator<Expression> now,
      Chart chart,
      EdgeSearch edges,
      ToDoubleFunction<Expression> leastScale,
      BiConsumer<Expression, Misfit> action) {
    List<Expression> functions = new ArrayList<>(Parts.steepFunctions(datum));
    functions.removeIf(function -> ExpressionSampler.isOpaque(now.apply(function)));
    if (ExpressionSampler.isOpaque(now.apply(datum))) {
      functions.add(datum);
    }
    Sampler whole = new ExpressionSampler(now.apply(datum), chart);
    Map<Expression, List<Misfit>> found = new LinkedHashMap<>();
    for (Expression function : functions) {
      Expression fixed = now.apply(function);
      if (!(fixed instanceof Constant)) {
        found.put(
            function,
            new NarrowSearch(
                    new ExpressionSampler(fixed, chart),
                    whole,
                    chart,
                    Math.max(
                        leastScale.applyAsDouble(function), Parts.hasUnitScale(function) ? 1 : 0),
                    edges::hasSampledJump)
                .misfits());
      }
    }
    List<ChartBox> cells = found.values().stream().flatMap(List::stream).map(Misfit::cell).toList();
    if (cells.isEmpty()) {
      return;
    }
    double[][] marks = {edges.middles(0, cells), edges.middles(1, cells)};
    double size = Range.of(whole.values(new Lattice(marks[0], marks[1]))).magnitude();
    found.forEach(
        (function, misfits) ->
            misfits.stream()
                .filter(one -> shows(whole, one, marks[1 - one.direction()], size))
                .forEach(one -> action.accept(function, one)));
  }

  /**
   * Whether a datum shows the misfit of a function in it, as it does not where another factor is 0
   * or cancels it.
   *
   * @param across coordinates across the misfit's direction, in every part of the datum
   * @param size the datum's magnitude
   */
  static boolean shows(Sampler datum, Misfit misfit, double[] across, double size) {
    Range range = misfit.cell().along(1 - misfit.direction());
    double[] lines =
        DoubleStream.concat(
                Arrays.stream(clustered(range)), Arrays.stream(across).filter(range::holds))
            .toArray();
    double[] along = clustered(misfit.cell().along(misfit.direction()));
    Lattice lattice = new Lattice(along, lines);
    double[] values =
        misfit.direction() == 0
            ? datum.values(lattice)
            : datum.values(lattice.allY(), lattice.allX());
    return tail(values, 0) > NEGLIGIBLE * size;
  }

  /** The misfits. A function with a pole has none: no grid fits it, and refinement must judge. */
  List<Misfit> misfits() {
    return singular ? List.of() : misfits.stream().filter(one -> one.size() > FIT * scale).toList();
  }

  private void visit(ChartBox cell, boolean last, List<ChartBox> next) {
    if (!chart.meets(cell)) {
      return;
    }
    Lattice lattice = new Lattice(clustered(cell.u()), clustered(cell.v()));
    double[] values = function.values(lattice);
    Range sampled = Range.of(values);
    if (sampled.magnitude() > scale) {
      double[] u = lattice.allX();
      double[] v = lattice.allY();
      for (int k = 0; k < values.length; k++) {
        if (Math.abs(values[k]) > scale
            && Double.isFinite(values[k])
            && chart.contains(u[k], v[k])) {
          scale = Math.abs(values[k]);
        }
      }
    }
    Range range = function.range(cell);
    boolean hidden =
        Math.max(range.high() - sampled.high(), sampled.low() - range.low()) > HIDDEN * scale;
    boolean continuous = !range.jumps() && !jumps.test(cell);
    boolean[] split = new boolean[2];
    for (int direction = 0; direction < 2; direction++) {
      if (function.varies(direction)) {
        double tail = continuous ? tail(values, direction) : 0;
        boolean misfit = tail > FIT * scale && datum.range(cell).width() > 0;
        if (misfit) {
          misfits.add(new Misfit(cell, direction, tail));
        }
        split[direction] = misfit || (hidden && datum.range(cell).width() > 0);
      }
    }
    if (!split[0] && !split[1]) {
      return;
    }
    int lead = split[0] ? 0 : 1;
    if (last || cell.along(lead).width() < 1e3 * chart.grain(lead)) {
      singular |= !Double.isFinite(range.width());
    } else {
      next.addAll(cell.split(split[0], split[1]));
    }
  }

  private static double[] clustered(Range range) {
    return range.width() == 0
        ? new double[] {range.low()}
        : Line.stretched(range.low(), range.high(), POINTS, 1);
  }

  /** The largest sum of the last two Chebyshev coefficients, over the lines of a direction. */
  private static double tail(double[] values, int direction) {
    double largest = 0;
    for (int line = 0; line < values.length / POINTS; line++) {
      double last = 0;
      double before = 0;
      for (int k = 0; k < POINTS; k++) {
        double term =
            values[direction == 0 ? k + line * POINTS : line + k * POINTS]
                * (k % 2 == 0 ? 1 : -1)
                * (k % (POINTS - 1) == 0 ? 0.5 : 1);
        last += term;
        before += 2 * term * Math.cos(Math.PI * k / (POINTS - 1));
      }
      double tail = (Math.abs(last) + Math.abs(before)) / (POINTS - 1);
      largest = Double.isFinite(tail) ? Math.max(largest, tail) : largest;
    }
    return largest;
  }
}
