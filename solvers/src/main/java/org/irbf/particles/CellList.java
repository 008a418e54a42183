package org.irbf.particles;

import org.irbf.internal.thread.Cancellation;

/**
 * Particles sorted into cubic cells at least as wide as a reach, so that all pairs within it are
 * found in linear time. A particle's rank is its place in that order, in which neighbours lie close
 * in memory.
 */
final class CellList {
  private final double box;
  private final double reach;
  private final int side;
  private final int[] starts;
  private final int[] order;
  private final double[] sorted;

  /** Takes pairs of ranks, by rising first rank. */
  interface Pairs {
    void accept(int first, int second, double distanceSquared);
  }

  CellList(double[] positions, double box, double reach) {
    this.box = box;
    this.reach = reach;
    int count = positions.length / 3;
    // With fewer than three a side, a cell would meet the same neighbour twice.
    int fitting = (int) Math.min(box / reach, 2 * Math.cbrt(count));
    side = fitting < 3 ? 1 : fitting;
    starts = new int[side * side * side + 1];
    int[] homes = new int[count];
    for (int particle = 0; particle < count; particle++) {
      homes[particle] =
          cell(
              slab(positions[3 * particle]),
              slab(positions[3 * particle + 1]),
              slab(positions[3 * particle + 2]));
      starts[homes[particle] + 1]++;
    }
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    int[] next = starts.clone();
    order = new int[count];
    for (int particle = 0; particle < count; particle++) {
      order[next[homes[particle]]++] = particle;
    }
    sorted = new double[positions.length];
    gather(positions, sorted);
  }

  /** The shortest of the separations that differ by whole boxes. */
  static double nearest(double separation, double box, double perBox) {
    return separation - box * Math.rint(separation * perBox);
  }

  private int slab(double coordinate) {
    return Math.floorMod((long) Math.floor(coordinate / box * side), side);
  }

  private int cell(int i, int j, int k) {
    return (i + side) % side + side * ((j + side) % side + side * ((k + side) % side));
  }

  /** The particle of a rank. */
  int particle(int rank) {
    return order[rank];
  }

  /** The positions that were sorted, by rank; not to be changed. */
  double[] sorted() {
    return sorted;
  }

  /** Puts vectors that are listed by particle in the order of the ranks. */
  void gather(double[] byParticle, double[] byRank) {
    for (int rank = 0; rank < order.length; rank++) {
      int from = 3 * order[rank];
      byRank[3 * rank] = byParticle[from];
      byRank[3 * rank + 1] = byParticle[from + 1];
      byRank[3 * rank + 2] = byParticle[from + 2];
    }
  }

  /** The reverse of {@link #gather}. */
  void scatter(double[] byRank, double[] byParticle) {
    for (int rank = 0; rank < order.length; rank++) {
      int to = 3 * order[rank];
      byParticle[to] = byRank[3 * rank];
      byParticle[to + 1] = byRank[3 * rank + 1];
      byParticle[to + 2] = byRank[3 * rank + 2];
    }
  }

  /** Visits once each pair whose nearest images are within the reach. */
  void forEachPair(Pairs pairs) {
    // Of the 27 cells around one, numbered 0 to 26, it is the 13th; those after it are one of each
    // opposite pair.
    int[] others = new int[side == 1 ? 0 : 13];
    for (int cell = 0; cell + 1 < starts.length; cell++) {
      for (int k = 0; k < others.length && starts[cell] < starts[cell + 1]; k++) {
        int around = 14 + k;
        others[k] =
            cell(
                cell % side + around % 3 - 1,
                cell / side % side + around / 3 % 3 - 1,
                cell / (side * side) + around / 9 - 1);
      }
      for (int rank = starts[cell]; rank < starts[cell + 1]; rank++) {
        Cancellation.check();
        visit(rank, rank + 1, starts[cell + 1], pairs);
        for (int other : others) {
          visit(rank, starts[other], starts[other + 1], pairs);
        }
      }
    }
  }

  private void visit(int rank, int from, int to, Pairs pairs) {
    double perBox = 1 / box;
    for (int other = from; other < to; other++) {
      double dx = nearest(sorted[3 * rank] - sorted[3 * other], box, perBox);
      double dy = nearest(sorted[3 * rank + 1] - sorted[3 * other + 1], box, perBox);
      double dz = nearest(sorted[3 * rank + 2] - sorted[3 * other + 2], box, perBox);
      double square = dx * dx + dy * dy + dz * dz;
      if (square < reach * reach) {
        pairs.accept(rank, other, square);
      }
    }
  }
}
