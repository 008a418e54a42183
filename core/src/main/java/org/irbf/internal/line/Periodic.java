package org.irbf.internal.line;

import org.irbf.internal.device.Device;

/** Derivatives and values of a periodic function from equally spaced nodes. */
public final class Periodic {
  /** The weights of integrated multiquadrics are negligible this many nodes away. */
  private static final int REACH = 32;

  private Periodic() {}

  /** w(j) such that the derivative at node i is the sum of w(j) f(i + j), for a spacing of 1. */
  public static double[] fourier(int count, int derivative) {
    double[] weights = new double[count];
    for (int wave = 1; 2 * wave <= count; wave++) {
      double number = 2 * Math.PI * wave / count;
      double size = (2 * wave == count ? 1.0 : 2.0) * Math.pow(number, derivative) / count;
      for (int j = 0; j < count; j++) {
        weights[j] +=
            size * Math.cos(Math.PI * (derivative / 2.0 - 2.0 * (wave * j % count) / count));
      }
    }
    return weights;
  }

  /** The same from the middle of a long line of integrated multiquadrics, wound round. */
  public static double[] wound(Device device, Basis basis, int order, int count, int derivative) {
    Line line = new Line(Line.stretched(-REACH, REACH, 2 * REACH + 1, 0), 0);
    double[] row = LineOperator.at(device, basis, order, line, new double[] {0}).matrix(derivative);
    double[] weights = new double[count];
    for (int k = 0; k < row.length; k++) {
      weights[Math.floorMod(k - REACH, count)] += row[k];
    }
    return weights;
  }

  /** The trigonometric interpolant's weights at a point, which is counted in node spacings. */
  public static Stencil at(int count, double place) {
    if (Math.abs(place - Math.rint(place)) < 1e-13) {
      return new Stencil((int) Math.rint(place) % count, new double[] {1});
    }
    double[] weights = new double[count];
    double sum = 0;
    for (int j = 0; j < count; j++) {
      double angle = Math.PI * (place - j) / count;
      weights[j] = (j % 2 == 0 ? 1 : -1) / (count % 2 == 0 ? Math.tan(angle) : Math.sin(angle));
      sum += weights[j];
    }
    for (int j = 0; j < count; j++) {
      weights[j] /= sum;
    }
    return new Stencil(0, weights);
  }
}
