package org.irbf.internal.discretisation.integral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.line.Line;
import org.irbf.internal.model.Extremum;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.result.Field;

/**
 * Finds and reports the extrema of fields that are costly to evaluate and whose walls may be
 * curved. From the best node inside and the best on a wall, it steps to the peak of a local
 * parabola.
 */
public final class Peaks {
  private static final int STEPS = 5;
  private static final int LINE_POINTS = 65;

  /** Values closer than this share of the field's size are a tie, which the first point wins. */
  private static final double TIE = 1e-7;

  /** A node this share of the field's range below the best may still lie next to a higher peak. */
  private static final double RIVAL = 0.03;

  private final PostProcessor survey;
  private final Outline outline;
  private final Rectangle box;
  private final RegionNodes mesh;

  Peaks(PostProcessor survey, Region region, RegionNodes mesh) {
    this.survey = survey;
    this.mesh = mesh;
    outline = region.outline();
    box = region.bounds();
  }

  /**
   * Reports NAME_min and NAME_max with their places, unless the field is singular; returns the
   * places.
   */
  public List<Point> extrema(Field field, Measurement.Role role) {
    if (field.isSingular()) {
      return List.of();
    }
    double[] values = field.values();
    List<Point> places = new ArrayList<>();
    for (int sign = -1; sign <= 1; sign += 2) {
      int inside = best(values, 0, mesh.inner(), sign);
      int onWall = best(values, mesh.inner(), values.length, sign);
      double lead =
          mesh.inner() == 0
              ? -1
              : sign * (values[inside] - values[onWall]) / PostProcessor.largest(values);
      List<Vector2> found = new ArrayList<>(List.of(mesh.points().get(lead > 0 ? inside : onWall)));
      if (lead > -RIVAL) {
        found.add(climbInside(field, sign, inside));
      }
      if (lead < RIVAL) {
        found.add(climbWall(field, sign, onWall));
      }
      double[] heights = found.stream().mapToDouble(at -> field.at(at.x(), at.y())).toArray();
      Vector2 place = found.get(best(heights, 0, heights.length, sign));
      places.add(report(field.name(), field, sign, place, role, new Vector2(1, 1)));
    }
    return places;
  }

  /** Reports NAME_min and NAME_max of a field on a line along x or y, with their places. */
  public void extremaOnLine(String name, Field field, Vector2 from, Vector2 to) {
    DoubleFunction<Vector2> line =
        t -> from.plus(to.minus(from).times(Math.max(0, Math.min(1, t))));
    long lines =
        Arrays.stream(from.x() == to.x() ? mesh.points().y() : mesh.points().x())
            .distinct()
            .count();
    double[] shares = Line.stretched(0, 1, Math.max(LINE_POINTS, (int) lines | 1), 0.9);
    double[] values =
        field.sample(
            Arrays.stream(shares).map(t -> line.apply(t).x()).distinct().toArray(),
            Arrays.stream(shares).map(t -> line.apply(t).y()).distinct().toArray());
    for (int sign = -1; sign <= 1; sign += 2) {
      int start = best(values, 0, values.length, sign);
      boolean atEnd = start == 0 || start == values.length - 1;
      Vector2 place =
          atEnd
              ? line.apply(shares[start])
              : climb(
                  field, sign, line, shares[start], (shares[start + 1] - shares[start - 1]) / 4);
      report(name, field, sign, place, Measurement.Role.OTHER, to.minus(from));
    }
  }

  private Point report(
      String name, Field field, int sign, Vector2 place, Measurement.Role role, Vector2 freedom) {
    String label = name + (sign < 0 ? "_min" : "_max");
    Point point = new Point(place.x(), place.y());
    survey.measureAt(label, field, point, role);
    if (freedom.x() != 0) {
      survey.measure(label + "_x", place.x(), box.width(), Measurement.Role.PLACE);
    }
    if (freedom.y() != 0) {
      survey.measure(label + "_y", place.y(), box.height(), Measurement.Role.PLACE);
    }
    return point;
  }

  private static int best(double[] values, int first, int end, int sign) {
    return Extremum.best(values, first, end, sign, TIE * PostProcessor.largest(values));
  }

  /** The distance from a node to the nearest other, among those from one number on. */
  private double gap(int node, int first) {
    return IntStream.range(first, mesh.points().size())
        .filter(other -> other != node)
        .mapToDouble(other -> mesh.points().get(other).minus(mesh.points().get(node)).length())
        .min()
        .orElseThrow();
  }

  private Vector2 climbInside(Field field, int sign, int node) {
    Vector2 at = mesh.points().get(node);
    double h = gap(node, 0) / 2;
    for (int round = 0; round < STEPS && h > 1e-4 * outline.size(); round++) {
      double[] f =
          field.sample(
              new double[] {at.x() - h, at.x(), at.x() + h},
              new double[] {at.y() - h, at.y(), at.y() + h});
      Vector2 slope = new Vector2(f[5] - f[3], f[7] - f[1]).times(0.5);
      double xx = f[5] - 2 * f[4] + f[3];
      double yy = f[7] - 2 * f[4] + f[1];
      double xy = (f[8] - f[6] - f[2] + f[0]) / 4;
      double determinant = xx * yy - xy * xy;
      int best = best(f, 0, f.length, sign);
      Vector2 step =
          determinant > 0 && sign * xx < 0
              ? new Vector2(xy * slope.y() - yy * slope.x(), xy * slope.x() - xx * slope.y())
                  .times(1 / determinant)
              : new Vector2(best % 3 - 1, Math.floorDiv(best, 3) - 1);
      at = at.plus(step.times(h / Math.max(1, step.length() / 3)));
      h *= shrinking(step.length());
    }
    return at;
  }

  private Vector2 climbWall(Field field, int sign, int node) {
    Place start = outline.nearest(mesh.points().get(node), outline.size()).orElseThrow();
    Piece piece = start.piece();
    boolean closed = piece.at(0).minus(piece.at(1)).length() < 1e-9 * outline.size();
    double step = gap(node, mesh.inner()) / 2 / piece.velocity(start.t()).length();
    return climb(
        field,
        sign,
        t -> piece.at(closed ? t - Math.floor(t) : Math.max(0, Math.min(1, t))),
        start.t(),
        Math.min(0.1, step));
  }

  private static Vector2 climb(
      Field field, int sign, DoubleFunction<Vector2> path, double start, double firstStep) {
    double t = start;
    double h = firstStep;
    for (int round = 0; round < STEPS && h > 1e-4; round++) {
      double[] f =
          DoubleStream.of(t - h, t, t + h)
              .mapToObj(path)
              .mapToDouble(at -> field.at(at.x(), at.y()))
              .toArray();
      double bend = f[2] - 2 * f[1] + f[0];
      double step = sign * bend < 0 ? (f[0] - f[2]) / (2 * bend) : best(f, 0, 3, sign) - 1;
      t += h * Math.max(-3, Math.min(3, step));
      h *= shrinking(Math.abs(step));
    }
    return path.apply(t);
  }

  /** The stencil shrinks once the peak lies within it. */
  private static double shrinking(double step) {
    return step < 1 ? 0.1 : 1;
  }
}
