package org.irbf.solid.internal.collapse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Batch;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.discretisation.blended.Triangulation;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.feature.Subdivision;
import org.irbf.internal.local.Monomials;
import org.irbf.internal.local.PlaneMultiquadric;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;

/**
 * The Voronoi cell of each node, and the flux of a field through its faces: the integral of f n,
 * which over a whole cell is that of the gradient. On a face, f is the interpolant of integrated
 * multiquadrics and a plane through the nodes around it. Both cells see the same value, so a
 * uniform stress is in equilibrium and a linear velocity strains uniformly, on any nodes.
 */
final class VoronoiCells {
  /** The most nodes that a face interpolates. */
  private static final int PATCH = 10;

  /**
   * In radii of a patch. Wider kernels overshoot at a slip line, which lowers the kinematic
   * estimate.
   */
  private static final double WIDTH = 0.1;

  private static final int[][] POWERS = Monomials.upTo(1, true);
  private static final int SIZE = PATCH + POWERS.length;

  private final Triangulation nodes;
  private final PointFunction kernel = new PointFunction(PlaneMultiquadric.radial(WIDTH));
  private final double[] areas;
  private final List<List<Subdivision.Triangle>> parts = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();

  /** Two neighbours, each of whose cells has this area between them in one triangle. */
  private record Link(int from, int to, double area) {}

  private final List<Set<Integer>> neighbours = new ArrayList<>();
  private final List<Map<Integer, Vector2>> fluxes = new ArrayList<>();

  /**
   * The face between two nodes, in a straight part for each triangle.
   *
   * @param normals of the parts, out of the first node's cell, and as long as they are
   */
  private record Face(int first, int second, List<Vector2> middles, List<Vector2> normals) {}

  VoronoiCells(Device device, Triangulation nodes) {
    this.nodes = nodes;
    areas = new double[nodes.size()];
    for (int node = 0; node < areas.length; node++) {
      neighbours.add(new TreeSet<>());
      fluxes.add(new TreeMap<>());
      parts.add(new ArrayList<>());
    }
    Map<List<Integer>, Face> faces = new LinkedHashMap<>();
    for (int index = 0; index < nodes.cellCount(); index++) {
      divide(nodes.cell(index), faces);
    }
    interpolate(device, List.copyOf(faces.values()));
  }

  /** Shares a triangle among its nodes. */
  private void divide(int[] triangle, Map<List<Integer>, Face> faces) {
    Vector2 centre = centre(triangle);
    for (int k = 0; k < 3; k++) {
      int from = triangle[k];
      int to = triangle[(k + 1) % 3];
      Vector2 side = nodes.point(to).minus(nodes.point(from));
      Vector2 middle = nodes.point(from).plus(side.times(0.5));
      Vector2 part = centre.minus(middle);
      if (part.length() > 1e-9 * side.length()) {
        areas[from] += side.cross(part) / 4;
        areas[to] += side.cross(part) / 4;
        links.add(new Link(from, to, side.cross(part) / 4));
        parts.get(from).add(new Subdivision.Triangle(nodes.point(from), middle, centre));
        parts.get(to).add(new Subdivision.Triangle(middle, nodes.point(to), centre));
        neighbours.get(from).add(to);
        neighbours.get(to).add(from);
        Face face =
            faces.computeIfAbsent(
                List.of(Math.min(from, to), Math.max(from, to)),
                key -> new Face(from, to, new ArrayList<>(), new ArrayList<>()));
        face.middles().add(middle.plus(part.times(0.5)));
        face.normals().add(new Vector2(part.y(), -part.x()).times(face.first() == from ? 1 : -1));
      }
    }
  }

  /** The circumcentre; or if that lies outside, the middle of the longest side. */
  private Vector2 centre(int[] triangle) {
    Vector2 sum = new Vector2(0, 0);
    double total = 0;
    for (int k = 0; k < 3; k++) {
      Vector2 corner = nodes.point(triangle[k]);
      Vector2 one = nodes.point(triangle[(k + 1) % 3]).minus(corner);
      Vector2 other = nodes.point(triangle[(k + 2) % 3]).minus(corner);
      if (one.dot(other) <= 0) {
        return corner.plus(one.plus(other).times(0.5));
      }
      double weight = one.dot(other) * one.minus(other).dot(one.minus(other));
      sum = sum.plus(corner.times(weight));
      total += weight;
    }
    return sum.times(1 / total);
  }

