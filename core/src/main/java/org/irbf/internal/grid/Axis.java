package org.irbf.internal.grid;

import java.util.Arrays;
import org.irbf.internal.line.Interpolation;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.system.Space;
import org.jspecify.annotations.Nullable;

/** The nodes in one direction, with their interpolation and quadrature. */
final class Axis {
  /** Nodes to a local interpolating polynomial; its error stays below the scheme's. */
  private static final int LOCAL_WIDTH = 6;

  private static final int SPECTRAL_LOCAL_WIDTH = 12;

  private final double[] nodes;
  private final Interpolation interpolation;
  private final Interpolation nearby;
  private Stencil @Nullable [] intervals;

  Axis(double[] nodes, boolean spectral) {
    this.nodes = nodes;
    nearby = new Interpolation(nodes, spectral ? SPECTRAL_LOCAL_WIDTH : LOCAL_WIDTH);
    interpolation = spectral ? new Interpolation(nodes, nodes.length) : nearby;
  }

  double[] nodes() {
    return nodes;
  }

  int count() {
    return nodes.length;
  }

  double[] spacings() {
    double[] spacings = new double[nodes.length];
    Arrays.setAll(
        spacings, k -> (nodes[Math.min(nodes.length - 1, k + 1)] - nodes[Math.max(0, k - 1)]) / 2);
    return spacings;
  }

  Line line(Space space) {
    return new Line(nodes, space.endDerivatives());
  }

  boolean contains(double x) {
    return x >= nodes[0] && x <= nodes[nodes.length - 1];
  }

  /** The weights of the value at each point, or at the nearest end for one outside. */
  Stencil[] at(double[] points, boolean local) {
    Stencil[] stencils = new Stencil[points.length];
    Arrays.setAll(
        stencils,
        k ->
            (local ? nearby : interpolation)
                .at(Math.max(nodes[0], Math.min(nodes[nodes.length - 1], points[k]))));
    return stencils;
  }

  /** The weights that take a line's data here to those of a line on another axis. */
  Stencil[] onto(Axis target, Space space) {
    Line from = line(space);
    Line to = target.line(space);
    Stencil[] values = at(target.nodes, false);
    Stencil[] stencils = new Stencil[to.size()];
    for (int datum = 0; datum < stencils.length; datum++) {
      int node = to.node(datum);
      stencils[datum] =
          to.derivative(datum) == 0
              ? new Stencil(from.datum(values[node].first(), 0), values[node].weights())
              : new Stencil(
                  from.datum(node == 0 ? 0 : count() - 1, to.derivative(datum)), new double[] {1});
    }
    return stencils;
  }

  /** The integral of values in an array from the middle node to each node. */
  double[] integrate(double[] values, int offset, int stride) {
    if (intervals == null) {
      intervals = new Stencil[nodes.length - 1];
      Arrays.setAll(intervals, k -> interpolation.integral(nodes[k], nodes[k + 1]));
    }
    double[] sums = new double[nodes.length];
    for (int k = middle(); k + 1 < nodes.length; k++) {
      sums[k + 1] = sums[k] + intervals[k].apply(values, offset, stride);
    }
    for (int k = middle() - 1; k >= 0; k--) {
      sums[k] = sums[k + 1] - intervals[k].apply(values, offset, stride);
    }
    return sums;
  }

  int middle() {
    return nodes.length / 2;
  }

  double length() {
    return nodes[nodes.length - 1] - nodes[0];
  }

  /** The distance from a node to the nearer end. */
  double clearance(int node) {
    return Math.min(nodes[node] - nodes[0], nodes[nodes.length - 1] - nodes[node]);
  }
}
