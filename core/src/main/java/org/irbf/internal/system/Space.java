package org.irbf.internal.system;

/**
 * How a field is approximated.
 *
 * @param order the derivative that is expanded in the basis, and the highest that can be taken
 * @param endDerivatives how many normal derivatives on the walls are unknowns beside the nodal
 *     values; each takes one more condition on every wall
 */
public record Space(int order, int endDerivatives) {
  /** Nodal values alone, for a field with one condition on each wall. */
  public static final Space PLAIN = new Space(2, 0);

  /** Nodal values and wall slopes, for a field with two conditions on each wall. */
  public static final Space CLAMPED = new Space(2, 1);
}