  /** Solves [K P; P' 0] w = the fluxes of those functions along x and y, for all faces at once. */
  private void interpolate(Device device, List<Face> faces) {
    double[] matrices = new double[faces.size() * SIZE * SIZE];
    double[] sides = new double[faces.size() * SIZE * 2];
    int[][] patches = new int[faces.size()][];
    Arrays.setAll(patches, index -> assemble(faces.get(index), index, matrices, sides));
    double[] weights;
    try (Arena arena = new Arena(device)) {
      Matrix solutions = arena.matrix(SIZE, 2 * faces.size(), sides);
      device.solve(
          Batch.sideBySide(arena.matrix(SIZE, SIZE * faces.size(), matrices), faces.size()),
          Batch.sideBySide(solutions, faces.size()));
      weights = device.download(solutions);
    }
    for (int index = 0; index < patches.length; index++) {
      for (int k = 0; k < patches[index].length; k++) {
        Vector2 flux =
            new Vector2(weights[2 * index * SIZE + k], weights[(2 * index + 1) * SIZE + k]);
        fluxes.get(faces.get(index).first()).merge(patches[index][k], flux, Vector2::plus);
        fluxes
            .get(faces.get(index).second())
            .merge(patches[index][k], flux.times(-1), Vector2::plus);
      }
    }
  }

  /**
   * Fills one face's system, and returns its nodes. They are neighbours, so none is across a gap.
   */
  private int[] assemble(Face face, int index, double[] matrices, double[] sides) {
    Vector2 origin = nodes.point(face.first()).plus(nodes.point(face.second())).times(0.5);
    int[] patch =
        Stream.concat(neighbours.get(face.first()).stream(), neighbours.get(face.second()).stream())
            .distinct()
            .sorted(Comparator.comparingDouble(node -> nodes.point(node).minus(origin).length()))
            .limit(PATCH)
            .mapToInt(Integer::intValue)
            .toArray();
    double scale = 1 / nodes.point(patch[patch.length - 1]).minus(origin).length();
    Points local =
        Points.of(
            Arrays.stream(patch)
                .mapToObj(node -> nodes.point(node).minus(origin).times(scale))
                .toList());
    int start = index * SIZE * SIZE;
    for (int k = 0; k < PATCH; k++) {
      if (k < patch.length) {
        System.arraycopy(functions(local, local.get(k)), 0, matrices, start + k * SIZE, SIZE);
        Monomials.fill(
            POWERS, local.x()[k], local.y()[k], matrices, start + PATCH * SIZE + k, SIZE);
      } else {
        matrices[start + k * SIZE + k] = 1;
      }
    }
    for (int part = 0; part < face.middles().size(); part++) {
      double[] values = functions(local, face.middles().get(part).minus(origin).times(scale));
      for (int k = 0; k < 2 * SIZE; k++) {
        sides[2 * index * SIZE + k] += values[k % SIZE] * face.normals().get(part).along(k / SIZE);
      }
    }
    return patch;
  }

  /** The kernels of a patch and then the monomials, at a point. */
  private double[] functions(Points patch, Vector2 point) {
    double[] values =
        Arrays.copyOf(
            kernel.at(
                Arrays.stream(patch.x()).map(x -> x - point.x()).toArray(),
                Arrays.stream(patch.y()).map(y -> y - point.y()).toArray()),
            SIZE);
    Monomials.fill(POWERS, point.x(), point.y(), values, PATCH, 1);
    return values;
  }

  /** The mean over each cell of an expression, however narrow or abrupt it is. */
  double[] averages(Outline outline, Expression expression) {
    Subdivision subdivision = new Subdivision(outline, List.of(expression));
    PointFunction function = new PointFunction(expression);
    double[] means = new double[areas.length];
    for (int node = 0; node < means.length; node++) {
      List<Subdivision.Sample> rule =
          parts.get(node).stream().flatMap(part -> subdivision.rule(part).stream()).toList();
      Points points = Subdivision.points(rule);
      double[] values = function.at(points.x(), points.y());
      for (int k = 0; k < values.length; k++) {
        means[node] += values[k] * rule.get(k).weight() / areas[node];
      }
    }
    return means;
  }

  /**
   * Shares a density among neighbouring cells, keeping its total. A force on one line of nodes
   * would make the stress alternate from node to node.
   */
  double[] spread(double[] density) {
    return diffused(diffused(density, 1), 0.5);
  }

  private double[] diffused(double[] density, double share) {
    double[] result = density.clone();
    for (Link link : links) {
      double flow = share * link.area() * (density[link.to()] - density[link.from()]);
      result[link.from()] += flow / areas[link.from()];
      result[link.to()] -= flow / areas[link.to()];
    }
    return result;
  }

  double area(int node) {
    return areas[node];
  }

  /**
   * The weight of each nodal value in the flux out of a cell, through its faces but not the walls.
   */
  Map<Integer, Vector2> flux(int node) {
    return Collections.unmodifiableMap(fluxes.get(node));
  }
}
