package org.irbf.internal.analysis.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.irbf.internal.analysis.DynamicSystem;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.Gmres;
import org.irbf.internal.newton.LinearStep;
import org.jspecify.annotations.Nullable;

/**
 * The eigenproblem (K + lambda C + lambda^2 M) v = 0 of a Jacobian that depends on lambda, as the
 * map whose eigenvalues are 1 / (lambda - shift). Without M that is -inv(J(shift)) C. With it,
 * vectors are twice as long, and hold v and lambda v / |shift|. They are scaled by the system's
 * weights.
 */
final class Pencil implements Gmres.Operator {
  private final DynamicSystem system;
  private final LinearStep linear;
  private final DeviceVectors vectors;
  private final Device device;
  private final double shift;

  private final int size;
  private final Matrix weights;
  private final Matrix work;
  private final Matrix side;
  private final Matrix first;
  private final @Nullable Matrix second;
  private final List<Double> reductions = new ArrayList<>();
  private double accuracy;
  private int linearSteps;

  /**
   * Linearises at x, and factorises.
   *
   * @param setLambda makes the system's Jacobian that of an eigenvalue
   * @throws SingularMatrixException if the shift is an eigenvalue
   */
  Pencil(
      Arena arena,
      DynamicSystem system,
      Matrix x,
      DoubleConsumer setLambda,
      double shift,
      double accuracy) {
    this.system = system;
    this.shift = shift;
    this.accuracy = accuracy;
    vectors = new DeviceVectors(arena);
    device = arena.device();
    size = system.size();
    weights = arena.vector(size);
    work = arena.vector(size);
    side = arena.vector(size);
    double reach = Math.max(1, Math.abs(shift));
    Matrix[] at = new Matrix[3];
    for (int k = 0; k < 3; k++) {
      setLambda.accept((k - 1) * reach);
      system.evaluate(x, side);
      at[k] = arena.vector(system.coefficients().rows());
      device.copy(system.coefficients(), at[k]);
    }
    first = arena.vector(at[0].rows());
    vectors.combine(0.5 / reach, at[2], -0.5 / reach, at[0], first);
    vectors.combine(0.5, at[0], 0.5, at[2], at[0]);
    vectors.combine(1 / (reach * reach), at[0], -1 / (reach * reach), at[1], at[0]);
    second = vectors.norm(at[0]) * reach * reach > 1e-14 * vectors.norm(at[2]) ? at[0] : null;
    setLambda.accept(shift);
    system.weighModes(x, weights);
    linear = new LinearStep(arena, system);
    linear.weigh(x);
    system.evaluate(x, side);
    linear.refresh();
  }

  /** The length of its vectors. */
  int size() {
    return second == null ? size : 2 * size;
  }

  /** Sets the relative accuracy of the linear solves to come. */
  void solveTo(double reduction) {
    accuracy = reduction;
  }

  /** The relative residual that each linear solve has left, in order. */
  List<Double> reductions() {
    return reductions;
  }

  /** Whether the last solve fell so far short that its result is of no use. */
  boolean hasFailed() {
    return !(reductions.get(reductions.size() - 1) < Math.max(1e-3, 2 * accuracy));
  }

  /** The GMRES steps of all solves so far. */
  int linearSteps() {
    return linearSteps;
  }

  /** A vector on the host that stands for a disturbance of the state. */
  double[] vectorOf(double[] disturbance) {
    device.upload(disturbance, work);
    vectors.multiply(1, work, weights, work);
    return Arrays.copyOf(device.download(work), size());
  }

  /** The disturbance of the state that a vector stands for; valid until the next use. */
  Matrix disturbance(Matrix vector) {
    vectors.divide(1, vector.rows(0, size), weights, work);
    return work;
  }

  @Override
  public void apply(Matrix vector, Matrix product) {
    Matrix upper = product.rows(0, size);
    system.multiply(first, disturbance(vector), side);
    if (second != null) {
      vectors.combine(shift, vector.rows(0, size), Math.abs(shift), vector.rows(size, size), upper);
      system.multiply(second, disturbance(upper), upper);
      vectors.combine(1, side, 1, upper, side);
    }
    linear.prepare(side);
    Gmres.Result solved = linear.solve(accuracy, upper);
    linearSteps += solved.steps();
    reductions.add(solved.reduction());
    system.dropNyquistWaves(upper);
    vectors.multiply(1, upper, weights, upper);
    if (second != null) {
      vectors.combine(
          1 / Math.abs(shift),
          vector.rows(0, size),
          Math.signum(shift),
          upper,
          product.rows(size, size));
    }
  }
}
