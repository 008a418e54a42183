package org.irbf.internal.system;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Integrals along the walls of a plane region, and along paths through it. */
public interface PlaneIntegrals {
  /** The smooth runs of a wall, in order, with the region on their left. */
  List<WallRun> runs(String wall);

  /** Nodal values of a function with this gradient, up to a constant. NaN marks a singular node. */
  double[] potential(double[] alongX, double[] alongY);

  /**
   * Finds the flux through a wall by the divergence theorem, if that is more accurate here than
   * integrating derivatives along the wall. It takes no derivative on the other named walls either.
   */
  default Optional<WallBalance> balance(String wall, Set<String> others) {
    return Optional.empty();
  }

  /** Fluxes through a wall, from the fluxes and sources further in. */
  interface WallBalance {
    /** 1 on the wall, 0 on the others that were named, and anything between on the rest. */
    double share(double x, double y);

    /** The flux of share F out through all walls, from nodal values of F and of its divergence. */
    double flux(double[] alongX, double[] alongY, double[] divergence);
  }
}
