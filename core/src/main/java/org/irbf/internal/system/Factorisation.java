package org.irbf.internal.system;

import java.util.Objects;
import java.util.Random;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Resource;
import org.irbf.internal.device.SingularMatrixException;
import org.irbf.internal.device.Sparse;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.sparse.SparseLu;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.method.LinearSolver;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobian J = (C S) E as a matrix that can be solved with, where E takes the state to all
 * fields, S takes those to the stack, and C is the equations' derivative by the stack. With the
 * scheme's own derivatives in S and E it is exact and dense; with finite differences it is a sparse
 * preconditioner.
 */
abstract class Factorisation {
  private final Device device;
  private final Residual residual;
  private final Sparse stackFromFields;
  private final Sparse byFields;
  private final Sparse fieldsFromState;

  /** The parts that the host builds. */
  private record Maps(
      SparseRows stackFromFields, SparseRows byFields, SparseRows fieldsFromState) {}

  private Factorisation(Arena arena, Residual residual, Maps maps) {
    device = arena.device();
    this.residual = residual;
    stackFromFields = maps.stackFromFields().on(arena);
    byFields = maps.byFields().on(arena);
    fieldsFromState = maps.fieldsFromState().on(arena);
  }

  static Factorisation of(
      Arena arena, Residual residual, Equations equations, LinearSolver solver) {
    boolean dense = solver.isDense();
    SparseRows stackFromFields = residual.stack().stackFromFields(dense);
    Maps maps =
        new Maps(
            stackFromFields,
            residual.pattern().patternOfProduct(stackFromFields),
            residual.stack().fieldsFromState(dense));
    return dense
        ? new Dense(arena, residual, maps, solver == LinearSolver.MIXED)
        : new Dissected(arena, residual, maps, equations);
  }

  /** Assembles and factorises the matrix for the current C. */
  final void factorise() {
    device.multiply(coefficients(residual), stackFromFields, byFields);
    factoriseProduct(device, byFields, fieldsFromState);
  }

  abstract Sparse coefficients(Residual source);

  abstract void factoriseProduct(Device on, Sparse left, Sparse right);

  abstract void solve(Matrix vector);

  /** What a factorisation costs, counted in GMRES steps. */
  abstract double cost();

  /** Whether single precision was asked for, and did not serve. */
  boolean hasLeftSingle() {
    return false;
  }

  /** Holds J transposed, so that pivoting is blind to the scaling of the equations. */
  private static final class Dense extends Factorisation implements Resource {
    /** Refinement has stalled if a step leaves more than this share of the error. */
    private static final double STALLED = 0.1;

    private final Matrix transposed;
    private final boolean mixed;
    private boolean single;
    private @Nullable Lu factors;

    Dense(Arena arena, Residual residual, Maps maps, boolean single) {
      super(arena, residual, maps);
      this.single = single;
      mixed = single;
      transposed = arena.matrix(residual.stack().stateSize(), residual.stack().stateSize());
      arena.own(this);
    }

    @Override
    Sparse coefficients(Residual source) {
      return source.coefficients();
    }

    @Override
    void factoriseProduct(Device on, Sparse left, Sparse right) {
      close();
      // Once single precision has failed on a grid, it is not tried there again.
      single = single && factoriseInSingle(on, left, right);
      if (!single) {
        close();
        on.multiplyIntoColumns(left, right, transposed);
        factors = on.factorise(transposed);
      }
    }

    /**
     * Tells whether the factors M serve: whether two steps of iterative refinement, e -= inv(M) J
     * e, each shrink a random error. In a solve the refining is left to GMRES, which does no worse.
     */
    private boolean factoriseInSingle(Device on, Sparse left, Sparse right) {
      on.multiplyIntoColumns(left, right, transposed);
      try (Arena arena = new Arena(on)) {
        factors = on.factoriseInSingle(transposed);
        DeviceVectors vectors = new DeviceVectors(arena);
        Matrix error = arena.vector(new Random(1).doubles(transposed.rows(), -1, 1).toArray());
        Matrix fields = arena.vector(right.height());
        Matrix correction = arena.vector(transposed.rows());
        for (int step = 0; step < 2; step++) {
          double before = vectors.norm(error);
          on.multiply(right, error, fields);
          on.multiply(left, fields, correction);
          solve(correction);
          vectors.combine(1, error, -1, correction, error);
          if (!(vectors.norm(error) <= STALLED * before)) {
            return false;
          }
        }
        return true;
      } catch (SingularMatrixException perhapsOnlyWhenRounded) {
        return false;
      }
    }

    @Override
    void solve(Matrix vector) {
      Objects.requireNonNull(factors).solve(Transpose.YES, vector);
    }

    @Override
    double cost() {
      return 10 + transposed.rows() / 100.0;
    }

    @Override
    boolean hasLeftSingle() {
      return mixed && factors != null && !factors.isSingle();
    }

    @Override
    public void close() {
      if (factors != null) {
        factors.close();
        factors = null;
      }
    }
  }

  private static final class Dissected extends Factorisation {
    private final Sparse matrix;
    private final SparseLu factors;

    Dissected(Arena arena, Residual residual, Maps maps, Equations equations) {
      super(arena, residual, maps);
      SparseRows pattern = maps.byFields().patternOfProduct(maps.fieldsFromState());
      int[] placeX = new int[pattern.height()];
      int[] placeY = new int[pattern.height()];
      for (Unknown unknown : equations.unknowns()) {
        FieldBuffer.Part part = residual.stack().part(unknown.name());
        System.arraycopy(part.layout().placeX(), 0, placeX, part.offset(), part.layout().size());
        System.arraycopy(part.layout().placeY(), 0, placeY, part.offset(), part.layout().size());
      }
      matrix = pattern.on(arena);
      factors = new SparseLu(arena, pattern, placeX, placeY);
    }

    @Override
    Sparse coefficients(Residual source) {
      return source.dampedCoefficients();
    }

    @Override
    void factoriseProduct(Device on, Sparse left, Sparse right) {
      on.multiply(left, right, matrix);
      factors.factorise(matrix.values());
    }

    @Override
    void solve(Matrix vector) {
      factors.solve(vector);
    }

    @Override
    double cost() {
      return 12;
    }
  }
}
