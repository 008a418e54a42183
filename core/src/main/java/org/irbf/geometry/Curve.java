package org.irbf.geometry;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.irbf.Internal;
import org.irbf.internal.outline.Arc;
import org.irbf.internal.outline.CurveFit;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Spline;
import org.irbf.internal.outline.Vector2;

/** The inside of a closed curve, with the one wall {@code outer}. */
public final class Curve implements Shape {
  private final Outline outline;

  private Curve(String key, List<Arc> arcs) {
    Loop loop = Loop.of(key, arcs.stream().map(arc -> new Piece(Outline.OUTER, arc)).toList());
    Rectangle.requireBox(loop.low(), loop.high());
    outline = new Outline(loop);
  }

  /**
   * The curve (x(s), y(s)) for s from 0 to 1, either way round. It may have corners, which are
   * found. The functions are called only here.
   *
   * @throws InvalidInputException if it is not closed, or crosses itself
   */
  public static Curve of(DoubleUnaryOperator x, DoubleUnaryOperator y) {
    return new Curve(
        "domain", CurveFit.trace(s -> new Vector2(x.applyAsDouble(s), y.applyAsDouble(s))));
  }

  /**
   * The cubic spline through some points, either way round; the last may repeat the first. A point
   * is kept as a corner if the outline turns by over 45 degrees there, and 2.5 times as much as at
   * one of its neighbours.
   *
   * @throws InvalidInputException if it crosses itself
   */
  public static Curve through(List<Point> points) {
    return new Curve("domain.points", Spline.through(Polygon.corners(points, 3)));
  }

  @Internal
  @Override
  public Outline outline() {
    return outline;
  }
}
