package org.irbf.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.irbf.internal.device.FrontTree;
import org.irbf.internal.thread.Cancellation;
import org.jspecify.annotations.Nullable;

/**
 * Orders the unknowns of a sparse matrix by cutting their region in two, again and again. The
 * unknowns that couple two halves are eliminated after both, so for n x n nodes the work grows as
 * n^3 and the factors as n^2 log n, all in dense blocks.
 */
public final class NestedDissection {
  /** A region with no more unknowns than this is one front. */
  private static final int LEAF = 40;

  /** The place of an unknown that is coupled to others all over, and so is eliminated last. */
  public static final int EVERYWHERE = Integer.MIN_VALUE;

  private final int[] starts;
  private final int[] columns;
  private final int[][] places;
  private final boolean even;
  private final int[] reach;
  private final int[] unknowns;
  private final int[] spare;
  private final int[] region;
  private final boolean[] separating;
  private final List<List<Region>> byDepth = new ArrayList<>();
  private int regions;

  /** Parts the unknowns up to a place along an axis from the rest. */
  private record Cut(int axis, int place) {}

  /** A front: its pivots are {@code unknowns[first .. end]}. */
  private static final class Region {
    final List<Region> halves = new ArrayList<>(2);
    int first;
    int end;
    int number;
  }

  private NestedDissection(SparseRows pattern, int[][] places, boolean even) {
    this.even = even;
    starts = pattern.starts();
    columns = pattern.columns();
    this.places = places;
    reach = new int[places.length];
    unknowns = new int[pattern.height()];
    Arrays.setAll(unknowns, i -> i);
    spare = new int[unknowns.length];
    region = new int[unknowns.length];
    separating = new boolean[unknowns.length];
    int[] first = places[0];
    for (int axis = 0; axis < places.length; axis++) {
      int[] place = places[axis];
      for (int row = 0; row < unknowns.length; row++) {
        for (int k = starts[row]; k < starts[row + 1]; k++) {
          if (first[row] != EVERYWHERE && first[columns[k]] != EVERYWHERE) {
            reach[axis] = Math.max(reach[axis], Math.abs(place[row] - place[columns[k]]));
          }
        }
      }
    }
  }

  /**
   * The elimination tree of a square pattern, from each unknown's place along each axis. Any places
   * give a correct tree; it is an efficient one if they count node spacings, so that coupled
   * unknowns lie close together.
   */
  public static FrontTree analyse(SparseRows pattern, int[]... places) {
    return new NestedDissection(pattern, places, true).analyse(pattern);
  }

  /**
   * The same for nodes that crowd in places, so that no unit counts spacings everywhere. Only the
   * order of the places matters, and each cut is found by trial, which takes longer.
   */
  public static FrontTree analyseUneven(SparseRows pattern, int[]... places) {
    return new NestedDissection(pattern, places, false).analyse(pattern);
  }

  private FrontTree analyse(SparseRows pattern) {
    int local = moveToFront(0, pattern.height(), unknown -> places[0][unknown] != EVERYWHERE);
    dissect(0, local, 0).end = pattern.height();
    return tree(pattern);
  }

  private Region dissect(int first, int end, int depth) {
    Cancellation.check();
    Region front = new Region();
    front.first = first;
    front.end = end;
    if (byDepth.size() == depth) {
      byDepth.add(new ArrayList<>());
    }
    byDepth.get(depth).add(front);
    regions++;
    for (int k = first; k < end; k++) {
      region[unknowns[k]] = regions;
    }
    Cut cut = end - first <= LEAF ? null : even ? middleCut(first, end) : bestCut(first, end);
    if (cut == null) {
      return front;
    }
    markSeparator(first, end, cut);
    int middle = moveToFront(first, end, unknown -> isBelow(unknown, cut));
    front.first = moveToFront(middle, end, unknown -> !separating[unknown]);
    if (middle > first) {
      front.halves.add(dissect(first, middle, depth + 1));
    }
    if (front.first > middle) {
      front.halves.add(dissect(middle, front.first, depth + 1));
    }
    return front;
  }

