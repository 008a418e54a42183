package org.irbf.internal.line;

/**
 * The data on a line: a value at each node, and derivatives 1 to e at both ends. They are laid out
 * as [f^(e) .. f' at the start, the values, f' .. f^(e) at the end].
 *
 * @param nodes rising; shared, and not to be changed
 * @param endDerivatives how many derivatives are data at each end
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record Line(double[] nodes, int endDerivatives) {

  /** Refuses nodes that do not rise. */
  public Line {
    if (nodes.length < 2 || endDerivatives < 0) {
      throw new IllegalArgumentException("a line needs two nodes");
    }
    for (int i = 1; i < nodes.length; i++) {
      if (!(nodes[i] > nodes[i - 1])) {
        throw new IllegalArgumentException("the nodes of a line must rise");
      }
    }
  }

  /**
   * Nodes at (1 - s) t + s (1 - cos(pi t)) / 2 of the way, for equally spaced t. The stretch s = 0
   * gives uniform nodes, and s = 1 the Gauss-Lobatto points.
   */
  public static double[] stretched(double start, double end, int count, double stretch) {
    double[] nodes = new double[count];
    for (int i = 0; i < count; i++) {
      double t = (2.0 * i - (count - 1)) / (count - 1);
      nodes[i] =
          (start + end) / 2
              + (end - start) / 2 * ((1 - stretch) * t + stretch * Math.sin(Math.PI / 2 * t));
    }
    nodes[0] = start;
    nodes[count - 1] = end;
    return nodes;
  }

  /** The number of data. */
  public int size() {
    return nodes.length + 2 * endDerivatives;
  }

  /** The node that a datum belongs to. */
  public int node(int datum) {
    return Math.max(0, Math.min(nodes.length - 1, datum - endDerivatives));
  }

  /** Which derivative a datum is; 0 for a value. */
  public int derivative(int datum) {
    return Math.abs(datum - endDerivatives - node(datum));
  }

  /** The datum that is this derivative at this node, or -1 if there is none. */
  public int datum(int node, int derivative) {
    if (derivative == 0) {
      return endDerivatives + node;
    }
    if (derivative > endDerivatives || (node > 0 && node < nodes.length - 1)) {
      return -1;
    }
    return node == 0 ? endDerivatives - derivative : endDerivatives + node + derivative;
  }
}
