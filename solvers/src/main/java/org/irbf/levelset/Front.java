package org.irbf.levelset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.irbf.geometry.Point;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.Interpolation;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.roots.Roots;
import org.irbf.result.Mesh;

/**
 * The zero contour of nodal values on a tensor grid, by marching squares. Its points lie on the
 * zero of the local quintic interpolant, and parabolas join them, so what is measured on it has an
 * error of order h^4. The region where the values are negative lies to its left.
 */
final class Front {
  private static final int WIDTH = 6;
  private static final GaussRule RULE = new GaussRule(4);

  private final double[] x;
  private final double[] y;
  private final double[] values;
  private final Interpolation alongX;
  private final Interpolation alongY;

  /**
   * Each arc by the edge that it starts on. The edge 2 n leaves the node n along x, and 2 n + 1
   * along y.
   */
  private final Map<Integer, Link> links = new LinkedHashMap<>();

  private final Map<Integer, Point> crossings = new HashMap<>();

  private record Link(Parabola arc, int lastEdge) {}

  /** Of the region inside; the centroid is NaN if that is empty. */
  record Measures(double area, Point centroid, double length) {}

  /** Of values on a lattice, with x varying fastest. */
  Front(Lattice nodes, double[] values) {
    x = nodes.x();
    y = nodes.y();
    this.values = values;
    alongX = new Interpolation(x, WIDTH);
    alongY = new Interpolation(y, WIDTH);
    for (int j = 0; j + 1 < y.length; j++) {
      for (int node = j * x.length; node + 1 < (j + 1) * x.length; node++) {
        boolean first = isInside(node);
        if (first != isInside(node + 1)
            || first != isInside(node + x.length)
            || first != isInside(node + x.length + 1)) {
          cut(node);
        }
      }
    }
  }

  /** The lines of a tensor grid. */
  static Lattice lines(Mesh mesh) {
    double[] x = mesh.x();
    double[] y = mesh.y();
    int count = 1;
    while (y[count] == y[0]) {
      count++;
    }
    int width = count;
    return new Lattice(
        Arrays.copyOf(x, width),
        IntStream.range(0, y.length / width).mapToDouble(j -> y[j * width]).toArray());
  }

  private boolean isInside(int node) {
    return values[node] < 0;
  }

  /**
   * Going anticlockwise round a cell, an arc leads from each edge that leaves the region to one
   * that enters it.
   */
  private void cut(int node) {
    int[] corners = {node, node + 1, node + 1 + x.length, node + x.length};
    int[] edges = {2 * node, 2 * (node + 1) + 1, 2 * (node + x.length), 2 * node + 1};
    int i = node % x.length;
    int j = node / x.length;
    // The centre decides whether two opposite corners are joined.
    int turn = at((x[i] + x[i + 1]) / 2, (y[j] + y[j + 1]) / 2) < 0 ? 1 : 3;
    for (int from = 0; from < 4; from++) {
      if (isInside(corners[from]) && !isInside(corners[(from + 1) % 4])) {
        int to = (from + turn) % 4;
        while (isInside(corners[to]) || !isInside(corners[(to + 1) % 4])) {
          to = (to + turn) % 4;
        }
        links.put(
            edges[from], new Link(arc(crossing(edges[from]), crossing(edges[to])), edges[to]));
      }
    }
  }

  private Point crossing(int edge) {
    return crossings.computeIfAbsent(
        edge,
        key -> {
          int i = edge / 2 % x.length;
          int j = edge / 2 / x.length;
          return zero(new Point(x[i], y[j]), new Point(x[i + 1 - edge % 2], y[j + edge % 2]));
        });
  }

  private Parabola arc(Point start, Point end) {
    Point middle = new Point((start.x() + end.x()) / 2, (start.y() + end.y()) / 2);
    double sense = at(middle.x(), middle.y()) < 0 ? 0.5 : -0.5;
    Point aside =
        new Point(
            middle.x() + sense * (end.y() - start.y()), middle.y() - sense * (end.x() - start.x()));
    return new Parabola(
        start, (at(aside.x(), aside.y()) < 0) == (sense > 0) ? middle : zero(middle, aside), end);
  }

  /** The zero between two points of unlike sign. */
  private Point zero(Point from, Point to) {
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    double share =
        Roots.between(
            s -> at(from.x() + s * dx, from.y() + s * dy),
            0,
            at(from.x(), from.y()),
            1,
            at(to.x(), to.y()),
            1e-10);
    return new Point(from.x() + share * dx, from.y() + share * dy);
  }

  private double at(double atX, double atY) {
    Stencil down = alongX.at(atX);
    Stencil across = alongY.at(atY);
    double sum = 0;
    for (int k = 0; k < across.weights().length; k++) {
      sum += across.weights()[k] * down.apply(values, (across.first() + k) * x.length, 1);
    }
    return sum;
  }

  /** The arcs in order along each curve. A curve is closed, or else runs from wall to wall. */
  List<List<Parabola>> curves() {
    Set<Integer> starts = new LinkedHashSet<>(links.keySet());
    links.values().forEach(link -> starts.remove(link.lastEdge()));
    starts.addAll(links.keySet());
    Map<Integer, Link> left = new HashMap<>(links);
    List<List<Parabola>> curves = new ArrayList<>();
    for (int start : starts) {
      List<Parabola> curve = new ArrayList<>();
      for (Link link = left.remove(start); link != null; link = left.remove(link.lastEdge())) {
        curve.add(link.arc());
      }
      if (!curve.isEmpty()) {
        curves.add(curve);
      }
    }
    return curves;
  }

  /**
   * By Green's theorem, with integrands of the form (x - left) f dy, to which only the right wall
   * adds.
   */
  Measures measure() {
    double[] moments = new double[3];
    double length = 0;
    for (Link link : links.values()) {
      length += addMoments(link.arc(), moments);
    }
    double right = x[x.length - 1];
    for (int j = 0; j + 1 < y.length; j++) {
      int node = (j + 1) * x.length - 1;
      if (isInside(node) || isInside(node + x.length)) {
        Point low = isInside(node) ? new Point(right, y[j]) : crossing(2 * node + 1);
        Point high =
            isInside(node + x.length) ? new Point(right, y[j + 1]) : crossing(2 * node + 1);
        addMoments(new Parabola(low, new Point(right, (low.y() + high.y()) / 2), high), moments);
      }
    }
    return new Measures(
        moments[0], new Point(x[0] + moments[1] / moments[0], moments[2] / moments[0]), length);
  }

  /** Returns the arc's length. */
  private double addMoments(Parabola arc, double[] moments) {
    double length = 0;
    for (int k = 0; k < RULE.size(); k++) {
      double s = RULE.point(k, 0, 1);
      double reach = arc.x(s) - x[0];
      double strip = RULE.weight(k, 0, 1) * reach * arc.slopeY(s);
      moments[0] += strip;
      moments[1] += strip * reach / 2;
      moments[2] += strip * arc.y(s);
      length +=
          RULE.weight(k, 0, 1)
              * Math.sqrt(arc.slopeX(s) * arc.slopeX(s) + arc.slopeY(s) * arc.slopeY(s));
    }
    return length;
  }
}
