package org.irbf.internal.discretisation.tensor;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.system.Matrices;
import org.irbf.internal.system.Space;
import org.jspecify.annotations.Nullable;

/**
 * A field on one piece of an interval as a sum of coefficients times integrated basis functions and
 * monomials, which has as many terms as the piece has nodes and the field has conditions.
 */
final class Expansion {
  private final Axis axis;
  private final Basis basis;
  private final int order;
  private final int size;
  private final double[] centres;
  private final double half;
  private double @Nullable [][] atNodes;
  private double @Nullable [] cardinal;

  Expansion(Axis axis, Basis basis, Space space) {
    this.axis = axis;
    this.basis = basis;
    order = space.order();
    size = axis.count() + space.endDerivatives();
    centres = Line.stretched(-1, 1, Math.max(2, size - order), axis.distribution().stretch());
    half = (axis.z(axis.distribution().end()) - axis.z(axis.distribution().start())) / 2;
  }

  /**
   * Before any other use, makes each coefficient the highest derivative at a centre. Those of wide
   * multiquadrics then no longer cancel, at the price of some digits.
   */
  void makeCardinal(Device device) {
    int count = centres.length;
    if (cardinal != null || count != size - order) {
      return;
    }
    try (Arena arena = new Arena(device)) {
      Matrix identity = Matrices.identity(arena, count);
      double[] values =
          Arrays.copyOf(
              LineOperator.terms(basis, order, size, centres, centres)[order], count * count);
      arena.own(device.factorise(arena.matrix(count, count, values))).solve(Transpose.NO, identity);
      cardinal = device.download(identity);
    }
  }

  /** The weights of the coefficients in a derivative at a node. */
  double[] row(int derivative, int node) {
    if (atNodes == null) {
      atNodes = sample(axis.nodes());
    }
    return row(atNodes, axis.count(), node, axis.nodes()[node], derivative);
  }

  /** A derivative at some points, from coefficients that lie in an array from an offset. */
  double[] evaluate(int derivative, double[] x, double[] data, int offset) {
    double[][] samples = sample(x);
    double[] values = new double[x.length];
    Arrays.setAll(
        values,
        k -> new Stencil(0, row(samples, x.length, k, x[k], derivative)).apply(data, offset, 1));
    return values;
  }

  /**
   * The coefficients that come nearest to a function, by least squares at twice as many points. A
   * slight ridge keeps those of nearly dependent functions small.
   */
  double[] fit(Device device, UnaryOperator<double[]> function) {
    NodeDistribution distribution = axis.distribution();
    double[] x =
        distribution
            .mapping()
            .x(
                Line.stretched(
                    axis.z(distribution.start()), axis.z(distribution.end()), 2 * size, 1),
                distribution.start(),
                distribution.end());
    double[] values = sample(x)[0];
    int height = x.length + size;
    double[] matrix = new double[height * size];
    for (int j = 0; j < size; j++) {
      double largest = 0;
      for (int i = 0; i < x.length; i++) {
        matrix[i + j * height] = values[i + j * x.length];
        largest = Math.max(largest, Math.abs(values[i + j * x.length]));
      }
      matrix[x.length + j + j * height] = 1e-9 * largest;
    }
    try (Arena arena = new Arena(device)) {
      Matrix side = arena.vector(Arrays.copyOf(function.apply(x), height));
      device.leastSquares(arena.matrix(height, size, matrix), side);
      return device.download(side.rows(0, size));
    }
  }

  private double[][] sample(double[] x) {
    double start = axis.z(axis.distribution().start());
    double[] unit = Arrays.stream(x).map(at -> (axis.z(at) - start) / half - 1).toArray();
    double[][] samples = LineOperator.terms(basis, order, size, centres, unit);
    for (int k = 0; k <= order && cardinal != null; k++) {
      double[] plain = samples[k].clone();
      Arrays.fill(samples[k], 0, centres.length * x.length, 0);
      for (int entry = 0; entry < cardinal.length; entry++) {
        int from = entry % centres.length * x.length;
        int to = entry / centres.length * x.length;
        for (int i = 0; i < x.length; i++) {
          samples[k][to + i] += plain[from + i] * cardinal[entry];
        }
      }
    }
    return samples;
  }

  private double[] row(double[][] samples, int points, int point, double x, int derivative) {
    double[] factors = axis.distribution().mapping().chain(x, derivative);
    double[] row = new double[size];
    for (int k = 0; k <= derivative; k++) {
      double factor = factors[k] * Math.pow(half, -k);
      for (int j = 0; j < size && factor != 0; j++) {
        row[j] += factor * samples[k][point + j * points];
      }
    }
    return row;
  }
}
