package org.irbf.internal.system;

import org.irbf.internal.device.Matrix;

/** An approximation M to a {@link Jacobian} that can be solved with. */
public interface Preconditioner {
  /**
   * Makes M approximate the Jacobian as it is now, until the next call.
   *
   * @throws org.irbf.internal.device.SingularMatrixException if M is singular
   */
  void update();

  /** vector = inv(M) vector. */
  void solve(Matrix vector);

  /** Roughly what an update costs, counted in GMRES steps. */
  double updateCost();
}
