package org.irbf.internal.line;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes values from one lattice to another, by the polynomial through the nearest nodes along each
 * axis.
 */
public final class LatticeInterpolation {
  private final Lattice nodes;
  private final List<Interpolation> axes;

  /** From these nodes, through so many at a time along each axis. */
  public LatticeInterpolation(Lattice nodes, int width) {
    this.nodes = nodes;
    axes = nodes.axes().stream().map(line -> new Interpolation(line, width)).toList();
  }

  /** The values at some points, from those at the nodes; NaN beyond the nodes. */
  public double[] apply(double[] values, Lattice points) {
    int[] sizes = nodes.axes().stream().mapToInt(line -> line.length).toArray();
    // The axes that shrink the array most go first, so that a plane costs no pass over the volume.
    List<Integer> order =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    axis -> (double) points.along(axis).length / sizes[axis]))
            .toList();
    double[] result = values;
    for (int axis : order) {
      result = along(axis, points.along(axis), result, sizes);
      sizes[axis] = points.along(axis).length;
    }
    return result;
  }

  private double[] along(int axis, double[] points, double[] values, int[] sizes) {
    int stride = Arrays.stream(sizes, 0, axis).reduce(1, Math::multiplyExact);
    int blocks = Arrays.stream(sizes, axis + 1, sizes.length).reduce(1, Math::multiplyExact);
    double[] result = new double[Math.multiplyExact(stride * blocks, points.length)];
    for (int point = 0; point < points.length; point++) {
      Stencil stencil =
          covers(nodes.along(axis), points[point])
              ? axes.get(axis).at(points[point])
              : new Stencil(0, new double[] {Double.NaN});
      double[] weights = stencil.weights();
      for (int block = 0; block < blocks; block++) {
        int to = (block * points.length + point) * stride;
        for (int node = 0; node < weights.length; node++) {
          addMultiple(
              weights[node],
              values,
              (block * sizes[axis] + stencil.first() + node) * stride,
              result,
              to,
              stride);
        }
      }
    }
    return result;
  }

  private static void addMultiple(
      double factor, double[] values, int from, double[] sum, int to, int count) {
    for (int k = 0; k < count; k++) {
      sum[to + k] += factor * values[from + k];
    }
  }

  /** Whether a point lies between the ends of a rising line, to within rounding error. */
  public static boolean covers(double[] line, double point) {
    double slack = 1e-12 * (line[line.length - 1] - line[0]);
    return point >= line[0] - slack && point <= line[line.length - 1] + slack;
  }
}
