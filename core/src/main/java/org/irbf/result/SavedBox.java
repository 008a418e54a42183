package org.irbf.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.LatticeInterpolation;

/**
 * The saved fields of a box.
 *
 * @param lines the nodes along x, y and z, each rising
 * @param values of each field by its name, with x varying fastest and z slowest
 */
record SavedBox(Lattice lines, Map<String, double[]> values) {
  private static final List<String> AXES = List.of("x", "y", "z");

  /**
   * Whether a table is that of a box. A plane result may have a field named z, but its rows do not
   * pass over the same x and y again and again.
   */
  static boolean isBox(Table table) {
    return table.names().size() > 3
        && table.names().subList(0, 3).equals(AXES)
        && table.size() >= 2L * line(table, "x").length * line(table, "y").length;
  }

  private static double[] line(Table table, String axis) {
    return Arrays.stream(table.column(axis)).distinct().sorted().toArray();
  }

  /** From the rows of a table in any order; empty unless they fill a grid. */
  static Optional<SavedBox> of(Table table) {
    Lattice lines = new Lattice(AXES.stream().map(axis -> line(table, axis)).toList());
    int[] nodes = new int[table.size()];
    long stride = 1;
    for (int axis = 0; axis < AXES.size(); axis++) {
      double[] column = table.column(AXES.get(axis));
      for (int row = 0; row < nodes.length; row++) {
        nodes[row] += (int) (stride * Arrays.binarySearch(lines.along(axis), column[row]));
      }
      stride *= lines.along(axis).length;
    }
    if (stride != nodes.length
        || IntStream.of(nodes).distinct().count() != nodes.length
        || !lines.axes().stream().allMatch(SavedBox::isRising)) {
      return Optional.empty();
    }
    Map<String, double[]> values = new LinkedHashMap<>();
    for (String name : table.names().subList(AXES.size(), table.names().size())) {
      double[] column = table.column(name);
      double[] ordered = new double[nodes.length];
      for (int row = 0; row < nodes.length; row++) {
        ordered[nodes[row]] = column[row];
      }
      values.put(name, ordered);
    }
    return Optional.of(new SavedBox(lines, values));
  }

  /** Whether these can be the nodes of an axis: at least two, finite and rising. */
  static boolean isRising(double[] line) {
    return line.length > 1
        && Double.isFinite(line[line.length - 1] - line[0])
        && IntStream.range(1, line.length).allMatch(k -> line[k] > line[k - 1]);
  }

  /** The number of nodes along each axis. */
  List<Integer> counts() {
    return lines.axes().stream().map(line -> line.length).toList();
  }

  /** The fields, which are polynomials between the nodes. */
  List<Field> fields() {
    LatticeInterpolation between = new LatticeInterpolation(lines, SavedNodes.Grid.STENCIL);
    double[] z = lines.along(2);
    double[] middle = {(z[0] + z[z.length - 1]) / 2};
    List<Field> fields = new ArrayList<>();
    values.forEach(
        (name, nodal) ->
            fields.add(
                new SavedField(
                    name,
                    nodal,
                    (x, y) -> between.apply(nodal, new Lattice(x, y, middle)),
                    Optional.of(between))));
    return fields;
  }
}
