package org.irbf.internal.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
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
  private final Map<List<Object>, LineOperator> operators = new HashMap<>();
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
    Matrix field = data.reshaped(nx + 2 * extra, ny + 2 * extra);
    Matrix result = values.reshaped(nx, ny);
    Device device = arena.device();
    if (x == 0 && y == 0) {
      device.copy(field.block(extra, extra, nx, ny), result);
    } else if (y == 0) {
      device.multiply(
          1,
          onDevice(alongX, space, x),
          Transpose.NO,
          field.columns(extra, ny),
          Transpose.NO,
          0,
          result);
    } else {
      Matrix lines = field.rows(extra, nx);
      if (x > 0) {
        lines = halfway.computeIfAbsent(space, key -> arena.matrix(nx, ny + 2 * extra));
        device.multiply(1, onDevice(alongX, space, x), Transpose.NO, field, Transpose.NO, 0, lines);
      }
      device.multiply(1, lines, Transpose.NO, onDevice(alongY, space, y), Transpose.YES, 0, result);
    }
  }

  @Override
  public SparseRows matrix(Space space, int x, int y, boolean exact) {
    Stencil[] down = stencils(alongX, space, x, exact);
    Stencil[] across = stencils(alongY, space, y, exact);
    int height = alongX.line(space).size();
    int[] starts = new int[down.length * across.length + 1];
    int[] columns = new int[Math.multiplyExact(entries(down), entries(across))];
    double[] values = new double[columns.length];
    int row = 0;
    int count = 0;
    for (Stencil b : across) {
      for (Stencil a : down) {
        for (int l = 0; l < b.weights().length; l++) {
          for (int k = 0; k < a.weights().length; k++) {
            columns[count] = a.first() + k + (b.first() + l) * height;
            values[count++] = a.weights()[k] * b.weights()[l];
          }
        }
        starts[++row] = count;
      }
    }
    return SparseRows.of(height * alongY.line(space).size(), starts, columns, values);
  }

  private static int entries(Stencil[] stencils) {
    int count = 0;
    for (Stencil stencil : stencils) {
      count += stencil.weights().length;
    }
    return count;
  }

  private Stencil[] stencils(Axis axis, Space space, int derivative, boolean exact) {
    Line line = axis.line(space);
    Stencil[] stencils = new Stencil[axis.count()];
    Arrays.setAll(
        stencils,
        node ->
            exact && derivative > 0
                ? operator(axis, space).row(derivative, node)
                : Stencil.difference(line, node, derivative));
    return stencils;
  }

  private Matrix onDevice(Axis axis, Space space, int derivative) {
    return matrices.computeIfAbsent(
        List.of(axis, space, derivative),
        key ->
            arena.matrix(
                axis.count(), axis.line(space).size(), operator(axis, space).matrix(derivative)));
  }

  private LineOperator operator(Axis axis, Space space) {
    return operators.computeIfAbsent(
        List.of(axis, space),
        key -> LineOperator.atNodes(arena.device(), basis, space.order(), axis.line(space)));
  }
}
