package org.irbf.flow.internal;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Application;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Vector2;

/**
 * A point where two walls of different names meet, with local coordinates: xi runs along the wall
 * that leaves it, eta points into the fluid, and the angle theta rises from 0 on that wall to the
 * opening on the other.
 */
public final class Corner {
  private final Joint joint;
  private final boolean boxed;
  private final boolean exposed;

  private Corner(Region region, Joint joint) {
    this.joint = joint;
    boxed = region instanceof Rectangle;
    Vector2 away = direction(joint.angle() / 2).times(-1);
    // The outline crosses the ray where its points pass from one side of it to the other.
    List<Vector2> points =
        region.outline().outer().polyline().stream()
            .map(place -> place.point().minus(joint.point()))
            .toList();
    exposed =
        IntStream.range(0, points.size())
            .noneMatch(
                k -> {
                  Vector2 from = points.get(k);
                  Vector2 to = points.get((k + 1) % points.size());
                  double before = away.cross(from);
                  double after = away.cross(to);
                  return (before > 0) != (after > 0)
                      && from.times(after).minus(to.times(before)).dot(away) / (after - before)
                          > region.outline().slack();
                });
  }

  /** Those of a region. */
  public static List<Corner> of(Region region) {
    return region.outline().outer().joints().stream()
        .filter(joint -> !joint.before().wall().equals(joint.after().wall()))
        .map(joint -> new Corner(region, joint))
        .toList();
  }

  /** Where it is. */
  public Vector2 point() {
    return joint.point();
  }

  /** The wall on which theta is 0. */
  public String first() {
    return joint.after().wall();
  }

  /** The wall on which theta is the opening. */
  public String second() {
    return joint.before().wall();
  }

  /** Whether a wall is one of the two. */
  public boolean touches(String wall) {
    return wall.equals(first()) || wall.equals(second());
  }

  /** The angle between them, through the fluid. */
  public double opening() {
    return joint.angle();
  }

  /** Whether theta is continuous all over the region; it jumps on the ray that points away. */
  public boolean isExposed() {
    return exposed;
  }

  /** The unit vector at an angle theta. */
  Vector2 direction(double theta) {
    Vector2 along = joint.after().tangent(0);
    return along
        .times(Math.cos(theta))
        .plus(new Vector2(-along.y(), along.x()).times(Math.sin(theta)));
  }

  /** The distance along a unit vector; never -0 at the corner, which would turn theta round. */
  private Expression along(Vector2 unit) {
    Expression sum = Expression.of(0);
    for (int k = 0; k < 2; k++) {
      Expression coordinate = k == 0 ? Symbol.X : Symbol.Y;
      Expression position = Expression.of(point().along(k));
      sum =
          sum.plus(
              (unit.along(k) < 0 ? position.minus(coordinate) : coordinate.minus(position))
                  .times(Math.abs(unit.along(k))));
    }
    return sum;
  }

  Expression xi() {
    return along(direction(0));
  }

  Expression eta() {
    Vector2 first = direction(0);
    return along(new Vector2(-first.y(), first.x()));
  }

  /** The angle; half the opening at the corner itself. */
  public Expression theta() {
    double half = opening() / 2;
    return Application.of(
            Operation.ATAN2, along(direction(half + Math.PI / 2)), along(direction(half)))
        .plus(Expression.of(half));
  }

  /** The angle on a wall; in a rectangle a constant on the corner's own two, right up to it. */
  public Expression thetaOn(String wall) {
    return boxed && touches(wall) ? Expression.of(wall.equals(first()) ? 0 : opening()) : theta();
  }

  /** By how much the second wall's value at the corner exceeds the first wall's. */
  public Expression jump(Function<String, Expression> walls, Parameters parameters) {
    return valueOf(walls.apply(second()), parameters)
        .minus(valueOf(walls.apply(first()), parameters));
  }

  private Expression valueOf(Expression value, Parameters parameters) {
    return parameters.varies(value)
        ? value.substitute(
            variable ->
                variable.equals(Symbol.X)
                    ? Expression.of(point().x())
                    : variable.equals(Symbol.Y) ? Expression.of(point().y()) : variable)
        : Expression.of(new PointFunction(value).at(point().x(), point().y()));
  }
}
