package org.irbf.internal.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.system.Space;
import org.jspecify.annotations.Nullable;

/**
 * Gauss points between the nodes of an axis, and a line's cardinal functions at them. Without an
 * axis it is the one point y = 0 of an interval.
 */
final class GaussAxis {
  /** To each cell. */
  static final int POINTS = 5;

  private final Arena arena;
  private final Basis basis;
  private final @Nullable Axis axis;
  private final double[] points;
  private final double[] weights;
  private final Map<Space, LineOperator> operators = new HashMap<>();
  private final Map<List<Object>, Matrix> matrices = new HashMap<>();

  GaussAxis(Arena arena, Basis basis, @Nullable Axis axis) {
    this.arena = arena;
    this.basis = basis;
    this.axis = axis;
    points = new double[axis == null ? 1 : POINTS * (axis.count() - 1)];
    weights = new double[points.length];
    if (axis != null) {
      GaussRule rule = new GaussRule(POINTS);
      double[] nodes = axis.nodes();
      Arrays.setAll(points, k -> rule.point(k % POINTS, nodes[k / POINTS], nodes[k / POINTS + 1]));
      Arrays.setAll(
          weights, k -> rule.weight(k % POINTS, nodes[k / POINTS], nodes[k / POINTS + 1]));
    }
  }

  double[] points() {
    return points;
  }

  /** Takes a line's data to a derivative at the points. */
  Matrix trial(Space space, int derivative) {
    return matrices.computeIfAbsent(
        List.of(space, derivative), key -> upload(values(space, derivative)));
  }

  /**
   * Its transpose takes values at the points to their means, weighted by each cardinal function. A
   * mean is close to the value at the function's node, which is what collocation has.
   */
  Matrix test(Space space) {
    double[] test = values(space, 0).clone();
    for (int start = 0; start < test.length && axis != null; start += points.length) {
      double integral = new Stencil(0, weights).apply(test, start, 1);
      for (int k = 0; k < points.length; k++) {
        test[start + k] *= weights[k] / integral;
      }
    }
    return upload(test);
  }

  private Matrix upload(double[] values) {
    return arena.matrix(points.length, values.length / points.length, values);
  }

  private double[] values(Space space, int derivative) {
    if (axis == null) {
      return new double[] {1};
    }
    Line line = axis.line(space);
    return operators
        .computeIfAbsent(
            space,
            key -> LineOperator.at(arena.device(), basis, AxisOperators.order(space), line, points))
        .matrix(derivative);
  }
}
