package org.irbf.particles;

import java.util.Arrays;
import org.irbf.internal.thread.Cancellation;
import org.jspecify.annotations.Nullable;

/**
 * Lennard-Jones forces from a neighbour list (Verlet 1967). The list reaches a skin beyond the
 * cutoff, and so holds until some particle has moved half that far.
 */
final class PairForces {
  static final double SKIN = 0.4;

  private final double box;
  private final double cutoff;
  private final double shift;
  private final double[] places;
  private final double[] forces;

  /**
   * The neighbours of a rank end at this index of the list, and start where those of the rank
   * before end.
   */
  private final int[] ends;

  private int[] neighbours;
  private int listed;
  private double[] listedAt = {};
  private @Nullable CellList cells;
  private double potential;
  private double virial;

  PairForces(int count, double box, double cutoff) {
    this.box = box;
    this.cutoff = cutoff;
    shift = 4 * (Math.pow(cutoff, -12) - Math.pow(cutoff, -6));
    places = new double[3 * count];
    forces = new double[3 * count];
    ends = new int[count];
    neighbours = new int[count];
  }

  /** The potential energy of the last positions. */
  double potential() {
    return potential;
  }

  /** The sum of force times distance over their pairs. */
  double virial() {
    return virial;
  }

  /** The positions that the list was made from. They fix the order in which forces are added. */
  double[] listedAt() {
    return listedAt;
  }

  void compute(double[] positions, double[] result) {
    CellList sorting = cells != null && holds(cells, positions) ? cells : list(positions);
    Arrays.fill(forces, 0);
    potential = 0;
    virial = 0;
    for (int rank = 0; rank < ends.length; rank++) {
      Cancellation.check();
      addPairs(3 * rank, rank == 0 ? 0 : ends[rank - 1], ends[rank]);
    }
    sorting.scatter(forces, result);
  }

  private boolean holds(CellList sorting, double[] positions) {
    sorting.gather(positions, places);
    double[] then = sorting.sorted();
    for (int k = 0; k < places.length; k += 3) {
      double dx = places[k] - then[k];
      double dy = places[k + 1] - then[k + 1];
      double dz = places[k + 2] - then[k + 2];
      if (dx * dx + dy * dy + dz * dz > SKIN * SKIN / 4) {
        return false;
      }
    }
    return true;
  }

  /** Makes the list anew. */
  CellList list(double[] positions) {
    listedAt = positions.clone();
    CellList sorting = new CellList(positions, box, cutoff + SKIN);
    listed = 0;
    Arrays.fill(ends, 0);
    sorting.forEachPair(
        (first, second, square) -> {
          if (listed == neighbours.length) {
            neighbours = Arrays.copyOf(neighbours, listed + listed / 2 + 1);
          }
          neighbours[listed++] = 3 * second;
          ends[first] = listed;
        });
    for (int rank = 1; rank < ends.length; rank++) {
      ends[rank] = Math.max(ends[rank], ends[rank - 1]);
    }
    sorting.gather(positions, places);
    cells = sorting;
    return sorting;
  }

  /** The force along r is 24 (2 r^-12 - r^-6) / r. */
  private void addPairs(int own, int from, int to) {
    double perBox = 1 / box;
    double alongX = 0;
    double alongY = 0;
    double alongZ = 0;
    for (int k = from; k < to; k++) {
      int other = neighbours[k];
      double dx = CellList.nearest(places[own] - places[other], box, perBox);
      double dy = CellList.nearest(places[own + 1] - places[other + 1], box, perBox);
      double dz = CellList.nearest(places[own + 2] - places[other + 2], box, perBox);
      double square = dx * dx + dy * dy + dz * dz;
      if (square < cutoff * cutoff) {
        double inverse = 1 / square;
        double sixth = inverse * inverse * inverse;
        double work = 24 * sixth * (2 * sixth - 1);
        potential += 4 * sixth * (sixth - 1) - shift;
        virial += work;
        double factor = work * inverse;
        alongX += factor * dx;
        alongY += factor * dy;
        alongZ += factor * dz;
        forces[other] -= factor * dx;
        forces[other + 1] -= factor * dy;
        forces[other + 2] -= factor * dz;
      }
    }
    forces[own] += alongX;
    forces[own + 1] += alongY;
    forces[own + 2] += alongZ;
  }
}
