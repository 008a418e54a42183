package org.irbf.internal.analysis.path;

import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.NonlinearSystem;
import org.irbf.internal.newton.ParametricSystem;

/**
 * F(x, p) = 0 on a hyperplane n . (z - z0) = 0, for z = (x, p). Unlike F alone, it is regular at a
 * fold (Keller 1977). Its preconditioner is F's, with the border eliminated.
 */
final class BorderedSystem implements NonlinearSystem {
  private final ParametricSystem system;
  private final Device device;
  private final DeviceVectors vectors;
  private final int size;
  private final double range;
  private final Matrix normal;
  private final Matrix origin;
  private final Matrix metric;
  private final Matrix work;

  /** dF/dp, and inv(M) times what it was at the last factorisation. */
  private final Matrix slope;

  private final Matrix solvedSlope;
  private double pivot;

  /** For a parameter that changes by about so much. */
  BorderedSystem(Arena arena, ParametricSystem system, double range) {
    this.system = system;
    this.range = range;
    device = arena.device();
    vectors = new DeviceVectors(arena);
    size = system.size();
    normal = arena.vector(size + 1);
    origin = arena.vector(size + 1);
    metric = arena.vector(size + 1);
    work = arena.vector(size + 1);
    slope = arena.vector(size);
    solvedSlope = arena.vector(size);
  }

  /** Sets the hyperplane, and the weights that changes are measured by. */
  void constrain(double[] through, double[] across, double[] weights) {
    device.upload(through, origin);
    device.upload(across, normal);
    device.upload(weights, metric);
  }

  private Matrix head(Matrix vector) {
    return vector.rows(0, size);
  }

  private Matrix tail(Matrix vector) {
    return vector.rows(size, 1);
  }

  @Override
  public int size() {
    return size + 1;
  }

  @Override
  public void setFraction(double fraction) {
    system.setFraction(fraction);
  }

  @Override
  public void setTimeStep(double rate, Matrix anchor) {
    system.setTimeStep(rate, head(anchor));
  }

  @Override
  public void evaluate(Matrix z, Matrix residual) {
    double parameter = device.download(tail(z))[0];
    double nearby = parameter + 1e-7 * Math.max(Math.abs(parameter), 0.01 * range);
    system.setParameter(nearby);
    system.evaluate(head(z), slope);
    system.setParameter(parameter);
    system.evaluate(head(z), head(residual));
    vectors.combine(1, slope, -1, head(residual), slope);
    vectors.scale(1 / (nearby - parameter), slope, slope);
    vectors.combine(1, z, -1, origin, work);
    device.multiply(1, normal, Transpose.YES, work, Transpose.NO, 0, tail(residual));
  }

  @Override
  public void multiply(Matrix direction, Matrix product) {
    system.multiply(head(direction), head(product));
    device.multiply(1, slope, Transpose.NO, tail(direction), Transpose.NO, 1, head(product));
    device.multiply(1, normal, Transpose.YES, direction, Transpose.NO, 0, tail(product));
  }

  @Override
  public void factorise() {
    system.factorise();
    device.copy(slope, solvedSlope);
    system.precondition(solvedSlope);
    pivot = device.download(tail(normal))[0] - vectors.dot(head(normal), solvedSlope);
  }

  @Override
  public void precondition(Matrix vector) {
    system.precondition(head(vector));
    device.multiply(
        -1 / pivot,
        head(normal),
        Transpose.YES,
        head(vector),
        Transpose.NO,
        1 / pivot,
        tail(vector));
    device.multiply(-1, solvedSlope, Transpose.NO, tail(vector), Transpose.NO, 1, head(vector));
  }

  @Override
  public boolean hasRoughPreconditioner() {
    return system.hasRoughPreconditioner();
  }

  @Override
  public double factorisationCost() {
    return system.factorisationCost();
  }

  @Override
  public void weigh(Matrix z, Matrix weights) {
    device.copy(metric, weights);
  }
}
