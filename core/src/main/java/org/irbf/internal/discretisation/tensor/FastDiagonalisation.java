package org.irbf.internal.discretisation.tensor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.DeviceVectors;

/**
 * Solves shift f - sum of diffusivity_k f_kk = r on a tensor grid, with the residuals of the wall
 * conditions in r too (Lynch, Rice and Thomas 1964). In the modes of each line the operator is
 * diagonal, so a solve is a product along each axis, a division, and another product along each.
 */
final class FastDiagonalisation {
  private final Device device;
  private final DeviceVectors vectors;
  private final TensorShape shape;
  private List<LineModes> lines;
  private final List<Matrix> analyses = new ArrayList<>();
  private final List<Matrix> syntheses = new ArrayList<>();
  private final List<Matrix> scratch;

  /** The factor of each mode in a solve. */
  private final Matrix gains;

  /** With two scratch vectors of the shape's size, which others may use between its calls. */
  FastDiagonalisation(Arena arena, TensorShape shape, List<LineModes> lines, List<Matrix> scratch) {
    device = arena.device();
    vectors = new DeviceVectors(arena);
    this.shape = shape;
    this.lines = lines;
    this.scratch = scratch;
    gains = arena.vector(shape.size());
    for (int axis = 0; axis < lines.size(); axis++) {
      int size = shape.size(axis);
      analyses.add(arena.matrix(size, size));
      syntheses.add(arena.matrix(size, size, lines.get(axis).synthesis()));
    }
  }

  /** Takes other modes of the same sizes, as other wall conditions give. Set the operator next. */
  void use(List<LineModes> others) {
    lines = others;
    for (int axis = 0; axis < lines.size(); axis++) {
      device.upload(lines.get(axis).synthesis(), syntheses.get(axis));
    }
  }

  /**
   * Sets the operator.
   *
   * @param negligible a mode with a smaller eigenvalue is taken for a null mode, and is left out
   */
  void set(double shift, double[] diffusivities, double negligible) {
    set(shift, diffusivities, value -> Math.abs(value) > negligible ? 1 / value : 0);
  }

  /** The same, with a function that stands for 1 over each eigenvalue. */
  void set(double shift, double[] diffusivities, DoubleUnaryOperator inverse) {
    // The eigenvalue of each mode, and on how many axes it is a wall's.
    double[] values = {shift};
    int[] walls = {0};
    for (int axis = 0; axis < lines.size(); axis++) {
      device.upload(lines.get(axis).analysis(diffusivities[axis]), analyses.get(axis));
      double[] own = lines.get(axis).values();
      double[] sums = new double[values.length * own.length];
      int[] counts = new int[sums.length];
      for (int j = 0; j < own.length; j++) {
        for (int i = 0; i < values.length; i++) {
          sums[i + j * values.length] = values[i] - diffusivities[axis] * own[j];
          counts[i + j * values.length] = walls[i] + (Double.isNaN(own[j]) ? 1 : 0);
        }
      }
      values = sums;
      walls = counts;
    }
    for (int mode = 0; mode < values.length; mode++) {
      values[mode] =
          walls[mode] == 0 ? inverse.applyAsDouble(values[mode]) : walls[mode] == 1 ? 1 : 0;
    }
    device.upload(values, gains);
  }

  /** The factor of each mode in a solve: 0 for a null mode. */
  Matrix gains() {
    return gains;
  }

  /** Overwrites r with f. Where walls meet, r must be 0. */
  void solve(Matrix vector) {
    Matrix modes = analyse(vector);
    vectors.multiply(1, modes, gains, modes);
    synthesise(modes, vector);
  }

  /** The amplitudes of the modes of a residual, in one of the scratch vectors. */
  Matrix analyse(Matrix vector) {
    return transform(analyses, vector, scratch.get((lines.size() + 1) % 2));
  }

  /** The data that have these amplitudes, which may be in a scratch vector. */
  void synthesise(Matrix modes, Matrix vector) {
    transform(syntheses, modes, vector);
  }

  private Matrix transform(List<Matrix> operators, Matrix source, Matrix target) {
    Matrix field = source;
    for (int axis = 0; axis < operators.size(); axis++) {
      Matrix product =
          axis == operators.size() - 1 ? target : scratch.get(field.equals(scratch.get(0)) ? 1 : 0);
      AxisProduct.multiply(device, 1, operators.get(axis), shape.split(field, axis), 0, product);
      field = product;
    }
    return target;
  }
}
