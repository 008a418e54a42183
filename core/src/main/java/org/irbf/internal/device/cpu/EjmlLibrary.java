package org.irbf.internal.device.cpu;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.ejml.dense.row.decomposition.svd.SvdImplicitQrDecompose_DDRM;
import org.ejml.dense.row.linsol.qr.LinearSolverQrHouseCol_DDRM;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.SingularMatrixException;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.thread.Cancellation;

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
  public double longestCall() {
    return 3e8;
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
    // EJML's own LU cannot be interrupted. This is Gaussian elimination, a row at a time.
    int order = a.rows();
    double[][] rows = new double[order][order];
    for (int i = 0; i < order; i++) {
      Storage.read(a.rows(i, 1), rows[i]);
    }
    int[] rowOrder = IntStream.range(0, order).toArray();
    for (int k = 0; k < order; k++) {
      Cancellation.check();
      int best = k;
      for (int i = k + 1; i < order; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      double[] pivotRow = rows[best];
      if (pivotRow[k] == 0) {
        throw new SingularMatrixException(order);
      }
      rows[best] = rows[k];
      rows[k] = pivotRow;
      int origin = rowOrder[best];
      rowOrder[best] = rowOrder[k];
      rowOrder[k] = origin;
      for (int i = k + 1; i < order; i++) {
        eliminate(rows[i], pivotRow, k);
      }
      Storage.write(pivotRow, a.column(k));
    }
    return new RowMajorLu(a, rowOrder);
  }

  /** Clears entry k of a row, and keeps the multiplier in its place. */
  private static void eliminate(double[] row, double[] pivotRow, int k) {
    double factor = row[k] / pivotRow[k];
    row[k] = factor;
    for (int j = k + 1; j < row.length; j++) {
      row[j] -= factor * pivotRow[j];
    }
  }

  @Override
  @SuppressWarnings("unchecked") // EJML's solver overrides a generic method without its type.
  public void leastSquares(Matrix a, Matrix b, int threads) {
    QRDecompositionHouseholderColumn_DDRM interruptible =
        new QRDecompositionHouseholderColumn_DDRM() {
          @Override
          protected void householder(int column) {
            Cancellation.check();
            super.householder(column);
          }
        };
    LinearSolverQrHouseCol_DDRM solver = new LinearSolverQrHouseCol_DDRM(interruptible) {};
    if (!solver.setA(view(a, Transpose.NO))
        || hasZeroDiagonal(solver.getDecomposition().getR(null, true))) {
      throw new SingularMatrixException(a.columns());
    }
    DMatrixRMaj solution = new DMatrixRMaj(a.columns(), 1);
    for (int j = 0; j < b.columns(); j++) {
      Cancellation.check();
      solver.solve(view(b.column(j), Transpose.NO), solution);
      Storage.write(solution.data, b.block(0, j, a.columns(), 1));
    }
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

  /** Factors with row i of L and U in column i of the matrix. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  private record RowMajorLu(Matrix factors, int[] rowOrder) implements Lu {

    @Override
    public void solve(Transpose transpose, Matrix b) {
      int order = factors.rows();
      double[] column = new double[order];
      double[] x = new double[order];
      for (int j = 0; j < b.columns(); j++) {
        Cancellation.check();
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
