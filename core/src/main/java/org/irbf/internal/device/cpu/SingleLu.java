package org.irbf.internal.device.cpu;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;

import java.util.Arrays;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.openblas.global.openblas;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.device.cpu.BlockedLu.Singles;
import org.irbf.internal.thread.Cancellation;

/**
 * OpenBLAS's LU of A D in single precision, with D powers of 2 that bring each column into range.
 * Each column of the factors lies in the first half of the column it came from.
 */
final class SingleLu implements Lu {
  /** Smaller entries cannot matter, and their products would be subnormal, which is very slow. */
  private static final double NEGLIGIBLE = 0x1p-50;

  private final Matrix matrix;
  private final int order;
  private final int stride;
  private final double[] scales;
  private final int[] pivots;

  SingleLu(Matrix a, int threads) {
    matrix = a;
    order = a.rows();
    stride = Math.multiplyExact(2, a.stride());
    scales = new double[order];

    double[] column = new double[order];
    float[] narrowed = new float[order];
    for (int j = 0; j < order; j++) {
      Cancellation.check();
      Storage.read(a.column(j), column);
      scales[j] = narrow(column, narrowed);
      new Singles(a.column(j)).put(narrowed);
    }
    pivots = new BlockedLu(a, BlockedLu.Precision.SINGLE, threads).factorise();
  }

  /** Rounds the values times a power of 2 that brings the largest near 1, and returns that. */
  private static double narrow(double[] values, float[] narrowed) {
    double size = 1e-300;
    for (double value : values) {
      size = Math.abs(value) > size ? Math.abs(value) : size;
    }
    double scale = Math.scalb(1.0, -Math.getExponent(Math.min(size, 1e300)));
    for (int i = 0; i < values.length; i++) {
      double scaled = scale * values[i];
      narrowed[i] = Math.abs(scaled) < NEGLIGIBLE ? 0 : (float) scaled;
    }
    return scale;
  }

  @Override
  public void solve(Transpose transpose, Matrix b) {
    boolean plain = transpose == Transpose.NO;
    double[] column = new double[order];
    float[] narrowed = new float[order];
    double[] sideScales = new double[b.columns()];
    for (int j = 0; j < b.columns(); j++) {
      Storage.read(b.column(j), column);
      Arrays.setAll(column, i -> plain ? column[i] : scales[i] * column[i]);
      sideScales[j] = narrow(column, narrowed);
      new Singles(b.column(j)).put(narrowed);
    }
    OpenBlasLibrary.check(
        OpenBlasThreads.call(
            order,
            1,
            () -> {
              try (IntPointer room = new IntPointer(pivots)) {
                return openblas.LAPACKE_sgetrs_work(
                    CblasColMajor,
                    (byte) (plain ? 'N' : 'T'),
                    order,
                    b.columns(),
                    new Singles(matrix),
                    stride,
                    room,
                    new Singles(b),
                    Math.multiplyExact(2, b.stride()));
              }
            }),
        order);
    for (int j = 0; j < b.columns(); j++) {
      double sideScale = sideScales[j];
      new Singles(b.column(j)).get(narrowed);
      Arrays.setAll(column, i -> narrowed[i] * (plain ? scales[i] : 1) / sideScale);
      Storage.write(column, b.column(j));
    }
  }

  @Override
  public void close() {}

  @Override
  public boolean isSingle() {
    return true;
  }
}
