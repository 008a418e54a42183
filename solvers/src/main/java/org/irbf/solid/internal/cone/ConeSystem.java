package org.irbf.solid.internal.cone;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Indices;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Sparse;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.sparse.NestedDissection;
import org.irbf.internal.sparse.SparseLu;
import org.irbf.internal.sparse.SparseRows;

/**
 * Solves [0 A' G'; A 0 0; G 0 -W^2] (x, y, z) = r. With z eliminated, the matrix is [G' inv(W)^2 G,
 * A'; A, 0]. A slight shift makes it quasi-definite, so that it can be factorised in any order
 * (Vanderbei 1995) even if the rows of A are dependent; iterative refinement takes the shift out.
 */
final class ConeSystem {
  /** Rounding grows as the inverse square of this, and a larger one slows the refinement. */
  private static final double SHIFT = 1e-6;

  private static final int MOST_REFINEMENTS = 6;

  private final Device device;
  private final DeviceVectors vectors;
  private final Cones cones;
  private final int kept;
  private final Sparse constraints;
  private final Sparse toCones;
  private final Sparse fromCones;
  private final Sparse inverseSquare;
  private final Indices entryOrder;
  private final Sparse weighted;
  private final Sparse reduced;
  private final Matrix fixedValues;
  private final SparseLu factors;
  private final Matrix entries;
  private final Matrix residual;
  private final Matrix change;
  private final Matrix work;

  ConeSystem(Arena arena, ConeProgramme programme, Cones cones) {
    device = arena.device();
    vectors = new DeviceVectors(arena);
    this.cones = cones;
    kept = programme.placeX().length;
    int size = kept + programme.offsets().length;
    SparseRows g = programme.cones().widened(kept);
    SparseRows transposed = g.transposed();
    SparseRows blocks = blocks(programme.coneCount(), programme.dimension());
    SparseRows product = blocks.patternOfProduct(g);
    SparseRows fixed =
        fixedPart(programme, transposed.patternOfProduct(blocks).patternOfProduct(g));
    constraints = constraints(programme).on(arena);
    toCones = g.on(arena);
    fromCones = transposed.on(arena);
    inverseSquare = blocks.on(arena);
    int[] order = new int[blocks.columns().length];
    int count = programme.coneCount();
    Arrays.setAll(
        order,
        k -> k / programme.dimension() / count * programme.offsets().length + blocks.columns()[k]);
    entryOrder = arena.indices(order);
    entries = arena.vector(order.length);
    weighted = product.on(arena);
    reduced = fixed.on(arena);
    fixedValues = arena.vector(reduced.values().rows());
    device.copy(reduced.values(), fixedValues);
    factors =
        new SparseLu(
            arena, NestedDissection.analyseUneven(fixed, programme.placeX(), programme.placeY()));
    residual = arena.vector(size);
    change = arena.vector(size);
    work = arena.vector(size);
  }

  /** Zeros where W has entries. */
  private static SparseRows blocks(int count, int dimension) {
    int size = count * dimension;
    return SparseRows.of(
        size,
        IntStream.rangeClosed(0, size).map(row -> row * dimension).toArray(),
        IntStream.range(0, size * dimension)
            .map(k -> k % dimension * count + k / dimension % count)
            .toArray(),
        new double[size * dimension]);
  }

  /** [0 A' G'; A 0 0; G 0 0]. */
  private static SparseRows constraints(ConeProgramme programme) {
    int variables = programme.cost().length;
    int kept = programme.placeX().length;
    int size = kept + programme.offsets().length;
    SparseRows a = programme.equalities().transposed();
    SparseRows g = programme.cones().transposed();
    SparseRows.Builder builder =
        new SparseRows.Builder(size, size, 2 * (a.columns().length + g.columns().length));
    for (int row = 0; row < size; row++) {
      if (row < variables) {
        builder.addRow(1, a, row, variables);
        builder.addRow(1, g, row, kept);
      } else if (row < kept) {
        builder.addRow(1, programme.equalities(), row - variables, 0);
      } else {
        builder.addRow(1, programme.cones(), row - kept, 0);
      }
      builder.endRow();
    }
    return builder.build();
  }

  /** [shift, A'; A, -shift], with zeros where the part that changes has entries. */
  private static SparseRows fixedPart(ConeProgramme programme, SparseRows changing) {
    int variables = programme.cost().length;
    SparseRows transposed = programme.equalities().transposed();
    SparseRows.Builder builder =
        new SparseRows.Builder(
            changing.width(), changing.height(), 3 * transposed.columns().length);
    for (int row = 0; row < changing.height(); row++) {
      builder.add(row, row < variables ? SHIFT : -SHIFT);
      if (row < variables) {
        builder.addRow(1, transposed, row, variables);
      } else {
        builder.addRow(1, programme.equalities(), row - variables, 0);
      }
      for (int k = changing.starts()[row]; k < changing.starts()[row + 1]; k++) {
        builder.add(changing.columns()[k], 0);
      }
      builder.endRow();
    }
    return builder.build();
  }

  /** product = (A'y + G'z, A x, G x). */
  void multiply(Matrix vector, Matrix product) {
    device.multiply(constraints, vector, product);
  }

  /** Factorises for the cones' current scaling. */
  void factorise() {
    cones.inverseSquare(entries);
    device.gather(entries, entryOrder, inverseSquare.values());
    device.multiply(inverseSquare, toCones, weighted);
    device.multiply(fromCones, weighted, reduced);
    vectors.combine(1, reduced.values(), 1, fixedValues, reduced.values());
    factors.factorise(reduced.values());
  }

  /**
   * Solves, with iterative refinement for as long as that helps. The last rows hold by
   * construction.
   */
  void solve(Matrix side, Matrix solution) {
    eliminate(side, solution);
    double before = vectors.norm(side);
    double enough = 1e-11 * before;
    vectors.scale(0, conic(side), conic(residual));
    for (int step = 0; step < MOST_REFINEMENTS; step++) {
      multiply(solution, work);
      vectors.combine(1, head(side), -1, head(work), head(residual));
      double left = vectors.norm(residual);
      if (left <= enough || (step > 0 && left > 0.3 * before)) {
        return;
      }
      before = left;
      eliminate(residual, change);
      vectors.combine(1, solution, 1, change, solution);
    }
  }

  private void eliminate(Matrix side, Matrix solution) {
    cones.unscale(conic(side), conic(work));
    cones.unscale(conic(work), conic(work));
    device.multiply(fromCones, conic(work), head(work));
    vectors.combine(1, head(side), 1, head(work), head(solution));
    factors.solve(head(solution));
    device.multiply(toCones, head(solution), conic(work));
    vectors.combine(1, conic(work), -1, conic(side), conic(work));
    cones.unscale(conic(work), conic(work));
    cones.unscale(conic(work), conic(solution));
  }

  private Matrix head(Matrix vector) {
    return vector.rows(0, kept);
  }

  /** The z of (x, y, z). */
  Matrix conic(Matrix vector) {
    return vector.rows(kept, vector.rows() - kept);
  }
}
