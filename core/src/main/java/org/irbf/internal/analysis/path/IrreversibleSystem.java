package org.irbf.internal.analysis.path;

import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.ParametricSystem;

/**
 * Equations whose answer depends on the states that came before, as a plastic body's does. At the
 * fraction 0 they are linear: nothing irreversible happens.
 */
public interface IrreversibleSystem extends ParametricSystem {
  /** Makes x, at the current parameter, the state that the next step starts from. */
  void commit(Matrix x);

  /**
   * Roughly how many times the state last evaluated at the fraction 0 exceeds one in which all is
   * irreversible.
   */
  double overload();
}
