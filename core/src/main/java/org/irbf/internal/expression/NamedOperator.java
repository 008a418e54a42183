package org.irbf.internal.expression;

import org.irbf.internal.sparse.SparseRows;
import org.jspecify.annotations.Nullable;

/**
 * A linear operator that is no derivative, such as a non-local mean. It brings its own matrix, so
 * an equation can hold it on any grid, and the Jacobian follows as for a derivative. Two operators
 * of one name are the same.
 */
public record NamedOperator(String name, Definition definition) implements SpatialOperator {

  /** Builds an operator's matrix on a grid. */
  public interface Definition {
    /**
     * The matrix, with a row for each node and a column for each datum of the field.
     *
     * @param exact false if it is for a preconditioner, which may take an approximation
     */
    SparseRows matrix(Coordinates nodes, boolean exact);
  }

  /** The leaf that stands for this operator applied to a field. */
  public Derivative of(String field) {
    return new Derivative(field, this, 0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NamedOperator that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
