package org.irbf.internal.discretisation.tensor;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;

/** A wall at one end of an axis. The methods that take a rectangle are for its four sides. */
public enum Side {
  LEFT,
  RIGHT,
  BOTTOM,
  TOP,
  BACK,
  FRONT;

  private static final List<Side> ALL = List.of(values());

  /** The walls of an interval (1), a rectangle (2) or a box (3). */
  public static List<Side> of(int dimension) {
    return ALL.subList(0, 2 * dimension);
  }

  /** The side with this name. */
  public static Side named(String wall) {
    return valueOf(wall.toUpperCase(Locale.ROOT));
  }

  /** Its name as a wall. */
  public String wall() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The axis that it lies across. */
  public int axis() {
    return switch (this) {
      case LEFT, RIGHT -> 0;
      case BOTTOM, TOP -> 1;
      case BACK, FRONT -> 2;
    };
  }

  /** 1 if its outward normal points along the axis, and -1 if against it. */
  public int outward() {
    return switch (this) {
      case LEFT, BOTTOM, BACK -> -1;
      case RIGHT, TOP, FRONT -> 1;
    };
  }

  /** The side that faces it. */
  public Side opposite() {
    return ALL.get(2 * axis() + (outward() < 0 ? 1 : 0));
  }

  /** Whether it is a rectangle's side along y. */
  public boolean isVertical() {
    return axis() == 0;
  }

  /** The coordinate that is constant on it. */
  public double position(Rectangle box) {
    return isVertical()
        ? (outward() < 0 ? box.left() : box.right())
        : (outward() < 0 ? box.bottom() : box.top());
  }

  /** Where the other coordinate starts. */
  public double start(Rectangle box) {
    return isVertical() ? box.bottom() : box.left();
  }

  /** Where the other coordinate ends. */
  public double end(Rectangle box) {
    return isVertical() ? box.top() : box.right();
  }

  /** The point at a coordinate along it. */
  public Point point(Rectangle box, double along) {
    return isVertical() ? new Point(position(box), along) : new Point(along, position(box));
  }

  /** An expression on this side, as a function of the coordinate along it. */
  public DoubleUnaryOperator trace(Rectangle box, Expression expression) {
    if (expression instanceof Constant constant) {
      return along -> constant.value();
    }
    PointFunction function = new PointFunction(expression);
    double position = position(box);
    return along -> isVertical() ? function.at(position, along) : function.at(along, position);
  }

  /** The derivative along the outward normal. */
  public Expression normal(Expression expression) {
    return expression.along(axis()).times(outward());
  }
}
