package org.irbf.levelset;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.feature.DataEdge;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.Narrow;
import org.irbf.internal.feature.Subdivision;
import org.irbf.internal.feature.Variation;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Vector2;

/** The initial interface, measured from its formula, to tell how much of it a grid misses. */
final class InitialShape {
  /** The relative accuracy of its area. */
  private static final double ACCURACY = 2e-5;

  /** An island that is wider than this share of the box is on every grid. */
  private static final double SMALL = 0.1;

  private static final int DIRECTIONS = 64;

  private final Rectangle box;
  private final PointFunction phi;
  private final double area;
  private final List<Narrow> islands = new ArrayList<>();

  InitialShape(Rectangle box, Expression initial) {
    this.box = box;
    phi = new PointFunction(initial);
    Expression inside = initial.negated().select(Expression.of(1), Expression.of(0));
    List<DataEdge> edges = Features.jumps(box, inside, Variation.NONE);
    // The zeros of a Java function can only be sampled, so its area is no better than a grid's.
    area = edges.stream().allMatch(edge -> edge.level().isPresent()) ? area(inside) : Double.NaN;
    edges.forEach(edge -> edge.crossings().forEach(this::addIfIsland));
  }

  private double area(Expression inside) {
    List<Subdivision.Sample> rule = new Subdivision(box.outline(), List.of(inside)).ruleOverBox();
    double[] values = Subdivision.points(rule).values(inside);
    return IntStream.range(0, values.length)
        .mapToDouble(k -> values[k] * rule.get(k).weight())
        .sum();
  }

  /** An island is a short chord between two zeros, with the other sign all round it. */
  private void addIfIsland(DataEdge.Crossing crossing) {
    Vector2 point = crossing.point();
    if (islands.stream().anyMatch(known -> known.direction() == 0 && covers(known, point))) {
      return;
    }
    double size = Math.min(box.width(), box.height());
    double step = 1e-7 * size;
    Vector2 slope =
        new Vector2(
            phi.at(point.x() + step, point.y()) - phi.at(point.x() - step, point.y()),
            phi.at(point.x(), point.y() + step) - phi.at(point.x(), point.y() - step));
    double[] depths =
        IntStream.range(0, 60).mapToDouble(k -> SMALL * size * Math.pow(0.85, 59 - k)).toArray();
    for (int sign = -1; sign <= 1 && slope.length() > 0; sign += 2) {
      Vector2 normal = slope.times(sign / slope.length());
      int inside =
          leading(
              sign,
              IntStream.range(0, depths.length)
                  .mapToObj(k -> point.plus(normal.times(depths[k])))
                  .toList());
      if (inside > 0 && inside < depths.length) {
        double width = depths[inside];
        Vector2 centre = point.plus(normal.times(width / 2));
        List<Vector2> ring =
            IntStream.range(0, DIRECTIONS)
                .mapToDouble(k -> 2 * Math.PI * k / DIRECTIONS)
                .mapToObj(
                    a -> centre.plus(new Vector2(Math.cos(a), Math.sin(a)).times(1.5 * width)))
                .toList();
        for (int k = 0; k < 2 && leading(-sign, ring) == ring.size(); k++) {
          islands.add(
              new Narrow(
                  "initial.phi", k, centre.along(k) - width, centre.along(k) + width, false));
        }
      }
    }
  }

  /** Whether a point lies in the island that has this stretch of x, and the next one of y. */
  private boolean covers(Narrow alongX, Vector2 point) {
    Narrow alongY = islands.get(islands.indexOf(alongX) + 1);
    return point.x() > alongX.from()
        && point.x() < alongX.to()
        && point.y() > alongY.from()
        && point.y() < alongY.to();
  }

  /** How many of some points in a row have phi of a sign. */
  private int leading(int sign, List<Vector2> along) {
    Points points = Points.of(along);
    double[] values = phi.at(points.x(), points.y());
    return (int) IntStream.range(0, values.length).takeWhile(k -> sign * values[k] > 0).count();
  }

  /** The stretches across the small drops and holes. */
  List<Narrow> islands() {
    return islands;
  }

  /** The relative error of the area that a grid sees. */
  double missedBy(double seen) {
    return area > 0 ? Math.max(0, Math.abs(seen / area - 1) - ACCURACY) : 0;
  }
}
