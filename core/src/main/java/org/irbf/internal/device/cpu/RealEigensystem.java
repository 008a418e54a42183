package org.irbf.internal.device.cpu;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * A = V diag(values) inv(V), for a matrix of a few hundred rows whose eigenvalues are real. It is
 * found on the host whatever the back end.
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record RealEigensystem(double[] values, double[][] vectors, double[][] inverse) {
  /**
   * For the square matrix with these rows.
   *
   * @throws ArithmeticException if an eigenvalue is complex, or the iteration fails
   */
  public static RealEigensystem of(double[][] rows) {
    int size = rows.length;
    DMatrixRMaj matrix = new DMatrixRMaj(rows);
    // Only the symmetric algorithm gives independent vectors for a double eigenvalue.
    boolean symmetric = MatrixFeatures_DDRM.isSymmetric(matrix, 1e-10);
    EigenDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.eig(size, true, symmetric);
    if (!decomposition.decompose(matrix)) {
      throw new ArithmeticException("the eigenvalues were not found");
    }
    double[] values = new double[size];
    DMatrixRMaj vectors = new DMatrixRMaj(size, size);
    for (int k = 0; k < size; k++) {
      DMatrixRMaj vector = decomposition.getEigenVector(k);
      if (vector == null) {
        throw new ArithmeticException("an eigenvalue is complex");
      }
      values[k] = decomposition.getEigenvalue(k).real;
      CommonOps_DDRM.insert(vector, vectors, 0, k);
    }
    DMatrixRMaj inverse = vectors.copy();
    if (!CommonOps_DDRM.invert(inverse)) {
      throw new ArithmeticException("the eigenvectors are not independent");
    }
    return new RealEigensystem(values, vectors.get2DData(), inverse.get2DData());
  }
}
