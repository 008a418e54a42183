package org.irbf.internal.discretisation.blended;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.irbf.internal.local.KdTree;
import org.irbf.internal.local.Points;
import org.irbf.internal.local.Triangles;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;
import org.irbf.result.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * Nodes joined by triangles that fill a region, with the walls as their sides. Along a slit each
 * face has nodes of its own. Immutable.
 */
public final class Triangulation implements Mesh {
  private final Outline outline;
  private final List<Slit> slits;
  private final Points points;
  private final List<int[]> cells;
  private final List<@Nullable Rim> rims;
  private final int[][] stars;
  private final KdTree neighbours;
  private final Triangles drawing;

  Triangulation(
      Outline outline,
      List<Slit> slits,
      List<Vector2> nodes,
      int inner,
      List<int[]> cells,
      List<@Nullable Rim> rims) {
    this.outline = outline;
    this.slits = slits;
    this.cells = cells;
    this.rims = rims;
    points = Points.of(nodes);
    int[] counts = new int[nodes.size()];
    cells.forEach(cell -> Arrays.stream(cell).forEach(node -> counts[node]++));
    stars = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int index = 0; index < cells.size(); index++) {
      for (int node : cells.get(index)) {
        stars[node][--counts[node]] = index;
      }
    }
    neighbours = new KdTree(points.x(), points.y());
    drawing = new Triangles(outline, points, inner, cells);
  }

  /**
   * Joins seeds, with more on the walls and slits where that needs them.
   *
   * @throws InvalidInputException if the shape is too narrow somewhere
   */
  public static Triangulation of(Seeds seeds) {
    return Mesher.of(seeds);
  }

  /** The number of nodes. */
  public int size() {
    return points.size();
  }

  /** Where a node is. */
  public Vector2 point(int node) {
    return points.get(node);
  }

  /** The triangles round a node; not to be changed. */
  public int[] star(int node) {
    return stars[node];
  }

  List<Slit> slits() {
    return slits;
  }

  /** The wall along the side from a triangle's vertex k to the next, if that is one. */
  public @Nullable Rim rim(int cell, int k) {
    return rims.get(3 * cell + k);
  }

  Vector2 vertex(int cell, int k) {
    return point(cells.get(cell)[k % 3]);
  }

  Vector2 centre(int cell) {
    return vertex(cell, 0).plus(vertex(cell, 1)).plus(vertex(cell, 2)).times(1.0 / 3);
  }

  /** The gradient of the linear function that is 1 at a triangle's vertex k and 0 at the others. */
  Vector2 slope(int cell, int k) {
    Vector2 side = vertex(cell, k + 2).minus(vertex(cell, k + 1));
    return new Vector2(-side.y(), side.x())
        .times(1 / side.cross(vertex(cell, k).minus(vertex(cell, k + 1))));
  }

  /** That function at a point, which may lie outside the triangle. */
  public double share(int cell, int k, Vector2 point) {
    return slope(cell, k).dot(point.minus(vertex(cell, k + 1)));
  }

  /**
   * The triangle that holds a point, or is nearest to holding it; -1 outside the region. A point of
   * a slit belongs to its left face.
   */
  public int locate(Vector2 wanted) {
    if (!outline.contains(wanted.x(), wanted.y())) {
      return -1;
    }
    Vector2 along =
        slitAt(wanted).map(slit -> slit.to().minus(slit.from())).orElse(new Vector2(0, 0));
    Vector2 point = wanted.plus(new Vector2(-along.y(), along.x()).times(1e-7));
    int best = -1;
    double deepest = Double.NEGATIVE_INFINITY;
    for (int count = 2; count <= 32 && deepest < -1e-9; count *= 4) {
      for (int node : neighbours.nearest(point.x(), point.y(), count)) {
        for (int cell : stars[node]) {
          double depth = depth(cell, point);
          best = depth > deepest ? cell : best;
          deepest = Math.max(deepest, depth);
        }
      }
    }
    return best;
  }

  private double depth(int cell, Vector2 point) {
    return Math.min(share(cell, 0, point), Math.min(share(cell, 1, point), share(cell, 2, point)));
  }

  /** Nodal values on a rising lattice, well enough for a picture. */
  public double[] sketch(double[] values, double[] x, double[] y) {
    return drawing.interpolant(values).apply(x, y);
  }

  /** Whether a point is the tip of a slit. */
  boolean isTip(Vector2 point) {
    return slits.stream()
        .anyMatch(
            slit ->
                slit.tips().stream()
                    .anyMatch(tip -> tip.minus(point).length() < 1e-9 * slit.length()));
  }

  /**
   * Where a node is shown: one on a slit is moved slightly off it, so that the two faces can be
   * told apart.
   */
  private Vector2 shown(int node) {
    Vector2 point = point(node);
    return slitAt(point).isEmpty() || isTip(point)
        ? point
        : point.plus(centre(stars[node][0]).minus(point).times(1e-6));
  }

  private Optional<Slit> slitAt(Vector2 point) {
    return slits.stream().filter(slit -> slit.distance(point) <= outline.slack()).findFirst();
  }

  @Override
  public double[] x() {
    return IntStream.range(0, size()).mapToDouble(node -> shown(node).x()).toArray();
  }

  @Override
  public double[] y() {
    return IntStream.range(0, size()).mapToDouble(node -> shown(node).y()).toArray();
  }

  @Override
  public int cellCount() {
    return cells.size();
  }

  @Override
  public int[] cell(int index) {
    return cells.get(index).clone();
  }
}
