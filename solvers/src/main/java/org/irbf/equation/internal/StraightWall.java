package org.irbf.equation.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Laurent;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.local.Points;
import org.irbf.internal.sampling.Bounds;
import org.irbf.internal.sampling.Location;

/**
 * A wall on which one coordinate is constant, as it is on an axis.
 *
 * @param direction the axis of that coordinate
 * @param inward 1 if that coordinate grows into the domain, or else -1
 * @param reach a point this near to the wall is on it
 */
record StraightWall(String name, int direction, int inward, Bounds extent, double reach) {
  /** A wall of a system, if it is such a one. */
  static Optional<StraightWall> of(TypedSystem system, String name) {
    Bounds box = Bounds.of(system.domain());
    if (system.hasSides()) {
      Side side = Side.named(name);
      Bounds face = box.face(side.axis(), side.outward());
      return Optional.of(
          new StraightWall(
              name, side.axis(), -side.outward(), face, 1e-13 * box.side(side.axis())));
    }
    Points points = system.along(name);
    DoubleSummaryStatistics x = Arrays.stream(points.x()).summaryStatistics();
    DoubleSummaryStatistics y = Arrays.stream(points.y()).summaryStatistics();
    Bounds extent =
        new Bounds(Location.of(x.getMin(), y.getMin()), Location.of(x.getMax(), y.getMax()));
    for (int direction = 0; direction < 2; direction++) {
      double reach = 1e-13 * box.side(direction);
      if (extent.side(direction) <= reach) {
        double outward = (direction == 0 ? points.normalX() : points.normalY())[0];
        return Optional.of(new StraightWall(name, direction, outward < 0 ? 1 : -1, extent, reach));
      }
    }
    return Optional.empty();
  }

  Symbol coordinate() {
    return Symbol.COORDINATES.get(direction);
  }

  double position() {
    return extent.low().along(direction);
  }

  /** How often a term is differentiated across the wall. */
  int across(Derivative term) {
    return term.index().get(direction);
  }

  /** An expression as a series in the distance from the wall, with some terms known on it. */
  Laurent expand(Expression expression, Function<Derivative, Expression> known) {
    return new Laurent(expression, coordinate(), position(), inward, known);
  }

  /** The same with none known. */
  Laurent expand(Expression expression) {
    return expand(expression, term -> term);
  }

  /** An expression with the wall's position in place of its coordinate. */
  Expression at(Expression expression) {
    return expression.substitute(
        leaf -> leaf.equals(coordinate()) ? Expression.of(position()) : leaf);
  }

  /** A condition with this wall's normal in it. */
  Expression withNormal(Expression condition) {
    return Points.withNormal(
        condition,
        Expression.of(direction == 0 ? -inward : 0),
        Expression.of(direction == 1 ? -inward : 0));
  }
}
