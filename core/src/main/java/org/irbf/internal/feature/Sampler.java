package org.irbf.internal.feature;

import org.irbf.internal.line.Lattice;

/** A function on a {@link Chart}: its values at points, and its range over a cell. */
interface Sampler {
  double[] values(double[] u, double[] v);

  Range range(ChartBox cell);

  /** Whether it can vary along u (0) or v (1). */
  boolean varies(int direction);

  default double[] values(Lattice lattice) {
    return values(lattice.allX(), lattice.allY());
  }
}
