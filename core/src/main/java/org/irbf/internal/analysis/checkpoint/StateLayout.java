package org.irbf.internal.analysis.checkpoint;

import java.util.Arrays;
import java.util.List;

/**
 * What the entries of a state vector are. Every record carries the layout of its states, and is
 * used only by a run that has the same.
 *
 * @param size the length of a state
 * @param fields the names of the fields that it holds, in order
 * @param nodes for each axis, the coordinate of every node
 * @param nodalEntries for each field, the entry of the state that is its value at each node; empty
 *     if the state holds no nodal values
 * @param roughData whether jumps or pulses in the data have shaped the grid or the steps
 */
public record StateLayout(
    int size,
    List<String> fields,
    List<double[]> nodes,
    List<double[]> nodalEntries,
    boolean roughData) {
  /** Nodes that differ by less than this share of the largest coordinate are the same. */
  private static final double ROUNDING = 1e-11;

  /** For a state of smooth data that holds no nodal values. */
  public StateLayout(int size, List<String> fields, List<double[]> nodes) {
    this(size, fields, nodes, List.of(), false);
  }

  /** With rough data, if it has them already or the argument says so. */
  public StateLayout orRough(boolean rough) {
    return new StateLayout(size, fields, nodes, nodalEntries, roughData || rough);
  }

  /** Adds itself to a record. */
  public SavedState addTo(SavedState record) {
    return record
        .put("unknowns", size)
        .putTexts("fields", fields)
        .put("nodes", nodes)
        .put("nodal entries", nodalEntries);
  }

  void requireFit(SavedState record) {
    SavedState.require(record.texts("fields").equals(fields), "its fields differ");
    SavedState.require(
        record.number("unknowns") == size
            && agree(record.arrays("nodes"), nodes)
            && agree(record.arrays("nodal entries"), nodalEntries),
        "its nodes differ");
  }

  private static boolean agree(List<double[]> saved, List<double[]> own) {
    boolean same = saved.size() == own.size();
    for (int k = 0; same && k < own.size(); k++) {
      double[] values = own.get(k);
      double margin = ROUNDING * Arrays.stream(values).map(Math::abs).max().orElse(0);
      same = saved.get(k).length == values.length;
      for (int j = 0; same && j < values.length; j++) {
        same = Math.abs(saved.get(k)[j] - values[j]) <= margin;
      }
    }
    return same;
  }
}
