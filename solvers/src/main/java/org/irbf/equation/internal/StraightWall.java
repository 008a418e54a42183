package org.irbf.equation.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Laurent;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Vector2;

/**
 * A wall on which x or y is constant, as it is on an axis.
 *
 * @param direction 0 if that is x, and 1 if it is y
 * @param inward 1 if that coordinate grows into the domain, or else -1
 * @param reach a point this near to the wall is on it
 */
record StraightWall(
    String name, int direction, int inward, Vector2 from, Vector2 to, double reach) {
  /** A wall of a system, if it is such a one. */
  static Optional<StraightWall> of(TypedSystem system, String name) {
    Points points = system.along(name);
    Rectangle box = system.domain().bounds();
    DoubleSummaryStatistics x = Arrays.stream(points.x()).summaryStatistics();
    DoubleSummaryStatistics y = Arrays.stream(points.y()).summaryStatistics();
    Vector2 from = new Vector2(x.getMin(), y.getMin());
    Vector2 to = new Vector2(x.getMax(), y.getMax());
    for (int direction = 0; direction < 2; direction++) {
      double reach = 1e-13 * (direction == 0 ? box.width() : box.height());
      if (to.minus(from).along(direction) <= reach) {
        double outward =
            system.hasSides()
                ? Side.named(name).outward()
                : (direction == 0 ? points.normalX() : points.normalY())[0];
        return Optional.of(
            new StraightWall(name, direction, outward < 0 ? 1 : -1, from, to, reach));
      }
    }
    return Optional.empty();
  }

  Symbol coordinate() {
    return direction == 0 ? Symbol.X : Symbol.Y;
  }

  double position() {
    return from.along(direction);
  }

  /** How often a term is differentiated across the wall. */
  int across(Derivative term) {
    return direction == 0 ? term.x() : term.y();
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
        condition, Expression.of((direction - 1) * inward), Expression.of(-direction * inward));
  }
}
