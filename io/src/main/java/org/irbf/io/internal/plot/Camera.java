package org.irbf.io.internal.plot;

import java.util.Arrays;

/**
 * A view in perspective of a box, from in front of it, above it and to its right. Points are given
 * as shares of the box's sides, from 0 to 1.
 */
final class Camera {
  private static final double TURN = Math.toRadians(33);
  private static final double TILT = Math.toRadians(22);

  /** The distance of the eye, in diagonals of the box. */
  private static final double DISTANCE = 2.6;

  /** A side that is shorter than this share of the longest is drawn longer than it is. */
  private static final double THINNEST = 0.2;

  private final double[] sides;
  private final double[] right = {Math.cos(TURN), 0, -Math.sin(TURN)};
  private final double[] up = {
    -Math.sin(TILT) * Math.sin(TURN), Math.cos(TILT), -Math.sin(TILT) * Math.cos(TURN)
  };
  private final double[] towardsEye = {
    Math.cos(TILT) * Math.sin(TURN), Math.sin(TILT), Math.cos(TILT) * Math.cos(TURN)
  };
  private final double distance;
  private final double zoom;
  private final double centreX;
  private final double centreY;
  private final Canvas.Frame frame;

  /** Fits a box with these sides into some pixels, from their upper left corner. */
  Camera(double[] lengths, Canvas.Frame room) {
    double longest = Arrays.stream(lengths).max().orElseThrow();
    sides = Arrays.stream(lengths).map(length -> Math.max(THINNEST, length / longest)).toArray();
    distance = DISTANCE * Streamline.norm(sides);
    double[] across = new double[8];
    double[] down = new double[8];
    for (int corner = 0; corner < 8; corner++) {
      double[] seen = seen(corner & 1, corner >> 1 & 1, corner >> 2);
      across[corner] = seen[0];
      down[corner] = seen[1];
    }
    double[] wide = Shading.range(across);
    double[] high = Shading.range(down);
    zoom = Math.min(room.width() / (wide[1] - wide[0]), room.height() / (high[1] - high[0]));
    centreX = room.left() - zoom * wide[0];
    centreY = room.top() - zoom * high[0];
    frame =
        new Canvas.Frame(
            room.left(),
            room.top(),
            (int) (zoom * (wide[1] - wide[0])),
            (int) (zoom * (high[1] - high[0])));
  }

  /** The pixels that the box fills. */
  Canvas.Frame frame() {
    return frame;
  }

  private double[] seen(double... shares) {
    double[] point = new double[3];
    Arrays.setAll(point, axis -> (shares[axis] - 0.5) * sides[axis]);
    double depth = distance - Streamline.dot(point, towardsEye);
    return new double[] {Streamline.dot(point, right) / depth, -Streamline.dot(point, up) / depth};
  }

  /** The pixel at which a point appears. */
  double[] pixel(double... shares) {
    double[] seen = seen(shares);
    return new double[] {centreX + zoom * seen[0], centreY + zoom * seen[1]};
  }

  /**
   * The shares of the point that appears at a pixel, on the plane across an axis at a share of it.
   */
  double[] locate(double pixelX, double pixelY, int normal, double share) {
    double across = (pixelX - centreX) / zoom;
    double above = (centreY - pixelY) / zoom;
    double depth =
        ((share - 0.5) * sides[normal] - distance * towardsEye[normal])
            / ray(normal, across, above);
    double[] shares = new double[3];
    for (int axis = 0; axis < shares.length; axis++) {
      shares[axis] =
          0.5 + (distance * towardsEye[axis] + depth * ray(axis, across, above)) / sides[axis];
    }
    return shares;
  }

  private double ray(int axis, double across, double above) {
    return across * right[axis] + above * up[axis] - towardsEye[axis];
  }
}
