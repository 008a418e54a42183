package org.irbf.internal.discretisation.tensor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Space;

/** Derivatives on a tensor grid: A F B', with F a field's data and A and B line operators. */
final class TensorDerivatives implements Discretisation.Derivatives {
  private final Arena arena;
  private final Basis basis;
  private final Axis alongX;
  private final Axis alongY;
  private final Map<Axis, AxisOperators> operators = new HashMap<>();
  private final Map<List<Object>, Matrix> matrices = new HashMap<>();
  private final Map<Space, Matrix> halfway = new HashMap<>();

  TensorDerivatives(Arena arena, Basis basis, Axis alongX, Axis alongY) {
    this.arena = arena;
    this.basis = basis;
    this.alongX = alongX;
    this.alongY = alongY;
  }

  @Override
  public void apply(Space space, int x, int y, Matrix data, Matrix values) {
    int nx = alongX.count();
    int ny = alongY.count();
    int extra = space.endDerivatives();
    int extraY = space.endDerivativesAlongY();
    int width = alongY.line(space.alongY()).size();
    Matrix field = data.reshaped(alongX.line(space).size(), width);
    Matrix result = values.reshaped(nx, ny);
    Device device = arena.device();
    if (alongX.spread().periodic() || alongY.spread().periodic()) {
      // The repeated nodes make even the values a product.
      Matrix lines = halfway.computeIfAbsent(space, key -> arena.matrix(nx, width));
      device.multiply(1, onDevice(alongX, space, x), Transpose.NO, field, Transpose.NO, 0, lines);
      device.multiply(
          1, lines, Transpose.NO, onDevice(alongY, space.alongY(), y), Transpose.YES, 0, result);
    } else if (x == 0 && y == 0) {
      device.copy(field.block(extra, extraY, nx, ny), result);
    } else if (y == 0) {
      device.multiply(
          1,
          onDevice(alongX, space, x),
          Transpose.NO,
          field.columns(extraY, ny),
          Transpose.NO,
          0,
          result);
    } else {
      Matrix lines = field.rows(extra, nx);
      if (x > 0) {
        lines = halfway.computeIfAbsent(space, key -> arena.matrix(nx, width));
        device.multiply(1, onDevice(alongX, space, x), Transpose.NO, field, Transpose.NO, 0, lines);
      }
      device.multiply(
          1, lines, Transpose.NO, onDevice(alongY, space.alongY(), y), Transpose.YES, 0, result);
    }
  }

  @Override
  public SparseRows matrix(Space space, int x, int y, boolean exact) {
    return product(
        operators(alongX).stencils(space, x, exact),
        alongX.line(space).size(),
        operators(alongY).stencils(space.alongY(), y, exact),
        alongY.line(space.alongY()).size());
  }

  /** The Kronecker product of stencils on lines of these sizes, round which they may wrap. */
  static SparseRows product(Stencil[] down, int height, Stencil[] across, int width) {
    int[] starts = new int[down.length * across.length + 1];
    int[] columns = new int[Math.multiplyExact(entries(down), entries(across))];
    double[] values = new double[columns.length];
    int row = 0;
    int count = 0;
    for (Stencil b : across) {
      for (Stencil a : down) {
        for (int j = 0; j < b.weights().length; j++) {
          int l = rising(b, j, width);
          int offset = (b.first() + l) % width * height;
          for (int i = 0; i < a.weights().length; i++) {
            int k = rising(a, i, height);
            columns[count] = offset + a.first() + k - (a.first() + k < height ? 0 : height);
            values[count++] = a.weights()[k] * b.weights()[l];
          }
        }
        starts[++row] = count;
      }
    }
    return SparseRows.of(height * width, starts, columns, values);
  }

  /** The weight that comes at some rank in the order of the data: those that wrap come first. */
  private static int rising(Stencil stencil, int rank, int size) {
    int wrapped = Math.max(0, stencil.first() + stencil.weights().length - size);
    return rank < wrapped ? size - stencil.first() + rank : rank - wrapped;
  }

  private static int entries(Stencil[] stencils) {
    int count = 0;
    for (Stencil stencil : stencils) {
      count += stencil.weights().length;
    }
    return count;
  }

  private Matrix onDevice(Axis axis, Space space, int derivative) {
    return matrices.computeIfAbsent(
        List.of(axis, space, derivative),
        key ->
            arena.matrix(
                axis.count(), axis.line(space).size(), operators(axis).matrix(space, derivative)));
  }

  private AxisOperators operators(Axis axis) {
    return operators.computeIfAbsent(axis, key -> new AxisOperators(arena.device(), basis, axis));
  }
}
