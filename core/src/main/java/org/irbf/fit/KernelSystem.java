package org.irbf.fit;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.device.SingularMatrixException;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.local.Monomials;

/** (K + s I) w + P c = values and P' w = 0, for a kernel K, a smoothing s and monomials P. */
final class KernelSystem {
  private final Arena arena;
  private final Device device;
  private final Samples samples;
  private final Expression kernel;
  private final int count;

  /** Monomials at the points, with an orthonormal basis of them. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  private record Trend(int[][] powers, Matrix values, Matrix basis) {}

  KernelSystem(Arena arena, Samples samples, Expression kernel) {
    this.arena = arena;
    this.samples = samples;
    this.kernel = kernel;
    device = arena.device();
    count = samples.size();
  }

  /**
   * Without a smoothing, cross-validation chooses one. Smoothing leaves only straight lines alone.
   */
  FittedFunction solve(OptionalDouble given) {
    Trend trend = trend(given.orElse(1) == 0 ? 3 : 1);
    double smoothing = given.orElseGet(() -> validated(trend));
    int size = count + trend.powers().length;
    Matrix system = arena.matrix(size, size);
    tabulate(smoothing, system.block(0, 0, count, count));
    device.copy(trend.values(), system.block(0, count, count, size - count));
    double[] rows = new double[count * trend.powers().length];
    for (int k = 0; k < count; k++) {
      Monomials.fill(
          trend.powers(), samples.x()[k], samples.y()[k], rows, k * trend.powers().length, 1);
    }
    device.upload(rows, system.block(count, 0, size - count, count));
    Matrix solution = arena.vector(Arrays.copyOf(samples.values(), size));
    try {
      arena.own(device.factorise(system)).solve(Transpose.NO, solution);
    } catch (SingularMatrixException e) {
      throw illConditioned();
    }
    double[] coefficients = device.download(solution);
    FittedFunction function =
        new FittedFunction(samples, kernel, trend.powers(), coefficients, smoothing);
    double largest = Arrays.stream(samples.values()).map(Math::abs).max().orElseThrow();
    for (int k = 0; k < count; k += 1 + count / 500) {
      if (!(Math.abs(
              function.scaled(samples.x()[k], samples.y()[k])
                  + smoothing * coefficients[k]
                  - samples.values()[k])
          <= 1e-6 * largest)) {
        throw illConditioned();
      }
    }
    return function;
  }

  private static InvalidInputException illConditioned() {
    return new InvalidInputException(
        "",
        "some points are too close for their values to be met to six digits; smooth the data, or"
            + " use a smaller width");
  }

  /** The highest degree up to a limit that the points determine well. */
  private Trend trend(int highest) {
    for (int degree = highest; degree >= 1; degree--) {
      int[][] powers = Monomials.upTo(degree, samples.isPlane());
      if (degree > 1 && 2 * powers.length > count) {
        continue;
      }
      double[] values = new double[count * powers.length];
      for (int k = 0; k < count; k++) {
        Monomials.fill(powers, samples.x()[k], samples.y()[k], values, k, count);
      }
      Matrix basis = arena.matrix(count, powers.length);
      double[] sizes = singularValues(arena.matrix(count, powers.length, values), basis);
      if (sizes[sizes.length - 1] > (degree > 1 ? 1e-4 : 1e-9) * sizes[0]) {
        return new Trend(powers, arena.matrix(count, powers.length, values), basis);
      }
    }
    throw new InvalidInputException(
        "",
        "the points lie on one straight line, so they say nothing across it; fit them as data of"
            + " one coordinate");
  }

  private double[] singularValues(Matrix matrix, Matrix left) {
    Matrix sizes = arena.vector(matrix.columns());
    device.singularValues(matrix, left, sizes, arena.matrix(matrix.columns(), matrix.columns()));
    return device.download(sizes);
  }

  private void tabulate(double smoothing, Matrix target) {
    List<Symbol> inputs =
        Stream.of("row x", "row y", "row", "column x", "column y", "column")
            .map(Symbol::new)
            .toList();
    Expression diagonal =
        Expression.of(1).minus(inputs.get(2).minus(inputs.get(5)).apply(Operation.SIGN).squared());
    Expression entry =
        kernel
            .substitute(
                variable ->
                    variable.equals(Symbol.X)
                        ? inputs.get(0).minus(inputs.get(3))
                        : inputs.get(1).minus(inputs.get(4)))
            .plus(diagonal.times(smoothing));
    List<Matrix> points =
        List.of(
            arena.vector(samples.x()),
            arena.vector(samples.y()),
            arena.vector(IntStream.range(0, count).asDoubleStream().toArray()));
    device.tabulate(
        Programs.compile(List.of(entry), inputs, List.of()),
        new double[0],
        points,
        points,
        0,
        List.of(target));
  }

  /**
   * The smoothing that minimises |residual|^2 / (n - 1.4 trace)^2, where the trace counts the fit's
   * degrees of freedom (Craven and Wahba 1979). The 1.4 of Kim and Gu (2004) guards against the odd
   * fit to the noise. One decomposition of K, with the monomials projected out, serves every
   * smoothing.
   */
  private double validated(Trend trend) {
    Matrix projected = arena.matrix(count, count);
    tabulate(0, projected);
    Matrix basis = trend.basis();
    Matrix parts = arena.matrix(count, basis.columns());
    device.multiply(1, projected, basis, 0, parts);
    device.multiply(-1, parts, Transpose.NO, basis, Transpose.YES, 1, projected);
    removeTrend(basis, projected);
    Matrix values = arena.vector(samples.values());
    removeTrend(basis, values);
    Matrix modes = arena.matrix(count, count);
    double[] sizes = singularValues(projected, modes);
    Matrix shares = arena.vector(count);
    device.multiply(1, modes, Transpose.YES, values, Transpose.NO, 0, shares);
    double[] amplitudes = device.download(shares);
    double best = Double.POSITIVE_INFINITY;
    double chosen = 1e3 * sizes[0];
    for (int step = 60; step >= -260; step--) {
      double smoothing = sizes[0] * Math.pow(10, step / 20.0);
      double squares = 0;
      double freedom = basis.columns();
      for (int k = 0; k < count; k++) {
        squares += Math.pow(amplitudes[k] * smoothing / (sizes[k] + smoothing), 2);
        freedom += sizes[k] / (sizes[k] + smoothing);
      }
      double left = count - 1.4 * freedom;
      if (left > 0 && squares / (left * left) < best) {
        best = squares / (left * left);
        chosen = smoothing;
      }
    }
    return chosen;
  }

  private void removeTrend(Matrix basis, Matrix columns) {
    Matrix parts = arena.matrix(basis.columns(), columns.columns());
    device.multiply(1, basis, Transpose.YES, columns, Transpose.NO, 0, parts);
    device.multiply(-1, basis, parts, 1, columns);
  }
}
