package org.irbf.io.internal.output;

import java.util.ArrayList;
import java.util.List;
import org.irbf.geometry.Box;
import org.irbf.result.Field;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;

/** Columns with a row for each node: x, y, in a box z, and then the fields. */
record NodeTable(List<String> names, List<double[]> columns) {
  static NodeTable of(Solution solution, List<Field> fields) {
    Mesh mesh = solution.mesh().orElseThrow();
    NodeTable table =
        new NodeTable(
            new ArrayList<>(List.of("x", "y")), new ArrayList<>(List.of(mesh.x(), mesh.y())));
    if (solution.domain() instanceof Box) {
      table.names.add("z");
      table.columns.add(mesh.z());
    }
    for (Field field : fields) {
      table.names.add(field.name());
      table.columns.add(field.values());
    }
    return table;
  }

  double[] column(String name) {
    return columns.get(names.indexOf(name));
  }
}
