package org.irbf.geometry;

import java.util.List;

/** An interval of x, with the walls {@code left} and {@code right}. It ignores y. */
public record Interval(double left, double right) implements Domain {
  /** Refuses ends that are not finite and rising. */
  public Interval {
    Rectangle.requireSide("x", left, right);
  }

  /** The interval from 0 to 1. */
  public static Interval unit() {
    return new Interval(0, 1);
  }

  @Override
  public List<String> walls() {
    return List.of("left", "right");
  }

  @Override
  public boolean contains(double x, double y) {
    return x >= left && x <= right;
  }

  /** The square that has the interval as its centreline, at y = 0. */
  @Override
  public Rectangle bounds() {
    return new Rectangle(left, right, (left - right) / 2, (right - left) / 2);
  }
}
