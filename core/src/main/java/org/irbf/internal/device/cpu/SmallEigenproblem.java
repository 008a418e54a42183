package org.irbf.internal.device.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenproblem of a real matrix of a few hundred rows, on the host whatever the back end. EJML
 * gives no complex eigenvectors, so those come from inverse iteration.
 */
public final class SmallEigenproblem {
  private final double[][] rows;
  private final int size;

  /** For the square matrix with these rows. */
  public SmallEigenproblem(double[][] rows) {
    this.rows = rows;
    size = rows.length;
  }

  /** The eigenvalues, as {real, imaginary}; none if the iteration fails. */
  public List<double[]> values() {
    EigenDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.eig(size, false, false);
    List<double[]> values = new ArrayList<>();
    if (decomposition.decompose(new DMatrixRMaj(rows))) {
      for (int k = 0; k < size; k++) {
        Complex_F64 value = decomposition.getEigenvalue(k);
        values.add(new double[] {value.real, value.imaginary});
      }
    }
    return values;
  }

  /**
   * A unit eigenvector, as {real parts, imaginary parts}. Other seeds give other vectors of a
   * multiple eigenvalue. It takes n^2 operations for each diagonal that the matrix has below its
   * main one.
   */
  public double[][] vector(double real, double imaginary, long seed) {
    double[][] vector = {new Random(seed).doubles(size, -1, 1).toArray(), new double[size]};
    for (int pass = 0; pass < 2; pass++) {
      solve(real * (1 + 1e-11), imaginary, vector[0], vector[1]);
      double norm = 0;
      for (int k = 0; k < size; k++) {
        norm += vector[0][k] * vector[0][k] + vector[1][k] * vector[1][k];
      }
      for (int k = 0; k < size; k++) {
        vector[0][k] /= Math.sqrt(norm);
        vector[1][k] /= Math.sqrt(norm);
      }
    }
    return vector;
  }

  /** Overwrites b with inv(A - shift) b, by elimination with row pivoting. */
  private void solve(double shiftReal, double shiftImaginary, double[] real, double[] imaginary) {
    double[][] re = new double[size][];
    double[][] im = new double[size][size + 1];
    for (int i = 0; i < size; i++) {
      re[i] = Arrays.copyOf(rows[i], size + 1);
      re[i][i] -= shiftReal;
      im[i][i] = -shiftImaginary;
      re[i][size] = real[i];
      im[i][size] = imaginary[i];
    }
    for (int k = 0; k < size; k++) {
      for (int i = k + 1; i < size; i++) {
        if (Math.abs(re[i][k]) + Math.abs(im[i][k]) > Math.abs(re[k][k]) + Math.abs(im[k][k])) {
          Collections.swap(Arrays.asList(re), i, k);
          Collections.swap(Arrays.asList(im), i, k);
        }
      }
      if (re[k][k] == 0 && im[k][k] == 0) {
        re[k][k] = 1e-16 * Math.hypot(shiftReal, shiftImaginary);
      }
      for (int i = k + 1; i < size; i++) {
        eliminate(re, im, i, k, k);
      }
    }
    for (int k = size - 1; k >= 0; k--) {
      for (int i = 0; i < k; i++) {
        eliminate(re, im, i, k, size);
      }
      double square = re[k][k] * re[k][k] + im[k][k] * im[k][k];
      real[k] = (re[k][size] * re[k][k] + im[k][size] * im[k][k]) / square;
      imaginary[k] = (im[k][size] * re[k][k] - re[k][size] * im[k][k]) / square;
    }
  }

  /** Takes from row i the multiple of row k that clears its entry k, from one column on. */
  private void eliminate(double[][] re, double[][] im, int i, int k, int first) {
    if (re[i][k] == 0 && im[i][k] == 0) {
      return;
    }
    double square = re[k][k] * re[k][k] + im[k][k] * im[k][k];
    double a = (re[i][k] * re[k][k] + im[i][k] * im[k][k]) / square;
    double b = (im[i][k] * re[k][k] - re[i][k] * im[k][k]) / square;
    for (int j = first; j <= size; j++) {
      re[i][j] -= a * re[k][j] - b * im[k][j];
      im[i][j] -= a * im[k][j] + b * re[k][j];
    }
  }
}
