package org.irbf.internal.sparse;

import java.util.Arrays;
import org.irbf.internal.device.FrontTree;
import org.irbf.internal.thread.Cancellation;

/** Finds each front's border, and the place in a front of every matrix entry and every update. */
final class FrontPatterns {
  private final int[] pivotStart;
  private final int[] pivots;
  private final int[] children;
  private final int fronts;
  private final int[] entryStart;
  private final int[] entrySources;
  private final int[] entryRows;
  private final int[] entryColumns;
  private final int[] borderStart;

  /** Unknowns are numbered here by their order of elimination, and numbered back at the end. */
  private int[] borders;

  private int[] borderTargets;
  private int borderCount;
  private final int[] lastFront;

  FrontPatterns(SparseRows pattern, int[] pivotStart, int[] pivots, int[] children) {
    this.pivotStart = pivotStart;
    this.pivots = pivots;
    this.children = children;
    fronts = pivotStart.length - 1;
    entryStart = new int[fronts + 1];
    entrySources = new int[pattern.columns().length];
    entryRows = new int[entrySources.length];
    entryColumns = new int[entrySources.length];
    borderStart = new int[fronts + 1];
    borders = new int[4 * pivots.length];
    borderTargets = new int[borders.length];
    lastFront = new int[pivots.length];
    groupEntries(pattern.starts(), pattern.columns());
  }

  /** An entry belongs to the front that first eliminates its row or its column. */
  private void groupEntries(int[] starts, int[] columns) {
    int[] rank = new int[pivots.length];
    int[] owner = new int[pivots.length];
    for (int front = 0; front < fronts; front++) {
      for (int k = pivotStart[front]; k < pivotStart[front + 1]; k++) {
        rank[pivots[k]] = k;
        owner[pivots[k]] = front;
      }
    }
    for (int row = 0; row < pivots.length; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        entryStart[Math.min(owner[row], owner[columns[k]]) + 1]++;
      }
    }
    for (int front = 0; front < fronts; front++) {
      entryStart[front + 1] += entryStart[front];
    }
    int[] next = entryStart.clone();
    for (int row = 0; row < pivots.length; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        int slot = next[Math.min(owner[row], owner[columns[k]])]++;
        entrySources[slot] = k;
        entryRows[slot] = rank[row];
        entryColumns[slot] = rank[columns[k]];
      }
    }
  }

  FrontTree tree(int[] levelStart) {
    int[] local = new int[pivots.length];
    for (int front = 0; front < fronts; front++) {
      findBorder(front);
      locate(front, local);
    }
    int[] unknowns = new int[borderCount];
    Arrays.setAll(unknowns, k -> pivots[borders[k]]);
    return new FrontTree(
        levelStart,
        pivotStart,
        pivots,
        borderStart,
        unknowns,
        Arrays.copyOf(borderTargets, borderCount),
        children,
        entryStart,
        entrySources,
        entryRows,
        entryColumns);
  }

  private void findBorder(int front) {
    Cancellation.check();
    for (int k = entryStart[front]; k < entryStart[front + 1]; k++) {
      include(Math.max(entryRows[k], entryColumns[k]), front);
    }
    for (int slot = 2 * front; slot < 2 * front + 2 && children[slot] >= 0; slot++) {
      for (int k = borderStart[children[slot]]; k < borderStart[children[slot] + 1]; k++) {
        include(borders[k], front);
      }
    }
    Arrays.sort(borders, borderStart[front], borderCount);
    borderStart[front + 1] = borderCount;
  }

  private void include(int rank, int front) {
    if (rank >= pivotStart[front + 1] && lastFront[rank] != front + 1) {
      lastFront[rank] = front + 1;
      if (borderCount == borders.length) {
        borders = Arrays.copyOf(borders, 2 * borderCount);
        borderTargets = Arrays.copyOf(borderTargets, borders.length);
      }
      borders[borderCount++] = rank;
    }
  }

  private void locate(int front, int[] local) {
    Cancellation.check();
    int place = 0;
    for (int k = pivotStart[front]; k < pivotStart[front + 1]; k++) {
      local[k] = place++;
    }
    for (int k = borderStart[front]; k < borderStart[front + 1]; k++) {
      local[borders[k]] = place++;
    }
    for (int k = entryStart[front]; k < entryStart[front + 1]; k++) {
      entryRows[k] = local[entryRows[k]];
      entryColumns[k] = local[entryColumns[k]];
    }
    for (int slot = 2 * front; slot < 2 * front + 2 && children[slot] >= 0; slot++) {
      for (int k = borderStart[children[slot]]; k < borderStart[children[slot] + 1]; k++) {
        borderTargets[k] = local[borders[k]];
      }
    }
  }
}
