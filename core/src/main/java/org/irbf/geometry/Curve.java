package org.irbf.geometry;

import java.util.function.DoubleUnaryOperator;
import org.irbf.Internal;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Tracer;
import org.irbf.internal.outline.Vector;

/** The inside of a closed curve, with the one wall {@code outer}. */
public final class Curve implements Shape {
  private final Outline outline;

  private Curve(Outline outline) {
    this.outline = outline;
  }

  /**
   * The curve (x(s), y(s)) for s from 0 to 1, either way round. It may have corners, which are
   * found. The functions are called only here.
   *
   * @throws InvalidInputException if it is not closed, or crosses itself
   */
  public static Curve of(DoubleUnaryOperator x, DoubleUnaryOperator y) {
    Loop loop =
        Loop.of(
            "domain",
            Tracer.trace(s -> new Vector(x.applyAsDouble(s), y.applyAsDouble(s))).stream()
                .map(arc -> new Piece(Outline.OUTER, arc))
                .toList());
    Rectangle.requireBox(loop.low(), loop.high());
    return new Curve(new Outline(loop));
  }

  @Internal
  @Override
  public Outline outline() {
    return outline;
  }
}
