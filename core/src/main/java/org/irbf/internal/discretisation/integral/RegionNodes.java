package org.irbf.internal.discretisation.integral;

import java.util.ArrayList;
import java.util.List;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.line.Line;
import org.irbf.internal.local.Points;
import org.irbf.internal.local.Triangles;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Vector2;
import org.irbf.result.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * Nodes all over a region: inside it first, then on its walls, and its corners last. A rectangle
 * gets a tensor grid. Any other region gets layers that follow the walls, for boundary layers and
 * small holes, and a lattice beyond them.
 */
final class RegionNodes implements Mesh {
  /** No two nodes of the layers and the lattice are nearer than this share of their spacing. */
  private static final double LEAST_GAP = 0.7;

  private final Outline outline;
  private final Points points;
  private final int inner;
  private final int withoutCorners;
  private @Nullable Triangles triangles;

  /** As dense as a grid over the region's box; only a rectangle's can be stretched. */
  RegionNodes(Region region, List<Integer> grid, double stretch) {
    outline = region.outline();
    boolean tensor = region instanceof Rectangle;
    List<Vector2> wall = new ArrayList<>();
    List<Vector2> corners = new ArrayList<>();
    List<Seed> seeds = new ArrayList<>();
    for (Loop loop : outline.loops()) {
      for (Joint joint : loop.joints()) {
        Piece piece = joint.after();
        int intervals = Boundary.intervals(outline, piece, grid);
        double[] t = Line.stretched(0, 1, intervals + 1, tensor ? stretch : 0);
        for (int k = 0; k < intervals; k++) {
          boolean corner = k == 0 && Math.abs(joint.angle() - Math.PI) > Math.PI / 6;
          (corner ? corners : wall).add(piece.at(t[k]));
          if (!corner) {
            double spacing = piece.at(t[k + 1]).minus(piece.at(t[k])).length();
            seeds.add(new Seed(piece.at(t[k]), piece.normal(t[k]), spacing));
          }
        }
      }
    }
    Rectangle box = region.bounds();
    List<Vector2> all = tensor ? lattice(box, grid, stretch) : layered(box, grid, seeds);
    inner = all.size();
    all.addAll(wall);
    withoutCorners = all.size();
    all.addAll(corners);
    points = Points.of(all);
  }

  /** A wall's node, from which layers grow. */
  private record Seed(Vector2 point, Vector2 normal, double spacing) {}

  /** Roughly how many nodes there would be. */
  static double count(Region region, List<Integer> grid) {
    Outline outline = region.outline();
    double share = outline.area() / (region.bounds().width() * region.bounds().height());
    return share * grid.get(0) * grid.get(1)
        + (region instanceof Rectangle ? 0 : Boundary.count(outline, grid));
  }

  private static List<Vector2> lattice(Rectangle box, List<Integer> grid, double stretch) {
    double[] x = Line.stretched(box.left(), box.right(), grid.get(0), stretch);
    double[] y = Line.stretched(box.bottom(), box.top(), grid.get(1), stretch);
    List<Vector2> inside = new ArrayList<>();
    for (int j = 1; j + 1 < y.length; j++) {
      for (int i = 1; i + 1 < x.length; i++) {
        inside.add(new Vector2(x[i], y[j]));
      }
    }
    return inside;
  }

  private List<Vector2> layered(Rectangle box, List<Integer> grid, List<Seed> seeds) {
    double cell = Math.min(box.width() / (grid.get(0) - 1), box.height() / (grid.get(1) - 1));
    List<Vector2> taken = new ArrayList<>();
    double[] depths = new double[seeds.size()];
    for (int layer = 0; layer < 16; layer++) {
      for (int k = 0; k < depths.length; k++) {
        Seed seed = seeds.get(k);
        double spacing = Math.min(cell, seed.spacing() + 0.4 * depths[k]);
        double step = spacing * Math.min(1, 0.3 + 0.2 * layer);
        if (depths[k] < 2 * cell) {
          depths[k] += step;
          Vector2 point = seed.point().minus(seed.normal().times(depths[k]));
          offer(point, 0.9 * depths[k], LEAST_GAP * step, taken, taken.size());
        }
      }
    }
    int layers = taken.size();
    for (Vector2 point : lattice(box, grid, 0)) {
      offer(point, LEAST_GAP * cell, LEAST_GAP * cell, taken, layers);
    }
    return taken;
  }

  /** Takes a point if it is clear of the walls and of the first so many that were taken. */
  private void offer(
      Vector2 point, double fromWalls, double fromOthers, List<Vector2> taken, int others) {
    for (int k = 0; k < others; k++) {
      if (taken.get(k).minus(point).length() < fromOthers) {
        return;
      }
    }
    if (outline.contains(point.x(), point.y()) && outline.nearest(point, fromWalls).isEmpty()) {
      taken.add(point);
    }
  }

  /** All nodes. */
  Points points() {
    return points;
  }

  /** How many of them, the first, lie inside. */
  int inner() {
    return inner;
  }

  /** The nodes but for the corners, where a source may be infinite. */
  Points centres() {
    return points.range(0, withoutCorners);
  }

  @Override
  public double[] x() {
    return points.x().clone();
  }

  @Override
  public double[] y() {
    return points.y().clone();
  }

  @Override
  public int cellCount() {
    return triangles().count();
  }

  @Override
  public int[] cell(int index) {
    return triangles().get(index).clone();
  }

  synchronized Triangles triangles() {
    if (triangles == null) {
      triangles = new Triangles(outline, points, inner);
    }
    return triangles;
  }
}