  private boolean isBelow(int unknown, Cut cut) {
    return !separating[unknown] && places[cut.axis()][unknown] <= cut.place();
  }

  /** Across the longest side of a region, unless that is too short to be worth it. */
  private @Nullable Cut middleCut(int first, int end) {
    int axis = 0;
    int low = 0;
    int width = -1;
    for (int other = 0; other < places.length; other++) {
      int least = Integer.MAX_VALUE;
      int most = Integer.MIN_VALUE;
      for (int k = first; k < end; k++) {
        least = Math.min(least, places[other][unknowns[k]]);
        most = Math.max(most, places[other][unknowns[k]]);
      }
      if (most - least >= width) {
        axis = other;
        low = least;
        width = most - least;
      }
    }
    if (width < Math.max(1, reach[axis])) {
      return null;
    }
    // The separator comes out of the lower side, so that side gets half its width more.
    return new Cut(axis, low + (width + Math.max(0, reach[axis] - 1)) / 2);
  }

  /** Of a few trials, the cut with the smallest separator for the size of its halves. */
  private @Nullable Cut bestCut(int first, int end) {
    Cut best = null;
    // Past this, one dense front is cheaper.
    double least = 10.0 / (end - first);
    for (int axis = 0; axis < places.length; axis++) {
      int[] place = places[axis];
      int[] sorted = Arrays.stream(unknowns, first, end).map(k -> place[k]).sorted().toArray();
      for (double share : new double[] {0.52, 0.68}) {
        Cut cut = new Cut(axis, sorted[(int) (share * sorted.length)]);
        markSeparator(first, end, cut);
        double below = 0;
        double within = 0;
        for (int k = first; k < end; k++) {
          below += isBelow(unknowns[k], cut) ? 1 : 0;
          within += separating[unknowns[k]] ? 1 : 0;
          separating[unknowns[k]] = false;
        }
        double cost = (within + 1) / (below * (end - first - below - within));
        best = cost < least ? cut : best;
        least = Math.min(least, cost);
      }
    }
    return best;
  }

  /** Marks the unknowns at or below the cut that are coupled to one above it, either way round. */
  private void markSeparator(int first, int end, Cut line) {
    int[] place = places[line.axis()];
    int cut = line.place();
    for (int k = first; k < end; k++) {
      int row = unknowns[k];
      if (Math.abs(place[row] - cut) <= reach[line.axis()]) {
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
          int column = columns[entry];
          if (region[column] == regions && (place[row] <= cut) != (place[column] <= cut)) {
            separating[place[row] <= cut ? row : column] = true;
          }
        }
      }
    }
  }

  /** A stable partition; returns where the rest begins. */
  private int moveToFront(int first, int end, IntPredicate chosen) {
    int kept = first;
    int rest = 0;
    for (int k = first; k < end; k++) {
      if (chosen.test(unknowns[k])) {
        unknowns[kept++] = unknowns[k];
      } else {
        spare[rest++] = unknowns[k];
      }
    }
    System.arraycopy(spare, 0, unknowns, kept, rest);
    return kept;
  }

  private FrontTree tree(SparseRows pattern) {
    int[] levelStart = new int[byDepth.size() + 1];
    int[] pivotStart = new int[regions + 1];
    int[] pivots = new int[unknowns.length];
    int[] children = new int[2 * regions];
    Arrays.fill(children, -1);
    int number = 0;
    for (int level = 0; level < byDepth.size(); level++) {
      for (Region front : byDepth.get(byDepth.size() - 1 - level)) {
        front.number = number++;
        System.arraycopy(
            unknowns, front.first, pivots, pivotStart[front.number], front.end - front.first);
        pivotStart[number] = pivotStart[front.number] + front.end - front.first;
        for (int k = 0; k < front.halves.size(); k++) {
          children[2 * front.number + k] = front.halves.get(k).number;
        }
      }
      levelStart[level + 1] = number;
    }
    return new FrontPatterns(pattern, pivotStart, pivots, children).tree(levelStart);
  }
}
