package org.irbf.internal.device.cpu;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.decomposition.svd.SvdImplicitQrDecompose_DDRM;
import org.ejml.dense.row.linsol.qr.LinearSolverQrHouseCol_DDRM;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.SingularMatrixException;
import org.irbf.internal.device.Transpose;

/**
 * Products and factorisations by EJML, in pure Java. EJML stores by rows, so the entries of one of
 * our matrices read there as its transpose.
 */
final class EjmlLibrary implements DenseLibrary {
  @Override
  public String name() {
    return "java";
  }

  @Override
  public String description() {
    return "EJML";
  }

  @Override
  public long availableBytes() {
    // A factorisation works on a copy of its matrix.
    return Math.min(Host.availableBytes(), Host.availableHeapBytes()) / 2;
  }

  @Override
  public Storage allocate(long length, AtomicLong allocated) {
    return new HeapStorage(length, allocated);
  }

  @Override
  public void multiply(
      double alpha,
      Matrix a,
      Transpose transposeA,
      Matrix b,
      Transpose transposeB,
      double beta,
      Matrix c) {
    DMatrixRMaj result =
        beta == 0 ? new DMatrixRMaj(c.columns(), c.rows()) : view(c, Transpose.YES);
    CommonOps_DDRM.scale(beta, result);
    if (c.columns() == 1 && transposeB == Transpose.NO) {
      addProductWithVector(alpha, a, transposeA, view(b, Transpose.YES).data, result.data);
    } else {
      CommonOps_DDRM.multAdd(
          alpha, view(b, opposite(transposeB)), view(a, opposite(transposeA)), result);
    }
    Storage.write(result.data, c);
  }

  /** y += alpha op(A) x in place, since copying A would cost more than the product. */
  private static void addProductWithVector(
      double alpha, Matrix a, Transpose transpose, double[] x, double[] y) {
    double[] entries = ((HeapStorage) a.memory()).array();
    for (int j = 0; j < a.columns(); j++) {
      int start = (int) a.offset() + j * a.stride();
      if (transpose == Transpose.NO) {
        double factor = alpha * x[j];
        for (int i = 0; i < a.rows(); i++) {
          y[i] += factor * entries[start + i];
        }
      } else {
        double sum = 0;
        for (int i = 0; i < a.rows(); i++) {
          sum += entries[start + i] * x[i];
        }
        y[j] += alpha * sum;
      }
    }
  }

  @Override
  public Lu factorise(Matrix a, boolean single, int threads) {
    DMatrixRMaj matrix = view(a, Transpose.NO);
    LUDecompositionAlt_DDRM decomposition = new LUDecompositionAlt_DDRM();
    boolean done = decomposition.decompose(matrix);
    DMatrixRMaj factors = decomposition.getLU();
    for (int i = 0; i < a.rows(); i++) {
      if (!done || factors.get(i, i) == 0) {
        throw new SingularMatrixException(a.rows());
      }
    }
    Storage.write(factors.data, a);
    return new RowMajorLu(a, decomposition.getPivot());
  }

  @Override
  public void leastSquares(Matrix a, Matrix b, int threads) {
    LinearSolverQrHouseCol_DDRM solver = new LinearSolverQrHouseCol_DDRM();
    if (!solver.setA(view(a, Transpose.NO))
        || hasZeroDiagonal(solver.getDecomposition().getR(null, true))) {
      throw new SingularMatrixException(a.columns());
    }
    DMatrixRMaj solution = new DMatrixRMaj(a.columns(), b.columns());
    solver.solve(view(b, Transpose.NO), solution);
    CommonOps_DDRM.transpose(solution);
    Storage.write(solution.data, b.rows(0, a.columns()));
  }

  @Override
  public boolean singularValues(Matrix a, Matrix u, Matrix s, Matrix vTransposed, int threads) {
    SvdImplicitQrDecompose_DDRM decomposition =
        new SvdImplicitQrDecompose_DDRM(true, true, true, true);
    if (!decomposition.decompose(view(a, Transpose.NO))) {
      return false;
    }
    DMatrixRMaj left = decomposition.getU(null, true);
    DMatrixRMaj right = decomposition.getV(null, false);
    double[] values = decomposition.getSingularValues();
    SingularOps_DDRM.descendingOrder(left, true, values, s.rows(), right, false);
    Storage.write(left.data, u);
    Storage.write(values, s);
    Storage.write(right.data, vTransposed);
    return true;
  }

  private static boolean hasZeroDiagonal(DMatrixRMaj r) {
    return IntStream.range(0, r.numCols).anyMatch(i -> r.get(i, i) == 0);
  }

  private static Transpose opposite(Transpose transpose) {
    return transpose == Transpose.NO ? Transpose.YES : Transpose.NO;
  }

  /** A copy of op(matrix). */
  private static DMatrixRMaj view(Matrix matrix, Transpose transpose) {
    DMatrixRMaj copy = new DMatrixRMaj(matrix.columns(), matrix.rows());
    Storage.read(matrix, copy.data);
    if (transpose == Transpose.NO) {
      CommonOps_DDRM.transpose(copy);
    }
    return copy;
  }

  /**
   * EJML's factors, with row i of L and U in column i of the matrix. EJML's own solver can neither
   * take the transpose nor serve two threads.
   */
  private static final class RowMajorLu implements Lu {
    private final Matrix factors;
    private final int[] rowOrder;

    RowMajorLu(Matrix factors, int[] rowOrder) {
      this.factors = factors;
      this.rowOrder = rowOrder;
    }

    @Override
    public void solve(Transpose transpose, Matrix b) {
      int order = factors.rows();
      double[] column = new double[order];
      double[] x = new double[order];
      for (int j = 0; j < b.columns(); j++) {
        Storage.read(b.column(j), column);
        if (transpose == Transpose.NO) {
          Arrays.setAll(x, i -> column[rowOrder[i]]);
          substitute(x);
        } else {
          substituteTransposed(column);
          for (int i = 0; i < order; i++) {
            x[rowOrder[i]] = column[i];
          }
        }
        Storage.write(x, b.column(j));
      }
    }

    private void substitute(double[] x) {
      double[] entries = ((HeapStorage) factors.memory()).array();
      for (int i = 0; i < x.length; i++) {
        x[i] -= dot(entries, rowStart(i), x, 0, i);
      }
      for (int i = x.length - 1; i >= 0; i--) {
        x[i] = (x[i] - dot(entries, rowStart(i), x, i + 1, x.length)) / entries[rowStart(i) + i];
      }
    }

    private void substituteTransposed(double[] x) {
      double[] entries = ((HeapStorage) factors.memory()).array();
      for (int i = 0; i < x.length; i++) {
        x[i] /= entries[rowStart(i) + i];
        subtract(x[i], entries, rowStart(i), x, i + 1, x.length);
      }
      for (int i = x.length - 1; i > 0; i--) {
        subtract(x[i], entries, rowStart(i), x, 0, i);
      }
    }

    private int rowStart(int row) {
      return (int) factors.offset() + row * factors.stride();
    }

    private static double dot(double[] entries, int start, double[] x, int from, int to) {
      double sum = 0;
      for (int k = from; k < to; k++) {
        sum += entries[start + k] * x[k];
      }
      return sum;
    }

    private static void subtract(
        double factor, double[] entries, int start, double[] x, int from, int to) {
      for (int k = from; k < to; k++) {
        x[k] -= factor * entries[start + k];
      }
    }

    @Override
    public void close() {}
  }
}
