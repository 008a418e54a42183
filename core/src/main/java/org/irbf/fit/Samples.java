package org.irbf.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Point;
import org.irbf.internal.local.KdTree;

/** Data, with their points moved and scaled alike in x and y to fill [-1, 1]. */
final class Samples {
  private final double[] x;
  private final double[] y;
  private final double[] values;
  private final boolean plane;
  private final Point centre;
  private final double radius;
  private final KdTree neighbours;

  Samples(double[] atX, double[] atY, double[] values, boolean plane) {
    for (int k = 0; k < values.length; k++) {
      if (!(Math.abs(atX[k]) + Math.abs(atY[k]) + Math.abs(values[k]) < 1e150)) {
        throw new InvalidInputException(
            "", "point " + (k + 1) + " or its value is not a finite number below 1e150");
      }
    }
    DoubleSummaryStatistics alongX = Arrays.stream(atX).summaryStatistics();
    DoubleSummaryStatistics alongY = Arrays.stream(atY).summaryStatistics();
    centre =
        new Point((alongX.getMin() + alongX.getMax()) / 2, (alongY.getMin() + alongY.getMax()) / 2);
    radius = Math.max(alongX.getMax() - centre.x(), alongY.getMax() - centre.y());
    InvalidInputException.refuseIf(!(radius > 0), "", "all the points are the same");
    x = Arrays.stream(atX).map(this::scaledX).toArray();
    y = Arrays.stream(atY).map(this::scaledY).toArray();
    this.values = values.clone();
    this.plane = plane;
    neighbours = new KdTree(x, y);
  }

  int size() {
    return values.length;
  }

  double[] x() {
    return x;
  }

  double[] y() {
    return y;
  }

  double[] values() {
    return values;
  }

  boolean isPlane() {
    return plane;
  }

  double radius() {
    return radius;
  }

  double scaledX(double at) {
    return (at - centre.x()) / radius;
  }

  double scaledY(double at) {
    return (at - centre.y()) / radius;
  }

  /** The median distance from a point to the next, leaving out those that repeat. */
  double gap() {
    double[] gaps =
        IntStream.range(0, size())
            .mapToDouble(neighbours::gap)
            .filter(gap -> gap > 0)
            .sorted()
            .toArray();
    return gaps.length == 0 ? 2.0 / size() : gaps[gaps.length / 2];
  }

  void requireDistinct() {
    for (int k = 0; k < size(); k++) {
      if (neighbours.gap(k) < 1e-12) {
        throw new InvalidInputException(
            "",
            "points "
                + (k + 1)
                + " and "
                + (neighbours.nextTo(k) + 1)
                + " are duplicates; remove one, or smooth the data");
      }
    }
  }
}
