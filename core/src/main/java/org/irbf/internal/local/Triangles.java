package org.irbf.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.thread.Cancellation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/** The Delaunay triangles of nodes in a region, and pictures of values on them. */
public final class Triangles {
  /** How far beyond its chord a triangle at a wall is drawn, in its own heights. */
  private static final double BULGE = 0.5;

  private final Outline outline;
  private final Points points;
  private final int inner;
  private final List<int[]> cells = new ArrayList<>();

  /** Triangles that are known already. */
  public Triangles(Outline outline, Points points, int inner, List<int[]> known) {
    this.outline = outline;
    this.points = points;
    this.inner = inner;
    cells.addAll(known);
  }

  /** For nodes of which the first so many lie inside, and the others on walls. */
  public Triangles(Outline outline, Points points, int inner) {
    this(outline, points, inner, List.of());
    QuadEdgeSubdivision plane = new QuadEdgeSubdivision(new Envelope(0, 1, 0, 1), 0);
    IncrementalDelaunayTriangulator triangulator = new IncrementalDelaunayTriangulator(plane);
    triangulator.forceConvex(false);
    // A tiny perturbation avoids the collinear and cocircular nodes of a lattice, which make the
    // triangulation ambiguous.
    Random shaking = new Random(0);
    for (int k = 0; k < points.size(); k++) {
      Cancellation.check();
      Vector2 site = points.get(k).minus(outline.outer().low()).times(1 / outline.size());
      triangulator.insertSite(
          new Vertex(
              site.x() + 1e-8 * shaking.nextDouble(), site.y() + 1e-8 * shaking.nextDouble(), k));
    }
    for (Object found : plane.getTriangleCoordinates(false)) {
      Cancellation.check();
      int[] cell =
          Arrays.stream((Coordinate[]) found, 0, 3).mapToInt(at -> (int) at.getZ()).toArray();
      Vector2 middle =
          points.get(cell[0]).plus(points.get(cell[1])).plus(points.get(cell[2])).times(1.0 / 3);
      boolean flat = doubleArea(cell) < 1e-6 * side(cell, 0).dot(side(cell, 0));
      if (!flat && (onWalls(cell) < 3 || outline.contains(middle.x(), middle.y()))) {
        cells.add(cell);
      }
    }
  }

  /** How many there are. */
  public int count() {
    return cells.size();
  }

  /** The nodes of one, anticlockwise. */
  public int[] get(int index) {
    return cells.get(index);
  }

  private int onWalls(int[] cell) {
    return (cell[0] >= inner ? 1 : 0) + (cell[1] >= inner ? 1 : 0) + (cell[2] >= inner ? 1 : 0);
  }

  /** The side that faces a vertex, anticlockwise. */
  private Vector2 side(int[] cell, int vertex) {
    return points.get(cell[(vertex + 2) % 3]).minus(points.get(cell[(vertex + 1) % 3]));
  }

  private double doubleArea(int[] cell) {
    return side(cell, 1).cross(side(cell, 2));
  }

  /**
   * Interpolates nodal values on any rising lattice, by the sum of l(k) (f(k) + g(k) . (x - x(k)) /
   * 2) over a triangle's vertices, with l the barycentric coordinates. That is exact for a
   * quadratic f with its gradients g; here they are the mean slopes of the triangles around each
   * node.
   */
  public BinaryOperator<double[]> interpolant(double[] values) {
    double[][] slopes = new double[3][values.length];
    for (int[] cell : cells) {
      Vector2 turned = new Vector2(0, 0);
      for (int k = 0; k < 3; k++) {
        turned = turned.plus(side(cell, k).times(values[cell[k]]));
      }
      for (int k = 0; k < 3 && Double.isFinite(turned.length()); k++) {
        slopes[0][cell[k]] -= turned.y();
        slopes[1][cell[k]] += turned.x();
        slopes[2][cell[k]] += doubleArea(cell);
      }
    }
    for (int node = 0; node < values.length; node++) {
      slopes[0][node] /= 2 * slopes[2][node];
      slopes[1][node] /= 2 * slopes[2][node];
    }
    return (x, y) -> {
      double[] result = new double[x.length * y.length];
      Arrays.fill(result, Double.NaN);
      for (int[] cell : cells) {
        paint(cell, values, slopes, x, y, result);
      }
      return result;
    };
  }

  private void paint(
      int[] cell, double[] values, double[][] slopes, double[] x, double[] y, double[] result) {
    boolean rim = onWalls(cell) >= 2;
    int[] across = covered(cell, points.x(), x, rim);
    int[] up = across[0] < across[1] ? covered(cell, points.y(), y, rim) : across;
    Vector2[] sides = {side(cell, 0), side(cell, 1), side(cell, 2)};
    double area = doubleArea(cell);
    for (int j = up[0]; j < up[1]; j++) {
      for (int i = across[0]; i < across[1]; i++) {
        double least = 0;
        double sum = 0;
        for (int k = 0; k < 3; k++) {
          int node = cell[k];
          int next = cell[(k + 1) % 3];
          double share =
              (sides[k].x() * (y[j] - points.y()[next]) - sides[k].y() * (x[i] - points.x()[next]))
                  / area;
          double rise =
              slopes[0][node] * (x[i] - points.x()[node])
                  + slopes[1][node] * (y[j] - points.y()[node]);
          least = Math.min(least, share);
          sum += share * (values[node] + rise);
        }
        int index = i + j * x.length;
        boolean mine = least > -1e-9 || (rim && least > -BULGE && Double.isNaN(result[index]));
        if (mine && (!rim || least > 0.2 || outline.contains(x[i], y[j]))) {
          result[index] = sum;
        }
      }
    }
  }

  /** The range of rising coordinates that a cell's box covers. */
  private static int[] covered(int[] cell, double[] nodes, double[] sorted, boolean rim) {
    double low = Math.min(nodes[cell[0]], Math.min(nodes[cell[1]], nodes[cell[2]]));
    double high = Math.max(nodes[cell[0]], Math.max(nodes[cell[1]], nodes[cell[2]]));
    double margin = (rim ? BULGE : 1e-9) * (high - low);
    int first = Arrays.binarySearch(sorted, low - margin);
    int last = Arrays.binarySearch(sorted, high + margin);
    return new int[] {first < 0 ? -first - 1 : first, last < 0 ? -last - 1 : last + 1};
  }
}
