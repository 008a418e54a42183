package org.irbf.internal.model;

import java.util.Arrays;
import java.util.List;
import org.irbf.InvalidInputException;
import org.irbf.internal.analysis.GridLadder;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Field;
import org.irbf.result.Mesh;

/** The fields of an earlier result, and the grid that it was found on, for a run to start from. */
public record Start(List<Field> fields, List<Integer> grid) {
  boolean has(String name) {
    return fields.stream().anyMatch(field -> field.name().equals(name));
  }

  /** A field at the nodes of a mesh. */
  double[] values(String name, Mesh mesh) {
    Field field = fields.stream().filter(one -> one.name().equals(name)).findFirst().orElseThrow();
    double[] x = mesh.x();
    double[] y = mesh.y();
    double[] linesX = Arrays.stream(x).distinct().sorted().toArray();
    double[] linesY = Arrays.stream(y).distinct().sorted().toArray();
    boolean lattice = (double) linesX.length * linesY.length <= 4.0 * x.length;
    double[] samples = lattice ? field.sample(linesX, linesY) : new double[0];
    double[] values = new double[x.length];
    for (int k = 0; k < values.length; k++) {
      values[k] =
          lattice
              ? samples[
                  Arrays.binarySearch(linesX, x[k])
                      + linesX.length * Arrays.binarySearch(linesY, y[k])]
              : field.at(x[k], y[k]);
      if (!Double.isFinite(values[k])) {
        throw new InvalidInputException(
            "domain",
            "the result to start from has no "
                + name
                + " at x = "
                + Numbers.rounded(x[k], 6)
                + ", y = "
                + Numbers.rounded(y[k], 6)
                + "; it must cover this domain");
      }
    }
    return values;
  }

  /**
   * The grids to solve on: those that are not far coarser than the result's own, but at least the
   * last four.
   */
  GridLadder worthwhile(GridLadder ladder, Equations equations) {
    List<String> names = equations.unknowns().stream().map(Unknown::name).toList();
    if (names.stream().noneMatch(this::has)) {
      throw new InvalidInputException(
          "",
          "the result to start from has none of this problem's fields, "
              + String.join(", ", names));
    }
    List<List<Integer>> all = ladder.grids();
    return ladder.skippingWhile(
        coarse -> all.get(ladder.level(coarse) + 3).get(0) <= grid.get(0), 4);
  }
}
