package org.irbf.internal.analysis;

import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.ParametricSystem;

/** Equations F(x, x', x'', t, p) = 0, in which the time t and one parameter p can change. */
public interface DynamicSystem extends ParametricSystem {
  /** The highest derivative in time: 0, 1 or 2. */
  int timeOrder();

  /** Sets t. */
  void setTime(double time);

  /**
   * Makes x'' = rate * (x' - anchor), with the rate of {@link #setTimeStep}. At first the anchor is
   * 0.
   */
  void setSecondAnchor(Matrix anchor);

  /** From now on, weighs each field by its mean where that is more than its spread. */
  void weighByMagnitude();

  /** Sets to 0 the part of a vector that holds fields without a derivative in time. */
  void dropAlgebraic(Matrix vector);

  /**
   * Takes out of a disturbance the waves that alternate from node to node along a periodic axis.
   * They have no slope on the nodes, so no flow carries them, and their eigenvalues are the grid's
   * own.
   */
  default void dropNyquistWaves(Matrix disturbance) {}

  /** As {@link #weigh}, for the inner product in which eigenvalues are sought. */
  default void weighModes(Matrix x, Matrix weights) {
    weigh(x, weights);
  }

  /** The numbers that J is linear in, as the last evaluation left them. */
  Matrix coefficients();

  /** product = J direction, for the J of other coefficients. */
  void multiply(Matrix coefficients, Matrix direction, Matrix product);
}
