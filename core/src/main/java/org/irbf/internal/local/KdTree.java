package org.irbf.internal.local;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.thread.Cancellation;

/** Finds the points nearest to a place, by a k-d tree that is laid out in one array. */
public final class KdTree {
  private final double[][] coordinates;
  private final int[] order;

  /** The caller must not change the arrays afterwards. */
  public KdTree(double[] x, double[] y) {
    coordinates = new double[][] {x, y};
    Integer[] sorted = IntStream.range(0, x.length).boxed().toArray(Integer[]::new);
    split(sorted, 0, x.length, 0);
    order = Arrays.stream(sorted).mapToInt(Integer::intValue).toArray();
  }

  private void split(Integer[] points, int first, int end, int axis) {
    Cancellation.check();
    if (end - first > 1) {
      double[] along = coordinates[axis];
      Arrays.sort(points, first, end, (a, b) -> Double.compare(along[a], along[b]));
      int middle = (first + end) >>> 1;
      split(points, first, middle, 1 - axis);
      split(points, middle + 1, end, 1 - axis);
    }
  }

  /** One of the points. */
  public Vector2 point(int index) {
    return new Vector2(coordinates[0][index], coordinates[1][index]);
  }

  /** So many points, nearest first; or all, if there are fewer. */
  public int[] nearest(double x, double y, int count) {
    int[] found = new int[Math.min(count, order.length)];
    double[] squares = new double[found.length];
    Arrays.fill(squares, Double.POSITIVE_INFINITY);
    search(x, y, 0, order.length, 0, found, squares);
    return found;
  }

  /** The other point that is nearest to one of them. */
  public int nextTo(int point) {
    int[] two = nearest(coordinates[0][point], coordinates[1][point], 2);
    return two[0] == point ? two[1] : two[0];
  }

  /** The distance from a point to the next. */
  public double gap(int point) {
    int other = nextTo(point);
    return Math.hypot(
        coordinates[0][point] - coordinates[0][other],
        coordinates[1][point] - coordinates[1][other]);
  }

  private void search(
      double x, double y, int first, int end, int axis, int[] found, double[] squares) {
    if (first >= end) {
      return;
    }
    int middle = (first + end) >>> 1;
    double dx = x - coordinates[0][order[middle]];
    double dy = y - coordinates[1][order[middle]];
    double square = dx * dx + dy * dy;
    int rank = found.length - 1;
    if (square < squares[rank]) {
      for (; rank > 0 && square < squares[rank - 1]; rank--) {
        found[rank] = found[rank - 1];
        squares[rank] = squares[rank - 1];
      }
      found[rank] = order[middle];
      squares[rank] = square;
    }
    double beyond = axis == 0 ? dx : dy;
    search(
        x, y, beyond < 0 ? first : middle + 1, beyond < 0 ? middle : end, 1 - axis, found, squares);
    if (beyond * beyond < squares[found.length - 1]) {
      search(
          x,
          y,
          beyond < 0 ? middle + 1 : first,
          beyond < 0 ? end : middle,
          1 - axis,
          found,
          squares);
    }
  }
}
