package org.irbf.flow.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.grid.Side;
import org.irbf.internal.grid.TensorGrids;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Walls;
import org.irbf.internal.text.Spelling;

/** What a caller has said of a flow, before its formulas are read. Vectors are lists of two. */
public record FlowData(
    Rectangle box,
    Walls<List<Formula>> velocities,
    List<Formula> force,
    Map<String, Formula> guesses) {
  static final List<Formula> ZERO = List.of(Formula.of(0), Formula.of(0));

  /** Fixed walls and no force. */
  public static FlowData atRest(Rectangle box) {
    return new FlowData(box, new Walls<>(box), ZERO, Map.of());
  }

  /** With a wall's velocity. */
  public FlowData withVelocity(String wall, List<Formula> velocity) {
    return new FlowData(box, velocities.with(wall, velocity), force, guesses);
  }

  /** With a body force. */
  public FlowData withForce(Formula alongX, Formula alongY) {
    return new FlowData(box, velocities, List.of(alongX, alongY), guesses);
  }

  /** With a first guess for one of the fields that take one. */
  public FlowData withGuess(String field, Formula guess, List<String> known) {
    if (!known.contains(field)) {
      throw new InvalidInputException(
          "initial." + field, Spelling.unknown("field to guess", field, known));
    }
    Map<String, Formula> more = new HashMap<>(guesses);
    more.put(field, guess);
    return new FlowData(box, velocities, force, more);
  }

  /** A formula over the whole rectangle, checked to be finite. */
  public Expression inside(Formula formula, String key, Parameters parameters) {
    Expression expression = parameters.read(formula, key);
    largestInside(expression, key);
    return expression;
  }

  /** The largest magnitude of an expression in the rectangle, which must be finite. */
  public double largestInside(Expression expression, String key) {
    return Parameters.requireFinite(
        expression, key, new Point(box.left(), box.bottom()), new Point(box.right(), box.top()));
  }

  /** The same, over the whole run. */
  public double largestInside(Expression expression, String key, Parameters parameters) {
    double largest = 0;
    for (Expression sample : parameters.throughout(expression)) {
      largest = Math.max(largest, largestInside(sample, key));
    }
    return largest;
  }

  /** The largest magnitude of an expression on a side, which must be finite. */
  public double largestOn(Side side, Expression expression, String key) {
    return Parameters.requireFinite(
        expression, key, side.point(box, side.start(box)), side.point(box, side.end(box)));
  }

  /** Whether an expression is smooth enough along a side for the Chebyshev scheme. */
  public boolean isSmoothOn(Side side, Expression expression) {
    return expression instanceof Constant
        || TensorGrids.isSmooth(side.trace(box, expression), side.start(box), side.end(box));
  }

  /** The same along both diagonals, which any kink across the rectangle must cut. */
  public boolean isSmoothInside(Expression expression) {
    if (expression instanceof Constant) {
      return true;
    }
    PointFunction function = new PointFunction(expression);
    return TensorGrids.isSmooth(
            s -> function.at(box.left() + s * box.width(), box.bottom() + s * box.height()), 0, 1)
        && TensorGrids.isSmooth(
            s -> function.at(box.left() + s * box.width(), box.top() - s * box.height()), 0, 1);
  }
}
