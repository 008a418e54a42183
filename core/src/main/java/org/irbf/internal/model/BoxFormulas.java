package org.irbf.internal.model;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.internal.device.Operation;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.feature.BoxPanels;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.sampling.Bounds;
import org.irbf.internal.sampling.Location;

/** Reads formulas on a rectangle or a box, where z is a coordinate too, and sizes them up. */
public record BoxFormulas(Bounds box, Parameters parameters) {
  private static final int SAMPLES = 33;

  /** An integral, how much it differs by coarser rules, and the integral of the magnitude. */
  public record Total(double net, double doubt, double gross) {
    /** The integral over nothing. */
    public static final Total ZERO = new Total(0, 0, 0);

    /** The sum of two. */
    public Total plus(Total other) {
      return new Total(net + other.net, doubt + other.doubt, gross + other.gross);
    }

    /** Whether it cannot be told from 0. */
    public boolean vanishes() {
      return Math.abs(net) <= 3 * doubt + 1e-8 * gross;
    }
  }

  /** The part of the box that a wall covers. */
  public Bounds face(Side side) {
    return box.face(side.axis(), side.outward());
  }

  /**
   * A formula as an expression, which is refused unless it is finite all over a part of the box.
   */
  public Expression read(Formula formula, String key, Bounds where) {
    Expression expression = parameters.read(formula, key, box.dimension());
    for (Expression sample : parameters.throughout(expression)) {
      Coordinates points = points(sample, where);
      double[] values = new PointFunction(sample).at(points);
      for (int k = 0; k < values.length; k++) {
        if (!Double.isFinite(values[k])) {
          throw new InvalidInputException(
              key, "the value is not a finite number at " + Location.of(points, k).describe());
        }
      }
    }
    return expression;
  }

  private static Coordinates points(Expression expression, Bounds where) {
    return where.lattice(expression instanceof Constant ? 2 : SAMPLES).points();
  }

  /** The usual samples, and a few in each panel, which show what lies between those. */
  private static Coordinates throughFeatures(Expression expression, Bounds where) {
    if (expression instanceof Constant) {
      return points(expression, where);
    }
    List<double[]> ends = BoxPanels.ends(expression, where);
    Lattice usual = where.lattice(SAMPLES);
    double[][] axes = new double[ends.size()][];
    Arrays.setAll(
        axes,
        axis ->
            DoubleStream.concat(
                    Arrays.stream(usual.along(axis)),
                    Arrays.stream(rule(ends.get(axis), ends.get(axis).length > 2 ? 5 : 1)[0]))
                .distinct()
                .toArray());
    return new Lattice(axes).points();
  }

  /** The least and the greatest value of an expression on a part of the box, during the run. */
  public DoubleSummaryStatistics range(Expression expression, Bounds where) {
    return parameters.throughout(expression).stream()
        .flatMapToDouble(
            sample -> Arrays.stream(new PointFunction(sample).at(throughFeatures(sample, where))))
        .summaryStatistics();
  }

  /** Its largest magnitude there. */
  public double largest(Expression expression, Bounds where) {
    DoubleSummaryStatistics range = range(expression, where);
    return Math.max(range.getMax(), -range.getMin());
  }

  /**
   * Whether the data of two walls differ where those meet, by more than rounding error on a scale.
   */
  public boolean clash(Side one, Expression first, Side other, Expression second, double scale) {
    return one.axis() != other.axis()
        && largest(first.minus(second), face(one).face(other.axis(), other.outward()))
            > 1e-7 * scale;
  }

  /** The integral of an expression over a part of the box, at the start of the run. */
  public Total integral(Expression expression, Bounds where) {
    if (expression instanceof Constant constant) {
      double net = constant.value() * where.measure();
      return new Total(net, 0, Math.abs(net));
    }
    List<double[]> ends = BoxPanels.ends(parameters.throughout(expression).get(0), where);
    int count = where.rank() == 3 ? 24 : 96;
    double net = integral(expression, ends, 2 * count);
    double doubt =
        Math.max(
            Math.abs(net - integral(expression, ends, count)),
            Math.abs(net - integral(expression, ends, count + 7)));
    return new Total(net, doubt, integral(expression.apply(Operation.ABS), ends, count));
  }

  /** The points and the weights of Gauss's rule, with so many points in each panel of an axis. */
  private static double[][] rule(double[] ends, int count) {
    if (ends.length == 1) {
      return new double[][] {ends, {1}};
    }
    GaussRule gauss = new GaussRule(count);
    double[][] rule = new double[2][count * (ends.length - 1)];
    Arrays.setAll(rule[0], k -> gauss.point(k % count, ends[k / count], ends[k / count + 1]));
    Arrays.setAll(rule[1], k -> gauss.weight(k % count, ends[k / count], ends[k / count + 1]));
    return rule;
  }

  /** With so many points along an axis that is one panel, and a share of them in each of more. */
  private static double integral(Expression expression, List<double[]> ends, int count) {
    double[][] points = new double[ends.size()][];
    double[][] weights = new double[points.length][];
    for (int axis = 0; axis < points.length; axis++) {
      int panels = Math.max(1, ends.get(axis).length - 1);
      double[][] rule = rule(ends.get(axis), count / Math.min(panels, 6));
      points[axis] = rule[0];
      weights[axis] = rule[1];
    }
    double[] values = new PointFunction(expression).at(new Lattice(points).points());
    Coordinates factors = new Lattice(weights).points();
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      double term = values[k];
      for (int axis = 0; axis < points.length; axis++) {
        term *= factors.along(axis)[k];
      }
      sum += term;
    }
    return sum;
  }
}
