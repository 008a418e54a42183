package org.irbf.internal.feature;

import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.jspecify.annotations.Nullable;

/**
 * An expression in the coordinates and the normal, on a chart. If it holds a Java function, its
 * range over a cell is only that of the samples on a fine lattice.
 */
final class ExpressionSampler implements Sampler {
  /** The cells of that lattice along a line, and each way in the plane. */
  private static final int LINE_CELLS = 16384;

  private static final int PLANE_CELLS = 512;

  private final Chart chart;
  private final PointFunction function;
  private final @Nullable Enclosure enclosure;
  private final boolean[] varies;

  ExpressionSampler(Expression expression, Chart chart) {
    this.chart = chart;
    function = new PointFunction(expression);
    enclosure = isOpaque(expression) ? null : new Enclosure(expression, Chart.VARIABLES);
    varies = new boolean[] {chart.varies(expression, 0), chart.varies(expression, 1)};
  }

  /** Whether an expression holds a Java function. */
  static boolean isOpaque(Expression expression) {
    return expression.variables().stream().anyMatch(DataFunction.class::isInstance);
  }

  /** The cells each way across a root of the lattice on which Java functions are sampled. */
  static int latticeCells(Chart chart) {
    return chart.extent(1) > 0 ? PLANE_CELLS : Math.max(16, LINE_CELLS / chart.roots().size());
  }

  @Override
  public double[] values(double[] u, double[] v) {
    return chart.at(u, v).values(function);
  }

  @Override
  public Range range(ChartBox cell) {
    return enclosure != null
        ? enclosure.over(chart.over(cell))
        : Range.of(values(cell.evenly(samples(cell, 0), samples(cell, 1))));
  }

  private int samples(ChartBox cell, int direction) {
    return 2
        + (int) (latticeCells(chart) * cell.along(direction).width() / chart.extent(direction));
  }

  @Override
  public boolean varies(int direction) {
    return varies[direction];
  }
}
