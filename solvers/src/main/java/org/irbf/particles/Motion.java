package org.irbf.particles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.irbf.internal.analysis.checkpoint.SavedState;

/** A state of q'' = F(t, q), with the past that a {@link Multistep} scheme needs to move it on. */
final class Motion {
  /** A starting step is so many of Verlet's, which keeps its error far below the scheme's own. */
  private static final int STARTING_PARTS = 64;

  private final Multistep scheme;
  private final Accelerations forces;
  private final double start;
  private final double step;

  /** The latest first. */
  private final List<double[]> positions = new ArrayList<>();

  private final List<double[]> accelerations = new ArrayList<>();
  private final double[] velocities;
  private long steps;

  Motion(Multistep scheme, Accelerations forces, Snapshot first, double step) {
    this.scheme = scheme;
    this.forces = forces;
    this.step = step;
    start = first.time();
    velocities = first.velocities();
    for (int k = 0; k < scheme.back() + 2; k++) {
      positions.add(first.positions());
    }
    for (int k = 0; k < scheme.startingSteps() + 2; k++) {
      accelerations.add(new double[velocities.length]);
    }
    forces.compute(start, positions(), accelerations.get(0));
  }

  long steps() {
    return steps;
  }

  double time() {
    return start + steps * step;
  }

  /** Not to be changed or kept. */
  double[] positions() {
    return positions.get(0);
  }

  /** Not to be changed or kept. */
  double[] velocities() {
    return velocities;
  }

  void advance() {
    // The oldest arrays become the new level's, so the current level has the index 1.
    Collections.rotate(positions, 1);
    Collections.rotate(accelerations, 1);
    if (steps < scheme.startingSteps()) {
      Motion fine =
          new Motion(
              Multistep.VERLET,
              forces,
              new Snapshot(time(), positions.get(1), velocities),
              step / STARTING_PARTS);
      while (fine.steps < STARTING_PARTS) {
        fine.advance();
      }
      positions.set(0, fine.positions());
      accelerations.set(0, fine.accelerations.get(0));
      System.arraycopy(fine.velocities, 0, velocities, 0, velocities.length);
      steps++;
      return;
    }
    steps++;
    move(scheme.back(), scheme.position(), 1);
    forces.compute(time(), positions(), accelerations.get(0));
    if (scheme.corrector().length > 0) {
      move(0, scheme.corrector(), 0);
    }
    for (int j = 0; j < scheme.velocity().length; j++) {
      add(step * scheme.velocity()[j], accelerations.get(j), velocities);
    }
  }

  private void move(int back, double[] weights, int firstLevel) {
    System.arraycopy(positions.get(1 + back), 0, positions(), 0, velocities.length);
    add((back + 1) * step, velocities, positions());
    for (int j = 0; j < weights.length; j++) {
      add(step * step * weights[j], accelerations.get(firstLevel + j), positions());
    }
  }

  private static void add(double factor, double[] values, double[] sum) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * values[k];
    }
  }

  /** Adds a copy of all that later steps depend on to a record. */
  void save(SavedState record) {
    record
        .put("equal steps", (double) steps)
        .put("past levels", positions.stream().map(double[]::clone).toList())
        .put("past accelerations", accelerations.stream().map(double[]::clone).toList())
        .put("velocities", velocities.clone());
  }

  void restore(SavedState record) {
    int size = velocities.length;
    List<double[]> levels = record.arrays("past levels", positions.size(), size);
    List<double[]> past = record.arrays("past accelerations", accelerations.size(), size);
    steps = (long) record.number("equal steps");
    System.arraycopy(record.array("velocities", size), 0, velocities, 0, size);
    positions.clear();
    levels.forEach(level -> positions.add(level.clone()));
    accelerations.clear();
    past.forEach(level -> accelerations.add(level.clone()));
  }
}
