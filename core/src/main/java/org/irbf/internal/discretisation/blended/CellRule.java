package org.irbf.internal.discretisation.blended;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.jspecify.annotations.Nullable;

/**
 * Quadrature over a triangle and round its sides. A plain one takes a symmetric rule; one with a
 * curved side or near a tip takes a fan of Gauss points. The rule on a side depends on that side
 * alone, so that the terms of two neighbours cancel.
 */
final class CellRule {
  /** The points along a side that is curved or near a tip. */
  private static final int FINE = 8;

  private static final List<GaussRule> GAUSS =
      IntStream.rangeClosed(0, FINE).mapToObj(GaussRule::new).toList();

  /** Orbits (share of two vertices, weight), exact to degree 2 and to 4 (Dunavant 1985). */
  private static final double[][][] SYMMETRIC = {
    {{1.0 / 6, 1.0 / 3}},
    {{0.4459484909159649, 0.2233815896780115}, {0.09157621350977074, 0.1099517436553219}}
  };

  private final Triangulation mesh;
  private final int cell;
  private final List<Vector2> points = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();
  private final List<Stop> stops = new ArrayList<>();

  /**
   * A point on a side.
   *
   * @param area the outward normal times the length that the point stands for
   * @param place on the wall, if the side is one
   */
  record Stop(Vector2 point, Vector2 area, @Nullable Place place) {}

  CellRule(Triangulation mesh, int cell, int degree) {
    this.mesh = mesh;
    this.cell = cell;
    List<Integer> curved = new ArrayList<>();
    int tip = -1;
    boolean near = false;
    for (int side = 0; side < 3; side++) {
      Vector2 start = mesh.vertex(cell, side);
      Vector2 end = mesh.vertex(cell, side + 1);
      double toStart = tipDistance(start);
      double toEnd = tipDistance(end);
      boolean close = Math.min(toStart, toEnd) < 3 * end.minus(start).length();
      Rim rim = mesh.rim(cell, side);
      if (rim != null && !rim.piece().isStraight()) {
        curved.add(side);
      }
      int count = close || curved.contains(side) ? FINE : rim != null ? degree + 2 : degree;
      stops.addAll(along(side, count, toStart == 0 ? 1 : toEnd == 0 ? -1 : 0));
      tip = toStart == 0 ? side : tip;
      near |= close;
    }
    if (tip >= 0) {
      fan(mesh.vertex(cell, tip), (tip + 1) % 3, FINE, FINE, true);
    } else if (curved.size() > 1) {
      IntStream.range(0, 3).forEach(side -> fan(mesh.centre(cell), side, FINE, degree, false));
    } else if (near || !curved.isEmpty()) {
      int side = curved.isEmpty() ? 0 : curved.get(0);
      fan(
          mesh.vertex(cell, side + 2),
          side,
          curved.isEmpty() ? degree + 2 : FINE,
          near ? degree + 2 : degree,
          false);
    } else {
      symmetric(SYMMETRIC[degree - 2]);
    }
  }

  private double tipDistance(Vector2 point) {
    double least = Double.POSITIVE_INFINITY;
    for (Slit slit : mesh.slits()) {
      for (Vector2 tip : slit.tips()) {
        least = Math.min(least, tip.minus(point).length());
      }
    }
    return least;
  }

  /** Gauss points on a side, drawn to its start (1) or end (-1) so that sqrt(r) is smooth. */
  private List<Stop> along(int side, int count, int crowding) {
    Rim rim = mesh.rim(cell, side);
    Vector2 start = mesh.vertex(cell, side);
    Vector2 chord = mesh.vertex(cell, side + 1).minus(start);
    List<Stop> found = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double s = GAUSS.get(count).point(k, 0, 1);
      double weight = GAUSS.get(count).weight(k, 0, 1) * (crowding == 0 ? 1 : 2 * s);
      double share = crowding == 0 ? s : crowding > 0 ? s * s : 1 - s * s;
      Place place = rim == null ? null : rim.at(share);
      Vector2 step =
          rim == null
              ? chord
              : rim.piece().velocity(rim.at(share).t()).times(rim.to() - rim.from());
      found.add(
          new Stop(
              place == null ? start.plus(chord.times(share)) : place.point(),
              new Vector2(step.y(), -step.x()).times(weight),
              place));
    }
    return found;
  }

  /** So many rays from a pole to a side, with so many points on each. */
  private void fan(Vector2 pole, int side, int rays, int count, boolean singular) {
    for (Stop stop : along(side, rays, 0)) {
      Vector2 ray = stop.point().minus(pole);
      for (int k = 0; k < count; k++) {
        double s = GAUSS.get(count).point(k, 0, 1);
        points.add(pole.plus(ray.times(singular ? s * s : s)));
        weights.add(
            GAUSS.get(count).weight(k, 0, 1)
                * ray.dot(stop.area())
                * (singular ? 2 * s * s * s : s));
      }
    }
  }

  private void symmetric(double[][] orbits) {
    for (double[] orbit : orbits) {
      for (int k = 0; k < 3; k++) {
        Vector2 vertex = mesh.vertex(cell, k);
        Vector2 one = mesh.vertex(cell, k + 1).minus(vertex);
        Vector2 other = mesh.vertex(cell, k + 2).minus(vertex);
        points.add(vertex.plus(one.plus(other).times(orbit[0])));
        weights.add(orbit[1] * one.cross(other) / 2);
      }
    }
  }

  Points points() {
    return Points.of(points);
  }

  double[] weights() {
    return weights.stream().mapToDouble(Double::doubleValue).toArray();
  }

  List<Stop> stops() {
    return stops;
  }
}
