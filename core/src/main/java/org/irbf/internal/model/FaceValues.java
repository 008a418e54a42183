package org.irbf.internal.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.result.Table;

/** Distributions over one wall of a box, at its nodes in the order of the grid. */
final class FaceValues {
  private final int[] nodes;
  private final Coordinates points;
  private final Map<String, double[]> columns = new LinkedHashMap<>();

  /** For the wall at the low (-1) or the high (1) end of an axis, among all nodes of a grid. */
  FaceValues(Coordinates all, int axis, int end) {
    double[] across = all.along(axis);
    double position = across[end < 0 ? 0 : across.length - 1];
    nodes = IntStream.range(0, across.length).filter(node -> across[node] == position).toArray();
    points = all.picked(nodes);
    for (String name : List.of("x", "y", "z")) {
      columns.put(name, points.along(columns.size()));
    }
  }

  /** Adds a column: an expression in fields whose nodal values a function gives. */
  void report(String name, Expression expression, Function<Derivative, double[]> nodal) {
    columns.put(name, new PointFunction(expression).at(points, part -> picked(nodal.apply(part))));
  }

  private double[] picked(double[] everywhere) {
    return Arrays.stream(nodes).mapToDouble(node -> everywhere[node]).toArray();
  }

  Table table() {
    return Table.ofColumns(columns);
  }
}
