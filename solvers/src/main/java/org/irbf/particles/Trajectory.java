package org.irbf.particles;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/** A run of molecular dynamics. It has no fields and no grid; its {@link #path} is the history. */
public final class Trajectory extends Solution {
  private static final int BINS = 100;
  private static final double FARTHEST = 4;

  /** Frames are counted until they hold so many particles, which is enough for a smooth curve. */
  private static final int SAMPLES = 50_000;

  private final List<Snapshot> snapshots;
  private final OptionalDouble box;

  Trajectory(Answer answer, Account account, List<Snapshot> snapshots, OptionalDouble box) {
    super(answer, account);
    this.snapshots = snapshots;
    this.box = box;
  }

  /** The first state, and those at the steps that end the analysis's frames. */
  public List<Snapshot> snapshots() {
    return snapshots;
  }

  /** The side of a fluid's periodic cube; empty for any other system. */
  public OptionalDouble box() {
    return box;
  }

  /**
   * A fluid's radial distribution function, in the columns {@code r} and {@code g}, from the last
   * snapshots of the run's second half.
   *
   * @throws NoSuchElementException unless it is a fluid
   */
  public Table radialDistribution() {
    double side =
        box.orElseThrow(() -> new NoSuchElementException("only a fluid has a radial distribution"));
    double width = Math.min(FARTHEST, side / 2) / BINS;
    int count = snapshots.get(0).positions().length / 3;
    int frames = Math.max(1, Math.min(snapshots.size() / 2, SAMPLES / count));
    double[] pairs = new double[BINS + 1];
    for (Snapshot snapshot : snapshots.subList(snapshots.size() - frames, snapshots.size())) {
      new CellList(snapshot.positions(), side, BINS * width)
          .forEachPair((one, other, square) -> pairs[(int) (Math.sqrt(square) / width)]++);
    }
    double perVolume = frames * (count - 1.0) * count / (2 * side * side * side);
    List<double[]> rows = new ArrayList<>();
    for (int bin = 0; bin < BINS; bin++) {
      double shell =
          4 * Math.PI / 3 * (Math.pow(bin + 1, 3) - Math.pow(bin, 3)) * Math.pow(width, 3);
      rows.add(new double[] {(bin + 0.5) * width, pairs[bin] / (perVolume * shell)});
    }
    return new Table(List.of("r", "g"), rows);
  }
}
