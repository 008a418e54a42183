package org.irbf.io.internal.output;

import java.util.ArrayList;
import java.util.List;
import org.irbf.result.Field;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;

/** Columns with a row for each node: x, y and then the fields. */
record NodeTable(List<String> names, List<double[]> columns) {
  static NodeTable of(Solution solution) {
    Mesh mesh = solution.mesh().orElseThrow();
    NodeTable table =
        new NodeTable(
            new ArrayList<>(List.of("x", "y")), new ArrayList<>(List.of(mesh.x(), mesh.y())));
    for (Field field : solution.fields()) {
      table.names.add(field.name());
      table.columns.add(field.values());
    }
    return table;
  }

  double[] column(String name) {
    return columns.get(names.indexOf(name));
  }
}
