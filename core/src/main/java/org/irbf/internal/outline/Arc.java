package org.irbf.internal.outline;

/** A smooth curve r(t), for t from 0 to 1. */
public interface Arc {
  /** r (order 0), r' (1) or r'' (2). */
  Vector derivative(int order, double t);

  /** How many equal steps of t are sure to see every bend; 1 only for a straight line. */
  int steps();

  /** The straight line between two points. */
  record Straight(Vector from, Vector to) implements Arc {
    @Override
    public Vector derivative(int order, double t) {
      Vector step = to.minus(from);
      if (order > 0) {
        return order == 1 ? step : new Vector(0, 0);
      }
      return t < 0.5 ? from.plus(step.times(t)) : to.minus(step.times(1 - t));
    }

    @Override
    public int steps() {
      return 1;
    }
  }

  /** A whole ellipse, anticlockwise from its rightmost point. */
  static Arc ellipse(Vector centre, double radiusX, double radiusY) {
    return new Arc() {
      @Override
      public Vector derivative(int order, double t) {
        double angle = 2 * Math.PI * (t - Math.rint(t));
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return switch (order) {
          case 0 -> new Vector(centre.x() + radiusX * cos, centre.y() + radiusY * sin);
          case 1 -> new Vector(-radiusX * sin, radiusY * cos).times(2 * Math.PI);
          default -> new Vector(radiusX * cos, radiusY * sin).times(-4 * Math.PI * Math.PI);
        };
      }

      @Override
      public int steps() {
        return 16;
      }
    };
  }

  /** The same curve, run the other way. */
  default Arc reversed() {
    Arc forward = this;
    return new Arc() {
      @Override
      public Vector derivative(int order, double t) {
        return forward.derivative(order, 1 - t).times(order == 1 ? -1 : 1);
      }

      @Override
      public int steps() {
        return forward.steps();
      }
    };
  }
}
