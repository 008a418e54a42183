package org.irbf.levelset;

import org.irbf.geometry.Point;

/** A piece of an interface: the parabola through three points, at s = 0, 1/2 and 1. */
record Parabola(Point start, Point middle, Point end) {
  private static final int ITERATIONS = 4;

  double x(double s) {
    return value(start.x(), middle.x(), end.x(), s);
  }

  double y(double s) {
    return value(start.y(), middle.y(), end.y(), s);
  }

  double slopeX(double s) {
    return slope(start.x(), middle.x(), end.x(), s);
  }

  double slopeY(double s) {
    return slope(start.y(), middle.y(), end.y(), s);
  }

  private static double value(double first, double half, double last, double s) {
    return first + s * (last - first) + 2 * s * (1 - s) * (2 * half - first - last);
  }

  private static double slope(double first, double half, double last, double s) {
    return last - first + 2 * (1 - 2 * s) * (2 * half - first - last);
  }

  /** The distance from a point, by a few Newton steps on its square, which need no bracket. */
  double distance(double x, double y) {
    double s = 0.5;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k <= ITERATIONS; k++) {
      double dx = x - x(s);
      double dy = y - y(s);
      least = Math.min(least, dx * dx + dy * dy);
      double alongX = slopeX(s);
      double alongY = slopeY(s);
      double bending = dx * (slopeX(1) - slopeX(0)) + dy * (slopeY(1) - slopeY(0));
      double curvature = Math.max(alongX * alongX + alongY * alongY - bending, Double.MIN_NORMAL);
      s = Math.max(0, Math.min(1, s + (dx * alongX + dy * alongY) / curvature));
    }
    return Math.sqrt(least);
  }
}
