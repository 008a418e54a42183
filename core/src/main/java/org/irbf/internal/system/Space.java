package org.irbf.internal.system;

import org.jspecify.annotations.Nullable;

/**
 * How a field is approximated.
 *
 * @param order the derivative that is expanded in the basis, and the highest that can be taken
 * @param endDerivatives how many normal derivatives on the walls are unknowns beside the nodal
 *     values; each takes one more condition on every wall
 * @param endDerivativesAlongY the same for the bottom and top of a tensor grid, where it may differ
 */
public record Space(int order, int endDerivatives, int endDerivativesAlongY) {
  /** Nodal values alone, for a field with one condition on each wall. */
  public static final Space PLAIN = new Space(2, 0);

  /** Nodal values and wall slopes, for a field with two conditions on each wall. */
  public static final Space CLAMPED = new Space(2, 1);

  /** With as many end derivatives on every wall. */
  public Space(int order, int endDerivatives) {
    this(order, endDerivatives, endDerivatives);
  }

  /** The space of a line along y. */
  public Space alongY() {
    return new Space(order, endDerivativesAlongY);
  }

  // Written out, because the generated forms are slow until compiled and this is a busy key.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Space that
        && order == that.order
        && endDerivatives == that.endDerivatives
        && endDerivativesAlongY == that.endDerivativesAlongY;
  }

  @Override
  public int hashCode() {
    return 31 * order + endDerivatives;
  }
}
