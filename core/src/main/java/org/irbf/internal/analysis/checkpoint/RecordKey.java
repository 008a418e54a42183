package org.irbf.internal.analysis.checkpoint;

import java.util.List;
import org.irbf.internal.text.Numbers;

/**
 * What a record is found by, and what it must fit.
 *
 * @param name what the record is, such as "steady state"
 * @param grid the nodes along each axis; empty for particles
 */
public record RecordKey(String name, List<Integer> grid, StateLayout layout) {
  /** The name and the grid, which tell a record from all others: "path 1 on 33 x 33 nodes". */
  public String title() {
    return grid.isEmpty() ? name : name + " on " + Numbers.grid(grid) + " nodes";
  }

  RecordKey prefixed(String prefix) {
    return new RecordKey(prefix + " " + name, grid, layout);
  }
}
