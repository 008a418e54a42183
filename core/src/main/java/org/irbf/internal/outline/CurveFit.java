package org.irbf.internal.outline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.irbf.InvalidInputException;
import org.irbf.internal.text.Numbers;

/**
 * Turns a closed curve that can only be evaluated into smooth arcs. It is fitted to about 12 digits
 * by Chebyshev series on panels, whose ends are moved onto any point where it is not smooth.
 */
public final class CurveFit {
  private static final int DEGREE = 24;
  private static final int MOST_PANELS = 500;
  private static final double NARROWEST = 1e-7;

  private final DoubleFunction<Vector2> curve;
  private final double magnitude;
  private final List<Panel> panels = new ArrayList<>();

  private CurveFit(DoubleFunction<Vector2> curve) {
    this.curve = curve;
    double extent = 0;
    for (int k = 0; k <= 97; k++) {
      extent = Math.max(extent, at(k / 97.0).minus(at(0)).length());
    }
    magnitude = extent + at(0).length();
    if (at(1).minus(at(0)).length() > 1e-9 * extent + 1e-14 * magnitude) {
      throw new InvalidInputException(
          "domain", "the curve is not closed: s = 0 gives " + at(0) + " and s = 1 gives " + at(1));
    }
    InvalidInputException.refuseIf(
        !(extent > 1e-9 * magnitude), "domain", "the outline encloses no area");
  }

  /** The smooth parts of a curve that is closed for s from 0 to 1. */
  public static List<Arc> trace(DoubleFunction<Vector2> curve) {
    CurveFit fit = new CurveFit(curve);
    fit.cover(0, 1);
    List<Arc> arcs = new ArrayList<>();
    int first = 0;
    for (int k = 1; k <= fit.panels.size(); k++) {
      if (k == fit.panels.size() || !fit.panels.get(k - 1).runsInto(fit.panels.get(k))) {
        arcs.add(new Series(List.copyOf(fit.panels.subList(first, k))));
        first = k;
      }
    }
    return arcs;
  }

  private Vector2 at(double s) {
    Vector2 point = curve.apply(s);
    if (!Double.isFinite(point.length())) {
      throw new InvalidInputException(
          "domain", "the curve is not a finite point at s = " + Numbers.rounded(s, 6));
    }
    return point;
  }

  private void cover(double from, double to) {
    if (to - from < NARROWEST || panels.size() >= MOST_PANELS) {
      throw new InvalidInputException(
          "domain",
          "the curve jumps, has no finite slope or is too rough near s = "
              + Numbers.rounded(from, 4));
    }
    Panel panel = new Panel(from, to);
    if (panel.fits(1e-12)) {
      panels.add(panel);
      return;
    }
    // While only one half fails to fit, the curve has a single kink: close in on it, to cut there.
    // This tests intervals and not points, so it is no search for a root.
    double low = from;
    double high = to;
    while (high - low > 1e-14) {
      double middle = (low + high) / 2;
      boolean left = new Panel(low, middle).fits(1e-14);
      if (left == new Panel(middle, high).fits(1e-14)) {
        break;
      }
      low = left ? middle : low;
      high = left ? high : middle;
    }
    cover(from, (low + high) / 2);
    cover((low + high) / 2, to);
  }

  /** The Chebyshev series of the curve and of two derivatives, on a range of s. */
  private final class Panel {
    final double from;
    final double to;
    private final Vector2[][] series = new Vector2[3][DEGREE + 2];

    Panel(double from, double to) {
      this.from = from;
      this.to = to;
      for (Vector2[] coefficients : series) {
        Arrays.fill(coefficients, new Vector2(0, 0));
      }
      Vector2 origin = at(from);
      for (int j = 0; j <= DEGREE; j++) {
        double s = from + (to - from) * (1 + Math.cos(Math.PI * j / DEGREE)) / 2;
        Vector2 value =
            at(Math.min(to, s)).minus(origin).times((j % DEGREE == 0 ? 1.0 : 2.0) / DEGREE);
        for (int k = 0; k <= DEGREE; k++) {
          double weight = Math.cos(Math.PI * (j * k % (2 * DEGREE)) / DEGREE);
          series[0][k] = series[0][k].plus(value.times(k == DEGREE ? weight / 2 : weight));
        }
      }
      series[0][0] = series[0][0].plus(origin.times(2));
      for (int order = 1; order < series.length; order++) {
        for (int k = DEGREE; k > 0; k--) {
          series[order][k - 1] =
              series[order][k + 1].plus(series[order - 1][k].times(4 * k / (to - from)));
        }
      }
    }

    boolean fits(double tolerance) {
      return Arrays.stream(series[0], DEGREE - 4, DEGREE + 1)
          .allMatch(coefficient -> coefficient.length() <= tolerance * magnitude);
    }

    /** By Clenshaw's recurrence. */
    Vector2 derivative(int order, double s) {
      double twice = 2 * (2 * s - from - to) / (to - from);
      Vector2 next = new Vector2(0, 0);
      Vector2 afterNext = next;
      for (int k = DEGREE; k > 0; k--) {
        Vector2 sum = series[order][k].plus(next.times(twice)).minus(afterNext);
        afterNext = next;
        next = sum;
      }
      return series[order][0].plus(next.times(twice)).times(0.5).minus(afterNext);
    }

    /** Whether the velocity and the acceleration carry on into the next panel. */
    boolean runsInto(Panel other) {
      Vector2 velocity = derivative(1, to);
      Vector2 acceleration = derivative(2, to);
      return velocity.minus(other.derivative(1, to)).length() < 1e-5 * velocity.length()
          && acceleration.minus(other.derivative(2, to)).length()
              < 1e-2 * (acceleration.length() + velocity.length());
    }
  }

  private record Series(List<Panel> panels) implements Arc {
    @Override
    public Vector2 derivative(int order, double t) {
      double from = panels.get(0).from;
      double width = panels.get(panels.size() - 1).to - from;
      double s = from + width * t;
      int k = 0;
      while (k + 1 < panels.size() && s > panels.get(k).to) {
        k++;
      }
      return panels
          .get(k)
          .derivative(order, s)
          .times(order == 0 ? 1 : order == 1 ? width : width * width);
    }

    @Override
    public int steps() {
      return DEGREE * panels.size();
    }
  }
}
