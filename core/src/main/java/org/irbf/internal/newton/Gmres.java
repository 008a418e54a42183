package org.irbf.internal.newton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;

/**
 * Restarted GMRES (Saad and Schultz 1986). Each new vector is orthogonalised twice by classical
 * Gram-Schmidt, which is four matrix-vector products and one small copy to the host a step.
 */
public final class Gmres {
  /** Most solves need no more vectors than this, so room for the rest is made on demand. */
  private static final int FIRST_ROOM = 24;

  private final Device device;
  private final DeviceVectors vectors;
  private final int restart;
  private final Arena arena;
  private final Matrix numbers;
  private Matrix basis;

  /** A linear map. */
  public interface Operator {
    /** product = A vector. */
    void apply(Matrix vector, Matrix product);
  }

  /**
   * How a solve ended.
   *
   * @param reduction the residual's norm over that of the right side; NaN after a breakdown
   */
  public record Result(int steps, double reduction) {}

  /** For vectors of this size, keeping at most so many of them. */
  public Gmres(Arena arena, int size, int restart) {
    device = arena.device();
    vectors = new DeviceVectors(arena);
    this.restart = restart;
    this.arena = arena;
    basis = arena.matrix(size, Math.min(FIRST_ROOM, restart) + 1);
    numbers = arena.vector(2 * restart + 1);
  }

  /**
   * Solves A x = b from x = 0, until the residual has fallen by a factor or the steps are spent.
   */
  public Result solve(Operator operator, Matrix b, Matrix x, double reduction, int mostSteps) {
    double start = vectors.norm(b);
    if (start == 0 || !Double.isFinite(start)) {
      device.copy(b, x);
      return new Result(0, start == 0 ? 0 : Double.NaN);
    }
    double residual = start;
    int steps = 0;
    device.copy(b, basis.column(0));
    while (true) {
      boolean first = steps == 0;
      vectors.scale(1 / residual, basis.column(0), basis.column(0));
      Hessenberg projection = new Hessenberg(residual);
      do {
        projection.add(extend(operator, projection.columns.size()));
        steps++;
      } while (projection.residual() > reduction * start
          && projection.columns.size() < restart
          && steps < mostSteps);
      int count = projection.columns.size();
      device.upload(projection.solution(), numbers.rows(0, count));
      device.multiply(
          1,
          basis.columns(0, count),
          Transpose.NO,
          numbers.rows(0, count),
          Transpose.NO,
          first ? 0 : 1,
          x);
      if (!(projection.residual() > reduction * start) || steps >= mostSteps) {
        return new Result(steps, projection.residual() / start);
      }
      operator.apply(x, basis.column(0));
      vectors.combine(1, b, -1, basis.column(0), basis.column(0));
      residual = vectors.norm(basis.column(0));
    }
  }

  /** Arnoldi's step: adds a basis vector, and returns the new column of the Hessenberg matrix. */
  private double[] extend(Operator operator, int last) {
    int count = last + 1;
    if (count == basis.columns()) {
      Matrix full = basis;
      basis = arena.matrix(full.rows(), Math.min(2 * last, restart) + 1);
      device.copy(full, basis.columns(0, count));
      full.memory().close();
    }
    operator.apply(basis.column(last), basis.column(count));
    return orthonormalise(device, vectors, basis, count, numbers);
  }

  /**
   * Makes a column orthonormal to the so many before it, and returns its components along all of
   * them.
   */
  public static double[] orthonormalise(
      Device device, DeviceVectors vectors, Matrix basis, int count, Matrix numbers) {
    Matrix known = basis.columns(0, count);
    Matrix next = basis.column(count);
    for (int pass = 0; pass < 2; pass++) {
      Matrix components = numbers.rows(pass * count, count);
      device.multiply(1, known, Transpose.YES, next, Transpose.NO, 0, components);
      device.multiply(-1, known, Transpose.NO, components, Transpose.NO, 1, next);
    }
    device.multiply(1, next, Transpose.YES, next, Transpose.NO, 0, numbers.rows(2 * count, 1));
    double[] found = device.download(numbers.rows(0, 2 * count + 1));
    double[] column = new double[count + 1];
    for (int i = 0; i < count; i++) {
      column[i] = found[i] + found[count + i];
    }
    column[count] = Math.sqrt(found[2 * count]);
    if (column[count] > 0) {
      vectors.scale(1 / column[count], next, next);
    }
    return column;
  }

  /** The projected least-squares problem, kept triangular by Givens rotations. */
  private final class Hessenberg {
    final List<double[]> columns = new ArrayList<>();
    private final double[] cosines = new double[restart];
    private final double[] sines = new double[restart];
    private final double[] side = new double[restart + 1];

    Hessenberg(double residual) {
      side[0] = residual;
    }

    void add(double[] column) {
      int last = columns.size();
      for (int i = 0; i < last; i++) {
        rotate(i, column);
      }
      double length = Math.hypot(column[last], column[last + 1]);
      cosines[last] = column[last] / length;
      sines[last] = column[last + 1] / length;
      rotate(last, column);
      rotate(last, side);
      columns.add(column);
    }

    private void rotate(int i, double[] vector) {
      double upper = cosines[i] * vector[i] + sines[i] * vector[i + 1];
      vector[i + 1] = cosines[i] * vector[i + 1] - sines[i] * vector[i];
      vector[i] = upper;
    }

    double residual() {
      return Math.abs(side[columns.size()]);
    }

    double[] solution() {
      double[] y = Arrays.copyOf(side, columns.size());
      for (int j = y.length - 1; j >= 0; j--) {
        y[j] /= columns.get(j)[j];
        for (int i = 0; i < j; i++) {
          y[i] -= columns.get(j)[i] * y[j];
        }
      }
      return y;
    }
  }
}
