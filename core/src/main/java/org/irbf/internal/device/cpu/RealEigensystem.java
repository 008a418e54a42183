package org.irbf.internal.device.cpu;

import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * A = V diag(values) inv(V), for a matrix of a few hundred rows, on the host whatever the back end.
 * A complex pair is given its real part twice, with the real and the imaginary part of its
 * eigenvector; the equation then holds only as far as that pair is nearly real.
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record RealEigensystem(double[] values, double[][] vectors, double[][] inverse) {
  /**
   * For the square matrix with these rows.
   *
   * @throws ArithmeticException if the iteration fails
   */
  public static RealEigensystem of(double[][] rows) {
    int size = rows.length;
    DMatrixRMaj matrix = new DMatrixRMaj(rows);
    // Only the symmetric algorithm gives independent vectors for a double eigenvalue.
    boolean symmetric = MatrixFeatures_DDRM.isSymmetric(matrix, 1e-7);
    EigenDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.eig(size, true, symmetric);
    if (!decomposition.decompose(matrix)) {
      throw new ArithmeticException("the eigenvalues were not found");
    }
    double[] values = new double[size];
    DMatrixRMaj vectors = new DMatrixRMaj(size, size);
    for (int k = 0; k < size; k++) {
      Complex_F64 value = decomposition.getEigenvalue(k);
      values[k] = value.real;
      DMatrixRMaj vector =
          value.isReal()
              ? decomposition.getEigenVector(k)
              : new DMatrixRMaj(
                  new SmallEigenproblem(rows)
                      .vector(value.real, Math.abs(value.imaginary), 1)[
                      value.imaginary > 0 ? 0 : 1]);
      CommonOps_DDRM.insert(vector, vectors, 0, k);
    }
    DMatrixRMaj inverse = vectors.copy();
    if (!CommonOps_DDRM.invert(inverse)) {
      throw new ArithmeticException("the eigenvectors are not independent");
    }
    return new RealEigensystem(values, vectors.get2DData(), inverse.get2DData());
  }
}
