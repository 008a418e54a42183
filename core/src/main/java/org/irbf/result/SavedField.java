package org.irbf.result;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.LatticeInterpolation;

/**
 * A field that was read from a file.
 *
 * @param plane gives its values on a lattice in x and y
 * @param space gives those on a lattice in space; empty but in a box
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
record SavedField(
    String name,
    double[] nodal,
    BinaryOperator<double[]> plane,
    Optional<LatticeInterpolation> space)
    implements Field {
  @Override
  public boolean isSingular() {
    return !Arrays.stream(nodal).allMatch(Double::isFinite);
  }

  @Override
  public double[] values() {
    return nodal.clone();
  }

  @Override
  public double[] sample(double[] x, double[] y) {
    return plane.apply(x, y);
  }

  @Override
  public double[] sample(double[] x, double[] y, double[] z) {
    return space.isPresent()
        ? space.get().apply(nodal, new Lattice(x, y, z))
        : Field.super.sample(x, y, z);
  }

  @Override
  public String toString() {
    return Field.describe(this);
  }
}
