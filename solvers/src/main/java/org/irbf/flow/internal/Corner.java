package org.irbf.flow.internal;

import java.util.List;
import java.util.function.Function;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Application;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.grid.Side;
import org.irbf.internal.model.Parameters;

/**
 * A corner of a rectangle, with local coordinates: xi and eta run inwards along x and y, and the
 * angle theta is 0 on the horizontal wall and pi / 2 on the vertical one.
 */
public record Corner(Rectangle box, Side upright, Side level) {
  /** The four corners. */
  public static List<Corner> of(Rectangle box) {
    return List.of(
        new Corner(box, Side.LEFT, Side.BOTTOM),
        new Corner(box, Side.RIGHT, Side.BOTTOM),
        new Corner(box, Side.LEFT, Side.TOP),
        new Corner(box, Side.RIGHT, Side.TOP));
  }

  /** The distance from the vertical wall. */
  public Expression xi() {
    return inwards(upright, Symbol.X);
  }

  /** The distance from the horizontal wall. */
  public Expression eta() {
    return inwards(level, Symbol.Y);
  }

  private Expression inwards(Side side, Symbol coordinate) {
    Expression position = Expression.of(side.position(box));
    return side.outward() < 0 ? coordinate.minus(position) : position.minus(coordinate);
  }

  /** The angle; 0 at the corner itself. */
  public Expression theta() {
    return Application.of(Operation.ATAN2, eta(), xi());
  }

  /** The angle on a wall: a constant on the corner's own two, right up to the corner. */
  public Expression thetaOn(Side side) {
    return side == level
        ? Expression.of(0)
        : side == upright ? Expression.of(Math.PI / 2) : theta();
  }

  /** By how much the vertical wall's value at the corner exceeds the horizontal wall's. */
  public Expression jump(Function<Side, Expression> walls, Parameters parameters) {
    return valueOf(walls.apply(upright), parameters).minus(valueOf(walls.apply(level), parameters));
  }

  private Expression valueOf(Expression value, Parameters parameters) {
    return parameters.varies(value)
        ? value.substitute(
            variable ->
                variable.equals(Symbol.X)
                    ? Expression.of(upright.position(box))
                    : variable.equals(Symbol.Y) ? Expression.of(level.position(box)) : variable)
        : Expression.of(upright.trace(box, value).applyAsDouble(level.position(box)));
  }
}
