package org.irbf.internal.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The cubic spline through some points, with t in proportion to the length of the chords. */
public final class Spline implements Arc {
  /**
   * A point is a corner if the chords turn by more than this there, and far more than beside it.
   */
  private static final double LEAST_CORNER = Math.PI / 4;

  private static final double CONTRAST = 2.5;

  /** Each sweep over the equations at least halves the error. */
  private static final int SWEEPS = 60;

  private final List<Vector2> points;
  private final double[] knots;
  private final Vector2[] bends;

  /** A closed one repeats its first point. An open one ends in parabolas. */
  private Spline(List<Vector2> points, boolean closed) {
    this.points = points;
    int last = points.size() - 1;
    knots = new double[last + 1];
    for (int k = 1; k <= last; k++) {
      knots[k] = knots[k - 1] + points.get(k).minus(points.get(k - 1)).length();
    }
    double length = knots[last];
    Arrays.setAll(knots, k -> knots[k] / length);
    bends = new Vector2[last + 1];
    Arrays.fill(bends, new Vector2(0, 0));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int k = closed ? 0 : 1; k < last; k++) {
        int before = (k + last - 1) % last;
        Vector2 turn = chord(k).minus(chord(before)).times(6);
        bends[k] =
            turn.minus(bends[before].times(step(before)))
                .minus(bends[k + 1].times(step(k)))
                .times(0.5 / (step(before) + step(k)));
      }
      bends[0] = bends[closed ? 0 : 1];
      bends[last] = bends[closed ? 0 : last - 1];
    }
  }

  /** The smooth parts of the closed curve through distinct points, between its corners. */
  public static List<Arc> through(List<Vector2> points) {
    int count = points.size();
    double[] turns = new double[count];
    Arrays.setAll(
        turns,
        k ->
            Math.abs(
                points
                    .get(k)
                    .minus(points.get((k + count - 1) % count))
                    .angleTo(points.get((k + 1) % count).minus(points.get(k)))));
    int[] corners =
        IntStream.range(0, count)
            .filter(
                k ->
                    turns[k]
                        > Math.max(
                            LEAST_CORNER,
                            CONTRAST
                                * Math.min(turns[(k + count - 1) % count], turns[(k + 1) % count])))
            .toArray();
    if (corners.length == 0) {
      return List.of(new Spline(between(points, 0, count), true));
    }
    List<Arc> arcs = new ArrayList<>();
    for (int k = 0; k < corners.length; k++) {
      List<Vector2> part =
          between(points, corners[k], k + 1 < corners.length ? corners[k + 1] : corners[0] + count);
      if (k + 1 == corners.length && corners[0] > 0) {
        // The outline still starts at the first point.
        Spline whole = new Spline(part, false);
        double start = whole.knots[count - corners[k]];
        arcs.add(whole.part(0, start));
        arcs.add(0, whole.part(start, 1));
      } else {
        arcs.add(
            part.size() == 2
                ? new Arc.Straight(part.get(0), part.get(1))
                : new Spline(part, false));
      }
    }
    return arcs;
  }

  private static List<Vector2> between(List<Vector2> points, int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(k -> points.get(k % points.size())).toList();
  }

  private double step(int k) {
    return knots[k + 1] - knots[k];
  }

  private Vector2 chord(int k) {
    return points.get(k + 1).minus(points.get(k)).times(1 / step(k));
  }

  @Override
  public Vector2 derivative(int order, double t) {
    int found = Arrays.binarySearch(knots, t + 0.0);
    int k = Math.max(0, Math.min(knots.length - 2, found >= 0 ? found : -found - 2));
    double b = (t - knots[k]) / step(k);
    double a = 1 - b;
    return switch (order) {
      case 0 ->
          points
              .get(k)
              .times(a)
              .plus(points.get(k + 1).times(b))
              .plus(bent(k, a * a * a - a, b * b * b - b).times(step(k) * step(k) / 6));
      case 1 -> chord(k).plus(bent(k, 1 - 3 * a * a, 3 * b * b - 1).times(step(k) / 6));
      default -> bent(k, a, b);
    };
  }

  private Vector2 bent(int k, double first, double second) {
    return bends[k].times(first).plus(bends[k + 1].times(second));
  }

  @Override
  public int steps() {
    return Math.max(16, 2 * points.size());
  }
}
