package org.irbf.internal.analysis.checkpoint;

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
            && record.agrees("nodes", nodes)
            && record.agrees("nodal entries", nodalEntries),
        "its nodes differ");
  }
}
