package org.irbf.io.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.irbf.internal.model.PostProcessor;

/** A few streamlines in the front part of a box, with points as shares of its sides. */
final class SpaceLines {

  private static final double STEP = 0.015;
  private static final int MOST_STEPS = 130;
  private static final int FEWEST_POINTS = 20;
  private static final int SEEDS = 24;
  private static final int MOST_LINES = 8;

  /** Lines are added until they are so many sides long in all. */
  private static final double TOTAL_LENGTH = 14;

  /**
   * Multiples of these, less their whole parts, spread evenly over a cube: 1/g^k, with g^4 = g + 1.
   */
  private static final double[] SPREAD = {0.8191725134, 0.6710436067, 0.5497004779};

  private final List<BoxValues> components;
  private final double fromZ;
  private final double slowest;

  /** Of a velocity, in front of a share of z. */
  SpaceLines(List<BoxValues> velocity, double fromZ) {
    this.fromZ = fromZ;
    components = velocity;
    slowest =
        1e-3
            * components.stream()
                .mapToDouble(one -> PostProcessor.largest(one.nodal()))
                .max()
                .orElseThrow();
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

  /** In shares of the sides; NaN outside the front part, and where the fluid all but rests. */
  private double[] velocity(double[] point) {
    double[] velocity = new double[3];
    boolean inside = point[2] >= fromZ;
    for (int axis = 0; axis < velocity.length; axis++) {
      inside &= point[axis] >= 0 && point[axis] <= 1;
      velocity[axis] = components.get(axis).linearAt(point);
    }
    boolean moving = inside && Streamline.norm(velocity) > slowest;
    for (int axis = 0; axis < velocity.length; axis++) {
      velocity[axis] = moving ? velocity[axis] / components.get(axis).side(axis) : Double.NaN;
    }
    return velocity;
  }
}
