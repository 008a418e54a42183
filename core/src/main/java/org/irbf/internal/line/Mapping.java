package org.irbf.internal.line;

import org.irbf.InvalidInputException;
import org.irbf.method.Layer;
import org.irbf.method.Method;
import org.jspecify.annotations.Nullable;

/** The coordinate z in which a line's scheme works: x itself, or one that spreads a layer out. */
public final class Mapping {
  /** z = x. */
  public static final Mapping NONE = new Mapping(null);

  private final @Nullable Layer layer;

  private Mapping(@Nullable Layer layer) {
    this.layer = layer;
  }

  /** z = asinh((x - position) / thickness) if the method has a layer across x (0) or y (1). */
  public static Mapping of(Method method, int direction, double start, double end) {
    Layer layer = method.layer(direction).orElse(null);
    if (layer == null) {
      return NONE;
    }
    if (layer.position() < start
        || layer.position() > end
        || layer.thickness() < 1e-10 * Math.abs(layer.position())) {
      throw new InvalidInputException(
          direction == 0 ? "method.layer_x" : "method.layer_y",
          "the layer must lie in the domain, and be at least 1e-10 times as thick as it is far from"
              + " the origin");
    }
    return new Mapping(layer);
  }

  /** Whether z differs from x. */
  public boolean isCurved() {
    return layer != null;
  }

  /** z at x. */
  public double z(double x) {
    if (layer == null) {
      return x;
    }
    double t = (x - layer.position()) / layer.thickness();
    return Math.copySign(Math.log1p(Math.abs(t) + t * t / (1 + Math.hypot(1, t))), t);
  }

  /** x at each of some rising z, of which the first and last stand for these two ends. */
  public double[] x(double[] z, double start, double end) {
    double[] x = z.clone();
    for (int k = 0; k < x.length && layer != null; k++) {
      x[k] = layer.position() + layer.thickness() * Math.sinh(z[k]);
    }
    x[0] = start;
    x[x.length - 1] = end;
    return x;
  }

  /**
   * The factors B(j) of d^k/dx^k = sum of B(j) d^j/dz^j at x, by Faa di Bruno's formula: B(j) is k!
   * / j! times the coefficient of t^k in (z(x + t) - z(x))^j.
   */
  public double[] chain(double x, int k) {
    double[] factors = new double[k + 1];
    if (layer == null || k == 0) {
      factors[k] = 1;
      return factors;
    }
    // dz/dx = 1 / sqrt(r^2 + 2 d t + t^2) generates the Legendre polynomials of -d / r.
    double r = Math.hypot(x - layer.position(), layer.thickness());
    double cosine = (layer.position() - x) / r;
    double[] series = new double[k + 1];
    double legendre = 1;
    double previous = 0;
    for (int n = 1; n <= k; n++) {
      series[n] = legendre / n;
      double next = ((2 * n - 1) * cosine * legendre - (n - 1) * previous) / n;
      previous = legendre;
      legendre = next;
    }
    double[] power = new double[k + 1];
    power[0] = Math.pow(r, -k);
    for (int n = 2; n <= k; n++) {
      power[0] *= n;
    }
    for (int j = 1; j <= k; j++) {
      for (int n = k; n >= 0; n--) {
        power[n] = 0;
        for (int m = 0; m < n; m++) {
          power[n] += power[m] * series[n - m] / j;
        }
      }
      factors[j] = power[k];
    }
    return factors;
  }
}
