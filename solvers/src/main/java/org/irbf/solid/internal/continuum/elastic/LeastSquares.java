package org.irbf.solid.internal.continuum.elastic;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Sparse;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.NonlinearSystem;
import org.irbf.internal.sparse.NestedDissection;
import org.irbf.internal.sparse.SparseLu;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.system.Layout;

/**
 * A' (A x - b) = 0 for a sparse A. Newton's method wins back the digits that forming A' A loses.
 */
final class LeastSquares implements NonlinearSystem {
  private final Device device;
  private final DeviceVectors vectors;
  private final Sparse matrix;
  private final Sparse transposed;
  private final Sparse normal;
  private final Matrix side;
  private final Matrix misfit;
  private final SparseLu factors;
  private boolean factorised;

  /** For unknowns that lie one field after another, each with this layout. */
  LeastSquares(Arena arena, SparseRows rows, double[] values, Layout layout) {
    device = arena.device();
    vectors = new DeviceVectors(arena);
    SparseRows columns = rows.transposed();
    SparseRows pattern = columns.patternOfProduct(rows);
    matrix = rows.on(arena);
    transposed = columns.on(arena);
    normal = pattern.on(arena);
    side = arena.vector(values);
    misfit = arena.vector(values.length);
    UnaryOperator<int[]> repeated =
        places -> IntStream.range(0, rows.width()).map(k -> places[k % places.length]).toArray();
    factors =
        new SparseLu(
            arena,
            NestedDissection.analyseUneven(
                pattern,
                repeated.apply(layout.places().get(0)),
                repeated.apply(layout.places().get(1))));
  }

  @Override
  public int size() {
    return matrix.width();
  }

  @Override
  public void setFraction(double fraction) {
    // It is linear at every fraction.
  }

  @Override
  public void setTimeStep(double rate, Matrix anchor) {
    // It has no derivative in time.
  }

  @Override
  public void evaluate(Matrix x, Matrix residual) {
    device.multiply(matrix, x, misfit);
    vectors.combine(1, misfit, -1, side, misfit);
    device.multiply(transposed, misfit, residual);
  }

  @Override
  public void multiply(Matrix direction, Matrix product) {
    device.multiply(matrix, direction, misfit);
    device.multiply(transposed, misfit, product);
  }

  @Override
  public void factorise() {
    if (!factorised) {
      device.multiply(transposed, matrix, normal);
      factors.factorise(normal.values());
      factorised = true;
    }
  }

  @Override
  public void precondition(Matrix vector) {
    factors.solve(vector);
  }

  @Override
  public double factorisationCost() {
    return 100;
  }

  @Override
  public void weigh(Matrix x, Matrix weights) {
    double[] all = new double[size()];
    Arrays.fill(all, 1 / Math.max(1e-60, vectors.norm(x)));
    device.upload(all, weights);
  }
}
