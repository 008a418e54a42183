package org.irbf.internal.system;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Sparse;
import org.irbf.internal.expression.MultiIndex;
import org.irbf.internal.sparse.SparseRows;

/** Derivatives that a discretisation has as matrices on the host, each built and uploaded once. */
public final class SparseDerivatives implements Discretisation.Derivatives {
  private final Arena arena;
  private final Source source;
  private final Map<List<Object>, SparseRows> built = new HashMap<>();
  private final Map<List<Object>, Sparse> uploaded = new HashMap<>();

  /** Builds the exact matrix of a derivative. */
  public interface Source {
    /** A row for each node, and a column for each datum. */
    SparseRows matrix(Space space, MultiIndex index);
  }

  /** The preconditioner gets the exact matrices too, and so is a direct solver. */
  public SparseDerivatives(Arena arena, Source source) {
    this.arena = arena;
    this.source = source;
  }

  @Override
  public void apply(Space space, MultiIndex index, Matrix data, Matrix values) {
    Sparse matrix =
        uploaded.computeIfAbsent(
            List.of(space, index), key -> matrix(space, index, true).on(arena));
    arena.device().multiply(matrix, data, values);
  }

  @Override
  public SparseRows matrix(Space space, MultiIndex index, boolean exact) {
    return built.computeIfAbsent(List.of(space, index), key -> source.matrix(space, index));
  }
}
