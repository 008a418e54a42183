package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.irbf.geometry.Region;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.roots.Roots;

/**
 * The parts into which the jumps of the data divide a region: where their levels have the same
 * signs.
 */
public final class Zones {
  /** A region without jumps. */
  public static final Zones ONE = new Zones(List.of());

  /** A layer thicker than this share of the region needs no lines of its own. */
  private static final double THICK = 0.15;

  private static final int SAMPLES = 40;

  private final List<DataEdge> edges;
  private final List<PointFunction> levels;

  private Zones(List<DataEdge> edges) {
    this.edges = edges;
    levels =
        Parts.distinct(edges.stream().map(edge -> edge.level().orElseThrow()).toList()).stream()
            .map(PointFunction::new)
            .toList();
  }

  /** Those of the jumps in the equations that stay where they are. */
  public static Zones of(Features features) {
    return new Zones(
        features.edges().stream()
            .filter(edge -> isFixedJump(edge) && edge.datum().kind() == Datum.Kind.INSIDE)
            .toList());
  }

  private static boolean isFixedJump(DataEdge edge) {
    return edge.jump()
        && !edge.moving()
        && edge.level().isPresent()
        && edge.datum().kind() != Datum.Kind.WALL;
  }

  /** Some edges, each with its layers. */
  static List<DataEdge> withLayers(List<DataEdge> edges, Region region) {
    Zones zones = new Zones(edges.stream().filter(Zones::isFixedJump).toList());
    return edges.stream()
        .map(edge -> isFixedJump(edge) ? edge.withLayers(zones.layers(edge, region)) : edge)
        .toList();
  }

  /** Whether there is only one. */
  public boolean isWhole() {
    return levels.isEmpty();
  }

  /** Whether an edge is among their borders. */
  public boolean isBorder(DataEdge edge) {
    Fingerprints prints = new Fingerprints();
    return edge.level().map(prints::of).stream()
        .anyMatch(
            print ->
                edges.stream().anyMatch(own -> prints.of(own.level().orElseThrow()).equals(print)));
  }

  /** For each point, a number that only the points of its zone share. */
  public long[] at(Points points) {
    long[] zones = new long[points.size()];
    for (int k = 0; k < levels.size(); k++) {
      double[] values = levels.get(k).at(points.x(), points.y());
      long mark = new SplittableRandom(k).nextLong();
      Arrays.setAll(zones, point -> values[point] > 0 ? zones[point] ^ mark : zones[point]);
    }
    return zones;
  }

  /** The same for one point. */
  public long at(Vector2 point) {
    return isWhole() ? 0 : at(Points.of(List.of(point)))[0];
  }

  /** A point of a border, and the unit normal there. */
  public record Border(Vector2 point, Vector2 normal) {}

  /**
   * Where the line from a point to one of another zone leaves the first zone; the normal points out
   * of it.
   */
  public Border border(Vector2 from, Vector2 to) {
    long zone = at(from);
    Vector2 line = to.minus(from);
    Roots.Bracket shares =
        Roots.bisect(share -> at(from.plus(line.times(share))) == zone, 0, 1, 52);
    Vector2 inside = from.plus(line.times(shares.holds()));
    Vector2 outside = shares.fails() == 1 ? to : from.plus(line.times(shares.fails()));
    for (PointFunction level : levels) {
      boolean positive = level.at(inside.x(), inside.y()) > 0;
      if (positive != level.at(outside.x(), outside.y()) > 0) {
        Vector2 gradient = gradient(level, inside, 1e-4 * line.length());
        if (gradient.length() > 0) {
          return new Border(inside, gradient.times((positive ? -1 : 1) / gradient.length()));
        }
      }
    }
    return new Border(inside, line.times(1 / line.length()));
  }

  private static Vector2 gradient(PointFunction level, Vector2 at, double step) {
    return new Vector2(
        level.at(at.x() + step, at.y()) - level.at(at.x() - step, at.y()),
        level.at(at.x(), at.y() + step) - level.at(at.x(), at.y() - step));
  }

  /** A thin zone, with rays into it from points of one of its edges. */
  record Layer(String key, double thickness, List<Border> rays) {}

  /** The thin zones beside all edges. */
  List<Layer> thinLayers(Region region) {
    return edges.stream().flatMap(edge -> thinLayers(edge, region).stream()).toList();
  }

  /** The stretches across the thin zones beside an edge. */
  private List<Narrow> layers(DataEdge edge, Region region) {
    List<Narrow> stretches = new ArrayList<>();
    for (Layer layer : thinLayers(edge, region)) {
      for (Border ray : layer.rays()) {
        for (int direction = 0; direction < 2; direction++) {
          double length = layer.thickness() / Math.abs(ray.normal().along(direction));
          double middle =
              ray.point().plus(ray.normal().times(layer.thickness() / 2)).along(direction);
          if (length < 3 * layer.thickness()) {
            stretches.add(
                new Narrow(
                    layer.key(), direction, middle - length / 2, middle + length / 2, false));
          }
        }
      }
    }
    return stretches;
  }

  /**
   * A zone's thickness beside an edge is the median of how far the normals run in it, so that the
   * tip of a wedge does not count.
   */
  private List<Layer> thinLayers(DataEdge edge, Region region) {
    List<Layer> layers = new ArrayList<>();
    double size = Math.min(region.bounds().width(), region.bounds().height());
    PointFunction level = new PointFunction(edge.level().orElseThrow());
    int stride = 1 + edge.crossings().size() / SAMPLES;
    for (int side = -1; side <= 1; side += 2) {
      List<Border> rays = new ArrayList<>();
      for (int k = 0; k < edge.crossings().size(); k += stride) {
        Vector2 point = edge.crossings().get(k).point();
        Vector2 gradient = gradient(level, point, 1e-8 * size);
        rays.add(new Border(point, gradient.times(side / gradient.length())));
      }
      double[] depths =
          rays.stream().mapToDouble(ray -> depth(ray, region, size)).sorted().toArray();
      double thickness = depths[depths.length / 2];
      if (thickness < THICK * size) {
        layers.add(new Layer(edge.datum().key(), thickness, rays));
      }
    }
    return layers;
  }

  /** How far a ray runs before it leaves the zone that it starts into, or the region. */
  private double depth(Border ray, Region region, double size) {
    long zone = at(ray.point().plus(ray.normal().times(1e-9 * size)));
    double depth = 1e-8 * size;
    for (; depth < THICK * size; depth *= depth < 1e-3 * size ? 1.6 : 1.15) {
      Vector2 point = ray.point().plus(ray.normal().times(depth));
      if (at(point) != zone || !region.contains(point.x(), point.y())) {
        break;
      }
    }
    return depth;
  }
}
