package org.irbf.internal.analysis;

import java.util.Arrays;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;

/** A few equations that are evaluated on the host, with a Jacobian by central differences. */
public final class SmallSystem implements DynamicSystem {
  /** F(x, x', x'', t). */
  public interface Residual {
    double[] at(double[] x, double[] rate, double[] second, double t);
  }

  public int factorisations;

  private final Arena arena;
  private final Device device;
  private final int size;
  private final int timeOrder;
  private final Residual equations;
  private final Matrix jacobian;
  private Lu factors;
  private double time;
  private double rate;
  private double[] anchor;
  private double[] secondAnchor;

  /** Whether each unknown has a derivative in time. */
  private final boolean[] differential;

  public SmallSystem(Arena arena, int size, int timeOrder, Residual equations) {
    this.arena = arena;
    this.size = size;
    this.timeOrder = timeOrder;
    this.equations = equations;
    device = arena.device();
    jacobian = arena.matrix(size, size);
    anchor = new double[size];
    secondAnchor = new double[size];
    differential = new boolean[size];
  }

  @Override
  public void evaluate(Matrix x, Matrix residual) {
    double[][] at = {device.download(x), new double[size], new double[size]};
    Arrays.setAll(at[1], k -> rate * (at[0][k] - anchor[k]));
    Arrays.setAll(at[2], k -> rate * (at[1][k] - secondAnchor[k]));
    device.upload(equations.at(at[0], at[1], at[2], time), residual);
    double[] entries = new double[size * size];
    for (int order = 0; order <= timeOrder; order++) {
      for (int j = 0; j < size; j++) {
        double[] slopes = slopes(at, order, j);
        for (int i = 0; i < size; i++) {
          entries[i + j * size] += Math.pow(rate, order) * slopes[i];
          differential[j] |= order > 0 && slopes[i] != 0;
        }
      }
    }
    device.upload(entries, jacobian);
  }

  private double[] slopes(double[][] at, int order, int unknown) {
    double middle = at[order][unknown];
    double step = 1e-5 * (1 + Math.abs(middle));
    at[order][unknown] = middle + step;
    double[] more = equations.at(at[0], at[1], at[2], time);
    at[order][unknown] = middle - step;
    double[] less = equations.at(at[0], at[1], at[2], time);
    at[order][unknown] = middle;
    Arrays.setAll(more, i -> (more[i] - less[i]) / (2 * step));
    return more;
  }

  @Override
  public void multiply(Matrix direction, Matrix product) {
    multiply(jacobian, direction, product);
  }

  @Override
  public void multiply(Matrix coefficients, Matrix direction, Matrix product) {
    device.multiply(1, coefficients, Transpose.NO, direction, Transpose.NO, 0, product);
  }

  @Override
  public Matrix coefficients() {
    return jacobian;
  }

  @Override
  public void factorise() {
    factorisations++;
    factors = arena.own(device.factorise(arena.matrix(size, size, device.download(jacobian))));
  }

  @Override
  public void precondition(Matrix vector) {
    factors.solve(Transpose.NO, vector);
  }

  @Override
  public double factorisationCost() {
    return 10;
  }

  /** Sizes count relative to the largest unknown, or to 1 if that is more. */
  @Override
  public void weigh(Matrix x, Matrix weights) {
    double[] values = device.download(x);
    Arrays.fill(values, 1 / Arrays.stream(values).map(Math::abs).reduce(1, Math::max));
    device.upload(values, weights);
  }

  @Override
  public void dropAlgebraic(Matrix vector) {
    double[] values = device.download(vector);
    Arrays.setAll(values, k -> differential[k] ? values[k] : 0);
    device.upload(values, vector);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int timeOrder() {
    return timeOrder;
  }

  @Override
  public void setTime(double time) {
    this.time = time;
  }

  @Override
  public void setTimeStep(double rate, Matrix anchor) {
    this.rate = rate;
    this.anchor = device.download(anchor);
  }

  @Override
  public void setSecondAnchor(Matrix anchor) {
    secondAnchor = device.download(anchor);
  }

  @Override
  public void weighByMagnitude() {}

  @Override
  public void setFraction(double fraction) {}

  @Override
  public void setParameter(double value) {}
}
