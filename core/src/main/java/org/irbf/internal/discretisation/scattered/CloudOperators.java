package org.irbf.internal.discretisation.scattered;

import org.irbf.internal.sparse.SparseRows;

/** How a scheme differentiates nodal values on a cloud. */
interface CloudOperators {
  /** A derivative of first or second order. */
  SparseRows derivative(int x, int y);

  /**
   * Takes nodal values of a first derivative along x (0) or y (1) to the second. Only the rows of
   * nodes on the walls need be filled.
   */
  SparseRows again(int direction);
}
