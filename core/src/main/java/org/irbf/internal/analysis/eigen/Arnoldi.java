package org.irbf.internal.analysis.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.device.cpu.SmallEigenproblem;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.Gmres;

/**
 * The eigenvalues at the rim of a linear map's spectrum, by Arnoldi's method in band form (Ruhe
 * 1979): starting from b vectors, it finds up to b modes of a multiple eigenvalue.
 */
final class Arnoldi {
  /** An image whose new part is a smaller share than this has none. */
  private static final double EXHAUSTED = 1e-13;

  private final Device device;
  private final DeviceVectors vectors;
  private final Gmres.Operator operator;
  private final int band;
  private final Matrix basis;
  private final Matrix numbers;
  private final List<double[]> columns = new ArrayList<>();

  /** How many steps in a row have added only rounding error. */
  private int idle;

  /**
   * With room for so many steps. The first vectors are the images of the seeds, which meet the
   * constraints.
   */
  Arnoldi(Arena arena, Gmres.Operator operator, List<double[]> seeds, int mostSteps) {
    int size = seeds.get(0).length;
    device = arena.device();
    vectors = new DeviceVectors(arena);
    this.operator = operator;
    band = seeds.size();
    basis = arena.matrix(size, Math.min(size, mostSteps) + band);
    numbers = arena.vector(2 * basis.columns() + 1);
    Matrix seed = arena.vector(size);

    for (int k = 0; k < band; k++) {
      device.upload(seeds.get(k), seed);
      operator.apply(seed, basis.column(k));
      if (k == 0) {
        vectors.scale(1 / vectors.norm(basis.column(0)), basis.column(0), basis.column(0));
      } else {
        Gmres.orthonormalise(device, vectors, basis, k, numbers);
      }
    }
  }

  int steps() {
    return columns.size();
  }

  /** Whether it is out of room, or the basis already holds all that the map can reach. */
  boolean isFull() {
    return steps() + band == basis.columns() || idle > band;
  }

  /** Takes one more step, and tells whether its numbers are finite. */
  boolean extend() {
    int next = steps() + band;
    operator.apply(basis.column(steps()), basis.column(next));
    double[] column = Gmres.orthonormalise(device, vectors, basis, next, numbers);
    if (next >= basis.rows()) {
      // The basis spans the whole space, so what is left is rounding error.
      column[next] *= 0;
      vectors.scale(0, basis.column(next), basis.column(next));
    } else if (column[next] <= EXHAUSTED * Arrays.stream(column).map(Math::abs).sum()) {
      // The basis spans the map's range, and rounding error cannot be made orthogonal to it.
      column[next] = 0;
      device.upload(new Random(next).doubles(basis.rows(), -1, 1).toArray(), basis.column(next));
      Gmres.orthonormalise(device, vectors, basis, next, numbers);
    }
    idle = column[next] == 0 ? idle + 1 : 0;
    columns.add(column);
    return Double.isFinite(column[next]);
  }

  /** The map, projected on the basis. */
  SmallEigenproblem projection() {
    double[][] rows = new double[steps()][steps()];
    for (int j = 0; j < steps(); j++) {
      for (int i = 0; i < Math.min(steps(), columns.get(j).length); i++) {
        rows[i][j] = columns.get(j)[i];
      }
    }
    return new SmallEigenproblem(rows);
  }

  /** |A v - theta v| for a unit eigenvector of the projection. */
  double residual(double[][] small) {
    double squares = 0;
    for (double[] part : small) {
      for (int i = steps(); i < steps() + band; i++) {
        double sum = 0;
        for (int j = Math.max(0, i - band); j < steps(); j++) {
          sum += columns.get(j)[i] * part[j];
        }
        squares += sum * sum;
      }
    }
    return Math.sqrt(squares);
  }

  /** full = the vector that has these components in the basis. */
  void expand(double[] small, Matrix full) {
    Matrix components = numbers.rows(0, steps());
    device.upload(small, components);
    device.multiply(1, basis.columns(0, steps()), Transpose.NO, components, Transpose.NO, 0, full);
  }
}
