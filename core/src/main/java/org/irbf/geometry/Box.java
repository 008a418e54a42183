package org.irbf.geometry;

import java.util.List;

/**
 * A box along the axes. Its walls are {@code left} and {@code right} across x, {@code bottom} and
 * {@code top} across y, and {@code back} and {@code front} across z.
 */
public record Box(double left, double right, double bottom, double top, double back, double front)
    implements Domain {
  /** Refuses sides that are not finite and rising, or that no grid could resolve. */
  public Box {
    Rectangle.requireSide("x", left, right);
    Rectangle.requireSide("y", bottom, top);
    Rectangle.requireSide("z", back, front);
    Rectangle.requireAspect((right - left) / (top - bottom));
    Rectangle.requireAspect((right - left) / (front - back));
    Rectangle.requireAspect((top - bottom) / (front - back));
  }

  /** The cube from (0, 0, 0) to (1, 1, 1). */
  public static Box unit() {
    return new Box(0, 1, 0, 1, 0, 1);
  }

  @Override
  public List<String> walls() {
    return List.of("left", "right", "bottom", "top", "back", "front");
  }

  /** Whether a point of the plane lies in its cross-section. */
  @Override
  public boolean contains(double x, double y) {
    return bounds().contains(x, y);
  }

  @Override
  public boolean contains(double x, double y, double z) {
    return contains(x, y) && z >= back && z <= front;
  }

  /** Its cross-section in x and y. */
  @Override
  public Rectangle bounds() {
    return new Rectangle(left, right, bottom, top);
  }
}
