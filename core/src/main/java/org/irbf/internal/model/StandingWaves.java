package org.irbf.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.sampling.Bounds;
import org.irbf.internal.system.DiscreteSystem;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Unknown;

/**
 * Gives a mode that is a sine wave along a periodic axis a phase that is the same on every grid.
 * Any shift of such a mode is a mode too, and the search for eigenvalues returns one at random.
 */
final class StandingWaves {
  private final Device device;
  private final Discretisation grid;
  private final DiscreteSystem system;
  private final List<Unknown> unknowns;
  private final Bounds box;

  StandingWaves(
      Device device,
      Discretisation grid,
      DiscreteSystem system,
      List<Unknown> unknowns,
      Bounds box) {
    this.device = device;
    this.grid = grid;
    this.system = system;
    this.unknowns = unknowns;
    this.box = box;
  }

  /**
   * If a mode is a sine wave along an axis, shifts it so that its last field is most like a cosine,
   * and tells that it did.
   */
  boolean align(Matrix mode, int axis) {
    Function<Derivative, double[]> fields = system.read(mode);
    List<Derivative> evolving =
        unknowns.stream()
            .filter(unknown -> !unknown.space().isInner())
            .map(unknown -> Derivative.of(unknown.name()))
            .toList();
    double[] squares = new double[3];
    Arrays.setAll(
        squares,
        order ->
            evolving.stream()
                .map(field -> fields.apply(field.along(axis, order)))
                .mapToDouble(values -> inner(values, values))
                .sum());
    double wavenumber = Math.sqrt(squares[1] / squares[0]);
    // A sine wave is the case of equality in |f'|^2 <= |f| |f''|.
    if (!(wavenumber * box.side(axis) > 1
        && squares[1] > 0.999 * Math.sqrt(squares[0] * squares[2]))) {
      return false;
    }
    Derivative last =
        evolving.stream()
            .filter(field -> inner(fields.apply(field), fields.apply(field)) > 1e-10 * squares[0])
            .reduce((earlier, later) -> later)
            .orElseThrow();
    double[] cosine = cosine(axis, wavenumber);
    double angle =
        Math.atan2(
            inner(fields.apply(last.along(axis)), cosine) / wavenumber,
            inner(fields.apply(last), cosine));
    for (Unknown unknown : unknowns) {
      double[] slopes =
          grid.data(unknown.space(), fields.apply(Derivative.of(unknown.name()).along(axis)));
      double[] data = device.download(system.data(unknown, mode));
      Arrays.setAll(
          data, k -> Math.cos(angle) * data[k] + Math.sin(angle) * slopes[k] / wavenumber);
      device.upload(data, system.data(unknown, mode));
    }
    return true;
  }

  /** cos(k x) along an axis, times a periodic weight with no symmetry along the others. */
  private double[] cosine(int axis, double wavenumber) {
    Expression product = Expression.of(1);
    for (int k = 0; k < box.dimension(); k++) {
      Expression distance = Symbol.COORDINATES.get(k).minus(box.low().along(k));
      product =
          product.times(
              k == axis
                  ? distance.times(wavenumber).apply(Operation.COS)
                  : distance
                      .times(2 * Math.PI / box.side(k))
                      .minus(1)
                      .apply(Operation.COS)
                      .apply(Operation.EXP));
    }
    return new PointFunction(product).at(grid.nodes());
  }

  private double inner(double[] one, double[] other) {
    double[] product = new double[one.length];
    Arrays.setAll(product, k -> one[k] * other[k]);
    return grid.integral(product);
  }
}
