package org.irbf.internal.sampling;

import org.irbf.internal.line.Lattice;
import org.irbf.result.Field;

/** A field that can be sampled in any number of dimensions. Other fields are those of a plane. */
public interface LatticeField extends Field {
  /** The values on a lattice; NaN outside the domain. */
  double[] sample(Lattice lattice);

  @Override
  default double[] sample(double[] x, double[] y) {
    return sample(new Lattice(x, y));
  }

  /** The values of any field on a lattice. */
  static double[] sample(Field field, Lattice lattice) {
    if (lattice.axes().size() > 2) {
      return field.sample(lattice.x(), lattice.y(), lattice.along(2));
    }
    return field instanceof LatticeField any
        ? any.sample(lattice)
        : field.sample(lattice.x(), lattice.y());
  }
}
