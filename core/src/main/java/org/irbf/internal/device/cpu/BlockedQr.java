package org.irbf.internal.device.cpu;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;

import java.util.function.IntSupplier;
import org.bytedeco.openblas.global.openblas;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Memory;
import org.irbf.internal.device.cpu.BlockedLu.Doubles;

/**
 * Least squares by OpenBLAS's Householder QR. These are the steps of LAPACK's {@code gels}, made a
 * panel of columns at a time so that an interrupt is seen between them.
 */
final class BlockedQr {
  /** Panels and strips are multiples of LAPACK's own block of 32 columns. */
  private static final int NARROWEST = 64;

  private final Matrix a;
  private final Matrix factors;
  private final Matrix work;
  private final int threads;

  /** For a matrix, which is destroyed, with memory of {@link #workLength}. */
  BlockedQr(Matrix a, Memory memory, int threads) {
    this.a = a;
    this.threads = threads;
    factors = Matrix.packed(memory, 0, a.columns(), 1);
    work = Matrix.packed(memory, a.columns(), (int) memory.length() - a.columns(), 1);
  }

  /** Room for the reflectors' factors, a panel of 64 columns, and the block reflector. */
  static int workLength(Matrix a, Matrix b) {
    return 66 * (a.columns() + b.columns() + 64);
  }

  /** Overwrites the first rows of B with the X that minimises |A X - B|. */
  void solve(Matrix b) {
    int columns = a.columns();
    int width = columnsPerCall(4.0 * a.rows() * (columns + b.columns()));
    for (int first = 0; first < columns; first += width) {
      int count = Math.min(width, columns - first);
      int rows = a.rows() - first;
      Matrix panel = a.block(first, first, rows, count);
      Matrix own = factors.rows(first, count);
      call(
          () ->
              openblas.LAPACKE_dgeqrf_work(
                  CblasColMajor,
                  rows,
                  count,
                  new Doubles(panel),
                  a.stride(),
                  new Doubles(own),
                  new Doubles(work),
                  work.rows()));
      if (first + count < columns) {
        reflect(panel, own, a.block(first, first + count, rows, columns - first - count));
      }
      reflect(panel, own, b.rows(first, rows));
    }
    int strip = columnsPerCall((double) columns * columns);
    for (int first = 0; first < b.columns(); first += strip) {
      Matrix sides = b.columns(first, Math.min(strip, b.columns() - first));
      call(
          () ->
              openblas.LAPACKE_dtrtrs_work(
                  CblasColMajor,
                  (byte) 'U',
                  (byte) 'N',
                  (byte) 'N',
                  columns,
                  sides.columns(),
                  new Doubles(a),
                  a.stride(),
                  new Doubles(sides),
                  sides.stride()));
    }
  }

  /** Multiplies a matrix by the transpose of a panel's Q. */
  private void reflect(Matrix panel, Matrix own, Matrix target) {
    call(
        () ->
            openblas.LAPACKE_dormqr_work(
                CblasColMajor,
                (byte) 'L',
                (byte) 'T',
                target.rows(),
                target.columns(),
                panel.columns(),
                new Doubles(panel),
                panel.stride(),
                new Doubles(own),
                new Doubles(target),
                target.stride(),
                new Doubles(work),
                work.rows()));
  }

  /** QR runs at about half the rate of a product. */
  private static int columnsPerCall(double operationsPerColumn) {
    double fitting = Math.min(1e6, OpenBlasLibrary.LONGEST_CALL / 2 / operationsPerColumn);
    return NARROWEST * Math.max(1, (int) fitting / NARROWEST);
  }

  private void call(IntSupplier routine) {
    OpenBlasLibrary.check(OpenBlasThreads.call(a.columns(), threads, routine), a.columns());
  }
}
