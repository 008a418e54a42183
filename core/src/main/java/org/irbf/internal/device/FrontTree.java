package org.irbf.internal.device;

/**
 * The structure of a multifrontal factorisation, as flat arrays that a device can take over.
 *
 * <p>A front is a dense matrix over its pivots, which it eliminates, followed by its border, on
 * which it leaves an update for its parent. Fronts are numbered level by level from the deepest;
 * the children of a front lie in the level just before it, and the last level is the root. An array
 * {@code xStart} gives each front or level f its range {@code xStart[f] .. xStart[f + 1]}.
 *
 * @param levelStart the fronts of each level
 * @param pivots the unknowns in the order of their elimination
 * @param borders the unknowns on each border, in the order of their elimination
 * @param borderTargets the place of each of those in the parent's front; it rises along a border
 * @param children two for each front, or -1
 * @param entrySources for each entry of the sparse matrix, grouped by front, its index among the
 *     values
 * @param entryRows its row in the front
 * @param entryColumns its column in the front
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record FrontTree(
    int[] levelStart,
    int[] pivotStart,
    int[] pivots,
    int[] borderStart,
    int[] borders,
    int[] borderTargets,
    int[] children,
    int[] entryStart,
    int[] entrySources,
    int[] entryRows,
    int[] entryColumns) {
  /** The number of levels. */
  public int levels() {
    return levelStart.length - 1;
  }

  /** The number of unknowns that a front eliminates. */
  public int pivotCount(int front) {
    return pivotStart[front + 1] - pivotStart[front];
  }

  /** The number of unknowns on a front's border. */
  public int borderCount(int front) {
    return borderStart[front + 1] - borderStart[front];
  }

  /** Where each front's s (s + 2 b) factor entries start; the last number is their total. */
  public long[] factorOffsets() {
    long[] offsets = new long[pivotStart.length];
    for (int front = 0; front + 1 < offsets.length; front++) {
      offsets[front + 1] =
          offsets[front] + pivotCount(front) * (pivotCount(front) + 2L * borderCount(front));
    }
    return offsets;
  }

  /**
   * Where each front's b b update entries start; the last number is the room they need. Only two
   * levels are alive at once, so even and odd levels take turns in two halves.
   */
  public long[] updateOffsets() {
    long[] offsets = new long[pivotStart.length];
    long base = 0;
    long end = 0;
    for (int parity = 0; parity < 2; parity++) {
      for (int level = parity; level < levels(); level += 2) {
        long next = base;
        for (int front = levelStart[level]; front < levelStart[level + 1]; front++) {
          offsets[front] = next;
          next += (long) borderCount(front) * borderCount(front);
        }
        end = Math.max(end, next);
      }
      base = end;
    }
    offsets[offsets.length - 1] = end;
    return offsets;
  }
}
