package org.irbf.internal.discretisation.integral;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/**
 * Where to evaluate potentials for their values at some points. A potential jumps across a wall,
 * and its derivatives magnify the density's smallest errors there. So at a point on or very near a
 * wall it is extrapolated, by a cubic, from four points further in.
 */
final class EvaluationSites {
  private static final double[] EXTRAPOLATION = {4, -6, 4, -1};

  /** The step inwards, in node spacings. */
  private static final double STEP = 0.06;

  private final Outline outline;
  private final List<Joint> corners;
  private final List<Vector2> sites = new ArrayList<>();

  /** Each point's first site, and after the last the number of sites. */
  private final int[] starts;

  /** For points that may also lie outside the region. */
  EvaluationSites(Boundary boundary, Points points) {
    outline = boundary.outline();
    corners = outline.corners();
    starts = new int[points.size() + 1];
    for (int k = 0; k < points.size(); k++) {
      Vector2 point = points.get(k);
      if (outline.contains(point.x(), point.y())) {
        double step = STEP * boundary.spacingNear(point);
        Optional<Place> wall = outline.nearest(point, step);
        sites.addAll(wall.isEmpty() ? List.of(point) : inwards(point, wall.get(), step));
      }
      starts[k + 1] = sites.size();
    }
  }

  /** Along the normal, or the bisector of a corner if that keeps farther from the walls. */
  private List<Vector2> inwards(Vector2 point, Place wall, double firstStep) {
    List<Vector2> directions = new ArrayList<>(List.of(wall.piece().normal(wall.t()).times(-1)));
    for (Joint corner : corners) {
      if (corner.point().minus(point).length() < 4 * firstStep) {
        double half = corner.angle() / 2;
        directions.add(
            corner
                .after()
                .tangent(0)
                .times(Math.cos(half))
                .minus(corner.after().normal(0).times(Math.sin(half))));
      }
    }
    for (double step = firstStep; step > 1e-4 * firstStep; step /= 2) {
      List<Vector2> best = List.of();
      double clearest = 0;
      for (Vector2 direction : directions) {
        List<Vector2> line = new ArrayList<>();
        double clearance = Double.POSITIVE_INFINITY;
        for (int k = 1; k <= EXTRAPOLATION.length; k++) {
          line.add(point.plus(direction.times(k * step)));
          clearance = Math.min(clearance, clearance(line.get(k - 1), 2 * step));
        }
        if (clearance > 1.01 * clearest) {
          best = line;
          clearest = clearance;
        }
      }
      if (clearest > 1e-3 * step) {
        return best;
      }
    }
    // Only the tip of a cusp has no way in.
    return List.of();
  }

  private double clearance(Vector2 point, double enough) {
    if (!outline.contains(point.x(), point.y())) {
      return 0;
    }
    return outline
        .nearest(point, enough)
        .map(at -> at.point().minus(point).length())
        .orElse(enough);
  }

  /** The points to evaluate at. */
  Points sites() {
    return Points.of(sites);
  }

  /** The values at the points, from those at the sites; NaN outside the region. */
  double[] combine(double[] values) {
    double[] result = new double[starts.length - 1];
    for (int k = 0; k < result.length; k++) {
      int count = starts[k + 1] - starts[k];
      result[k] =
          count == 0
              ? Double.NaN
              : count == 1
                  ? values[starts[k]]
                  : new Stencil(0, EXTRAPOLATION).apply(values, starts[k], 1);
    }
    return result;
  }

  /** The same for each column of a matrix, with zeros outside the region. */
  Matrix combine(Arena arena, Matrix values) {
    int count = starts.length - 1;
    int plain = 0;
    while (plain < count && starts[plain + 1] == plain + 1) {
      plain++;
    }
    Matrix result = arena.matrix(count, values.columns());
    arena.device().copy(values.rows(0, plain), result.rows(0, plain));
    int height = count - plain;
    int width = sites.size() - plain;
    if (height > 0) {
      double[] weights = new double[height * width];
      for (int k = plain; k < count; k++) {
        for (int site = starts[k]; site < starts[k + 1]; site++) {
          weights[k - plain + (site - plain) * height] =
              starts[k + 1] - starts[k] == 1 ? 1 : EXTRAPOLATION[site - starts[k]];
        }
      }
      try (Arena temporary = new Arena(arena.device())) {
        arena
            .device()
            .multiply(
                1,
                temporary.matrix(height, width, weights),
                values.rows(plain, width),
                0,
                result.rows(plain, height));
      }
    }
    return result;
  }
}
