package org.irbf.internal.discretisation.tensor;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;

/** A wall of a rectangle. */
public enum Side {
  LEFT(true, -1),
  RIGHT(true, 1),
  BOTTOM(false, -1),
  TOP(false, 1);

  private final boolean vertical;
  private final int outward;

  Side(boolean vertical, int outward) {
    this.vertical = vertical;
    this.outward = outward;
  }

  /** The side with this name. */
  public static Side named(String wall) {
    return valueOf(wall.toUpperCase(Locale.ROOT));
  }

  /** Its name as a wall. */
  public String wall() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The side that faces it. */
  public Side opposite() {
    return vertical ? (outward < 0 ? RIGHT : LEFT) : (outward < 0 ? TOP : BOTTOM);
  }

  /** Whether it runs along y. */
  public boolean isVertical() {
    return vertical;
  }

  /** 1 if its outward normal points along an axis, and -1 if against it. */
  public int outward() {
    return outward;
  }

  /** The coordinate that is constant on it. */
  public double position(Rectangle box) {
    return vertical
        ? (outward < 0 ? box.left() : box.right())
        : (outward < 0 ? box.bottom() : box.top());
  }

  /** Where the other coordinate starts. */
  public double start(Rectangle box) {
    return vertical ? box.bottom() : box.left();
  }

  /** Where the other coordinate ends. */
  public double end(Rectangle box) {
    return vertical ? box.top() : box.right();
  }

  /** The point at a coordinate along it. */
  public Point point(Rectangle box, double along) {
    return vertical ? new Point(position(box), along) : new Point(along, position(box));
  }

  /** An expression on this side, as a function of the coordinate along it. */
  public DoubleUnaryOperator trace(Rectangle box, Expression expression) {
    if (expression instanceof Constant constant) {
      return along -> constant.value();
    }
    PointFunction function = new PointFunction(expression);
    double position = position(box);
    return along -> vertical ? function.at(position, along) : function.at(along, position);
  }

  /** The derivative along the side, towards rising x or y. */
  public Expression along(Expression expression) {
    return vertical ? expression.dy() : expression.dx();
  }

  /** The derivative along the outward normal. */
  public Expression normal(Expression expression) {
    return (vertical ? expression.dx() : expression.dy()).times(outward);
  }
}
