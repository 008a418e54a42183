package org.irbf.io.internal.plot;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;

/**
 * Follows a vector field in steps of one length, by the midpoint rule, in any dimension.
 *
 * @param field the vector at a point; NaN where the line is to end
 */
record Streamline(UnaryOperator<double[]> field, double step, int mostSteps) {
  /**
   * The points of the line through a seed, in the direction of the field, while a test lets it go
   * on. The test is given each point with its number, which is negative before the seed.
   */
  List<double[]> through(double[] seed, BiPredicate<double[], Integer> free) {
    List<double[]> forwards = from(seed, step, free);
    List<double[]> line = from(seed, -step, free);
    Collections.reverse(line);
    line.add(seed);
    line.addAll(forwards);
    return line;
  }

  private List<double[]> from(double[] seed, double length, BiPredicate<double[], Integer> free) {
    List<double[]> points = new ArrayList<>();
    double[] point = seed;
    double[] first = field.apply(seed);
    while (points.size() < mostSteps) {
      double[] halfway = field.apply(moved(point, first, length / 2));
      point = moved(point, halfway, length);
      double[] last = field.apply(point);
      int number = (points.size() + 1) * (length > 0 ? 1 : -1);
      // Where the direction turns round, the line has run into a point of rest.
      if (!(dot(first, halfway) > 0 && dot(halfway, last) > 0) || !free.test(point, number)) {
        break;
      }
      points.add(point);
      first = last;
    }
    return points;
  }

  private static double[] moved(double[] point, double[] direction, double length) {
    double factor = length / norm(direction);
    double[] result = new double[point.length];
    for (int axis = 0; axis < result.length; axis++) {
      result[axis] = point[axis] + factor * direction[axis];
    }
    return result;
  }

  static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int axis = 0; axis < first.length; axis++) {
      sum += first[axis] * second[axis];
    }
    return sum;
  }

  /** Adds a line of pixels to a path, with an arrowhead of some size at its middle. */
  static void append(List<double[]> pixels, double size, Path2D path) {
    path.moveTo(pixels.get(0)[0], pixels.get(0)[1]);
    for (double[] pixel : pixels.subList(1, pixels.size())) {
      path.lineTo(pixel[0], pixel[1]);
    }
    double[] tip = pixels.get(pixels.size() / 2);
    double[] before = pixels.get(pixels.size() / 2 - 1);
    double back = Math.atan2(before[1] - tip[1], before[0] - tip[0]);
    path.moveTo(tip[0] + size * Math.cos(back - 0.5), tip[1] + size * Math.sin(back - 0.5));
    path.lineTo(tip[0], tip[1]);
    path.lineTo(tip[0] + size * Math.cos(back + 0.5), tip[1] + size * Math.sin(back + 0.5));
  }
}
