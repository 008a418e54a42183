package org.irbf.bar;

import java.util.function.DoubleUnaryOperator;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.NamedOperator;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.Interpolation;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.sparse.SparseRows;

/** The two linear operators, beside derivatives, in the equations of a softening bar. */
final class BarOperators {
  /** The nodes of each interpolating polynomial. With the weight it is of degree 7. */
  private static final int WIDTH = 4;

  private BarOperators() {}

  /**
   * The mean of a field over the part of [x - R, x + R] inside, under the weight (1 - r^2 / R^2)^2.
   */
  static Derivative mean(Derivative field, double radius) {
    return new NamedOperator("non-local mean", (nodes, exact) -> means(nodes.along(0), radius))
        .of(field.field());
  }

  /**
   * The fourth difference of a field over 16 times the spacing h. That is 1 / h times a wave two
   * nodes long, and of order h^3 for a smooth one.
   */
  static Derivative ripple(Derivative field) {
    return new NamedOperator("fourth difference", (nodes, exact) -> ripples(nodes.along(0)))
        .of(field.field());
  }

  /** S'S for the second differences S, so that it takes energy out at a free end too. */
  private static SparseRows ripples(double[] x) {
    double[] second = {0.25, -0.5, 0.25};
    SparseRows.Builder rows = new SparseRows.Builder(x.length, x.length, 5 * x.length);
    for (int node = 0; node < x.length; node++) {
      for (int centre = Math.max(1, node - 1);
          centre <= Math.min(x.length - 2, node + 1);
          centre++) {
        for (int k = 0; k < 3; k++) {
          rows.add(
              centre - 1 + k,
              second[node - centre + 1] * second[k] * 2 / (x[centre + 1] - x[centre - 1]));
        }
      }
      rows.endRow();
    }
    return rows.build();
  }

  /** Integrates cell by cell, and so exactly. */
  private static SparseRows means(double[] x, double radius) {
    Interpolation interpolation = new Interpolation(x, WIDTH);
    GaussRule rule = GaussRule.SIX_POINTS;
    SparseRows.Builder rows = new SparseRows.Builder(x.length, x.length, WIDTH * x.length);
    for (double centre : x) {
      DoubleUnaryOperator bell = at -> Math.pow(1 - Math.pow((at - centre) / radius, 2), 2);
      double total =
          rule.integrate(
              bell, Math.max(x[0], centre - radius), Math.min(x[x.length - 1], centre + radius));
      for (int cell = 0; cell + 1 < x.length; cell++) {
        double from = Math.max(x[cell], centre - radius);
        double to = Math.min(x[cell + 1], centre + radius);
        for (int k = 0; from < to && k < rule.size(); k++) {
          double point = rule.point(k, from, to);
          Stencil value = interpolation.at(point);
          for (int j = 0; j < value.weights().length; j++) {
            rows.add(
                value.first() + j,
                rule.weight(k, from, to) * bell.applyAsDouble(point) * value.weights()[j] / total);
          }
        }
      }
      rows.endRow();
    }
    return rows.build();
  }
}
