package org.irbf.io.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.irbf.internal.model.PostProcessor;

/** A few streamlines in the front part of a box, with points as shares of its sides. */
final class SpaceLines {
  private static final int SAMPLES = 41;
  private static final double STEP = 0.01;
  private static final int MOST_STEPS = 260;
  private static final int FEWEST_POINTS = 30;
  private static final int SEEDS = 24;
  private static final int MOST_LINES = 8;

  /** Lines are added until they are so many sides long in all. */
  private static final double TOTAL_LENGTH = 14;

  /**
   * Multiples of these, less their whole parts, spread evenly over a cube: 1/g^k, with g^4 = g + 1.
   */
  private static final double[] SPREAD = {0.8191725134, 0.6710436067, 0.5497004779};

  private final List<double[]> components = new ArrayList<>();
  private final double fromZ;
  private final double slowest;

  /** Of a velocity, in front of a share of z. */
  SpaceLines(List<Volume> velocity, double fromZ) {
    this.fromZ = fromZ;
    for (int axis = 0; axis < velocity.size(); axis++) {
      Volume volume = velocity.get(axis);
      double side = volume.high(axis) - volume.low(axis);
      double[] values = volume.resampled(SAMPLES);
      Arrays.setAll(values, k -> values[k] / side);
      components.add(values);
    }
    slowest = 1e-3 * components.stream().mapToDouble(PostProcessor::largest).max().orElseThrow();
  }

  /** The lines, from the back to the front. */
  List<List<double[]>> lines() {
    Streamline streamline = new Streamline(this::velocity, STEP, MOST_STEPS);
    List<List<double[]>> lines = new ArrayList<>();
    double length = 0;
    for (int k = 1; k <= SEEDS && lines.size() < MOST_LINES && length < TOTAL_LENGTH; k++) {
      double[] seed = new double[3];
      for (int axis = 0; axis < seed.length; axis++) {
        seed[axis] = 0.1 + 0.8 * ((0.5 + k * SPREAD[axis]) % 1);
      }
      seed[2] = fromZ + (1 - fromZ) * seed[2];
      List<double[]> line = streamline.through(seed, (point, number) -> true);
      if (line.size() >= FEWEST_POINTS) {
        lines.add(line);
        length += STEP * line.size();
      }
    }
    lines.sort(Comparator.comparingDouble(line -> line.get(line.size() / 2)[2]));
    return lines;
  }

  /** Linear between the samples along each axis. */
  private double[] velocity(double[] point) {
    double[] velocity = new double[3];
    if (point[2] >= fromZ && Arrays.stream(point).allMatch(share -> share >= 0 && share < 1)) {
      for (int corner = 0; corner < 8; corner++) {
        int sample = 0;
        double weight = 1;
        for (int axis = 2; axis >= 0; axis--) {
          double place = point[axis] * (SAMPLES - 1);
          int index = Math.min(SAMPLES - 2, (int) place) + (corner >> axis & 1);
          sample = sample * SAMPLES + index;
          weight *= 1 - Math.abs(place - index);
        }
        for (int axis = 0; axis < velocity.length; axis++) {
          velocity[axis] += weight * components.get(axis)[sample];
        }
      }
    }
    if (!(Streamline.norm(velocity) > slowest)) {
      Arrays.fill(velocity, Double.NaN);
    }
    return velocity;
  }
}
