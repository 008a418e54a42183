package org.irbf.internal.newton;

import java.util.List;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Program;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Symbol;

/** Vector arithmetic on a device. A result may take the place of an operand. */
public final class DeviceVectors {
  private static final Derivative U = Derivative.of("u");
  private static final Derivative V = Derivative.of("v");
  private static final Symbol A = new Symbol("a");
  private static final Symbol B = new Symbol("b");
  private static final Program COMBINATION = program(A.times(U).plus(B.times(V)));
  private static final Program MULTIPLE = program(A.times(U));
  private static final Program PRODUCT = program(A.times(U).times(V));
  private static final Program QUOTIENT = program(A.times(U).over(V));

  private final Device device;
  private final Matrix number;

  /** Takes the little memory it needs from the arena. */
  public DeviceVectors(Arena arena) {
    device = arena.device();
    number = arena.vector(1);
  }

  private static Program program(Expression expression) {
    return Programs.compile(List.of(expression), List.of(U, V), List.of(A, B));
  }

  /** result = a u + b v. */
  public void combine(double a, Matrix u, double b, Matrix v, Matrix result) {
    device.evaluate(COMBINATION, new double[] {a, b}, List.of(u, v), List.of(result));
  }

  /** result = a u. */
  public void scale(double a, Matrix u, Matrix result) {
    device.evaluate(MULTIPLE, new double[] {a, 0}, List.of(u, u), List.of(result));
  }

  /** result = a u v, entry by entry. */
  public void multiply(double a, Matrix u, Matrix v, Matrix result) {
    device.evaluate(PRODUCT, new double[] {a, 0}, List.of(u, v), List.of(result));
  }

  /** result = a u / v, entry by entry. */
  public void divide(double a, Matrix u, Matrix v, Matrix result) {
    device.evaluate(QUOTIENT, new double[] {a, 0}, List.of(u, v), List.of(result));
  }

  /** The inner product, for which the host waits. */
  public double dot(Matrix u, Matrix v) {
    device.multiply(1, u, Transpose.YES, v, Transpose.NO, 0, number);
    return device.download(number)[0];
  }

  /** The 2-norm, for which the host waits. */
  public double norm(Matrix u) {
    return Math.sqrt(dot(u, u));
  }
}
