package org.irbf.io.internal.plot;

import java.util.ArrayList;
import java.util.List;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.LatticeInterpolation;
import org.irbf.internal.sampling.LatticeMesh;
import org.irbf.result.Field;
import org.irbf.result.Solution;

/**
 * A field of a box, for pictures. It is interpolated from the nearest nodes, which is cheap and
 * does not ring next to a jump.
 */
final class BoxValues {
  private static final int STENCIL = 6;

  private final Lattice lines;
  private final double[] values;
  private final LatticeInterpolation between;

  /** From values on a lattice, which for a wall has one node across it. */
  BoxValues(Lattice lines, double[] values) {
    this.lines = lines;
    this.values = values;
    between = new LatticeInterpolation(lines, STENCIL);
  }

  static BoxValues of(Solution solution, Field field) {
    return new BoxValues(LatticeMesh.linesOf(solution.mesh().orElseThrow()), field.values());
  }

  /** The values at the nodes; not to be changed. */
  double[] nodal() {
    return values;
  }

  double low(int axis) {
    return lines.along(axis)[0];
  }

  double high(int axis) {
    return lines.along(axis)[lines.along(axis).length - 1];
  }

  double side(int axis) {
    return high(axis) - low(axis);
  }

  /** The coordinate at a share of the way along an axis. */
  double at(int axis, double share) {
    return (1 - share) * low(axis) + share * high(axis);
  }

  /** One coordinate of the node at which the magnitude is largest. */
  double peak(int axis) {
    int peak = 0;
    for (int node = 1; node < values.length; node++) {
      peak = Math.abs(values[node]) > Math.abs(values[peak]) ? node : peak;
    }
    int stride = new Lattice(lines.axes().subList(0, axis)).size();
    return lines.along(axis)[peak / stride % lines.along(axis).length];
  }

  /** The value at shares of the three sides, linear between the nodes. */
  double linearAt(double[] shares) {
    int corner = 0;
    int[] strides = new int[3];
    double[] beyond = new double[3];
    int stride = 1;
    for (int axis = 0; axis < 3; axis++) {
      double[] line = lines.along(axis);
      double position = at(axis, shares[axis]);
      int node = Shading.interval(line, position);
      beyond[axis] = (position - line[node]) / (line[node + 1] - line[node]);
      corner += node * stride;
      strides[axis] = stride;
      stride *= line.length;
    }
    return blend(2, corner, strides, beyond);
  }

  /** Interpolates along the axes up to one, in the cell that starts at a node. */
  private double blend(int axis, int node, int[] strides, double[] beyond) {
    return axis < 0
        ? values[node]
        : (1 - beyond[axis]) * blend(axis - 1, node, strides, beyond)
            + beyond[axis] * blend(axis - 1, node + strides[axis], strides, beyond);
  }

  /** The values at so many evenly spaced points along each axis. */
  double[] resampled(int count) {
    return between.apply(values, new Lattice(evenLines(count)));
  }

  /** The plane across an axis at a position. */
  BoxSlice slice(int normal, double position) {
    int count = BoxSlice.SAMPLES;
    List<double[]> points = evenLines(count);
    points.set(normal, new double[] {position});
    double[] plane = between.apply(values, new Lattice(points));
    double[] samples = normal == 0 ? transposed(plane, count) : plane;
    return new BoxSlice(
        normal,
        position,
        points.get(BoxSlice.horizontal(normal)),
        points.get(BoxSlice.vertical(normal)),
        samples);
  }

  private List<double[]> evenLines(int count) {
    List<double[]> points = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      points.add(Lattice.between(low(axis), high(axis), count));
    }
    return points;
  }

  private static double[] transposed(double[] square, int count) {
    double[] result = new double[square.length];
    for (int k = 0; k < result.length; k++) {
      result[k] = square[k / count + count * (k % count)];
    }
    return result;
  }
}
