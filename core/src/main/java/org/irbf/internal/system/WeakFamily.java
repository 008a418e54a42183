package org.irbf.internal.system;

import org.irbf.internal.device.Arena;
import org.irbf.internal.newton.NonlinearSystem;

/**
 * Grids whose equations are weighted integrals, which collocation on the same grid preconditions.
 */
public interface WeakFamily extends GridFamily {
  /** The collocation system of a grid, with its equations replaced but its wall conditions kept. */
  NonlinearSystem weakened(
      NonlinearSystem collocation, Discretisation grid, Equations equations, Arena arena);
}
