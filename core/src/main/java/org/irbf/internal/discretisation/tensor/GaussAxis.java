package org.irbf.internal.discretisation.tensor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.LineOperator;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.system.Space;

/**
 * Gauss points between the nodes of an axis, which may be in pieces, and its cardinal functions at
 * them. Without a piece it is the one point y = 0 of an interval.
 */
final class GaussAxis {
  /** To each cell. */
  static final int POINTS = 5;

  private final Arena arena;
  private final Basis basis;
  private final List<Axis> pieces;
  private final double[] points;
  private final double[] weights;
  private final Map<Space, List<LineOperator>> operators = new HashMap<>();
  private final Map<List<Object>, Matrix> matrices = new HashMap<>();

  GaussAxis(Arena arena, Basis basis, List<Axis> pieces) {
    this.arena = arena;
    this.basis = basis;
    this.pieces = pieces;
    int each = pieces.isEmpty() ? 0 : POINTS * (pieces.get(0).count() - 1);
    points = new double[Math.max(1, each * pieces.size())];
    weights = new double[points.length];
    GaussRule rule = new GaussRule(POINTS);
    for (int k = 0; k < each * pieces.size(); k++) {
      double[] nodes = pieces.get(k / each).nodes();
      int cell = k % each / POINTS;
      points[k] = rule.point(k % POINTS, nodes[cell], nodes[cell + 1]);
      weights[k] = rule.weight(k % POINTS, nodes[cell], nodes[cell + 1]);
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
    for (int start = 0; start < test.length && !pieces.isEmpty(); start += points.length) {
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
    if (pieces.isEmpty()) {
      return new double[] {1};
    }
    int each = points.length / pieces.size();
    int size = pieces.get(0).line(space).size();
    List<LineOperator> own =
        operators.computeIfAbsent(
            space,
            key ->
                IntStream.range(0, pieces.size())
                    .mapToObj(
                        piece ->
                            LineOperator.at(
                                arena.device(),
                                basis,
                                AxisOperators.order(space),
                                pieces.get(piece).line(space),
                                Arrays.copyOfRange(points, piece * each, (piece + 1) * each)))
                    .toList());
    double[] values = new double[points.length * size * pieces.size()];
    for (int datum = 0; datum < size * pieces.size(); datum++) {
      int piece = datum / size;
      System.arraycopy(
          own.get(piece).matrix(derivative),
          datum % size * each,
          values,
          datum * points.length + piece * each,
          each);
    }
    return values;
  }
}
