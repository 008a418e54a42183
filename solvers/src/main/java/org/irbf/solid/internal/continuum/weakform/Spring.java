package org.irbf.solid.internal.continuum.weakform;

import org.irbf.internal.discretisation.blended.BlendedSpace;
import org.irbf.internal.discretisation.blended.Sampling;

/** The energy stiffness |R x|^2 / 2, for some rows R over one field's unknowns. */
public record Spring(BlendedSpace.Rows rows, int fields, int field, double stiffness) {
  /** stiffness R x. */
  public double[] tensions(double[] x) {
    double[] own = new double[rows.functions().length];
    for (int j = 0; j < own.length; j++) {
      own[j] = x[unknown(j)];
    }
    double[] tensions = new double[rows.rows().length];
    for (int i = 0; i < tensions.length; i++) {
      tensions[i] = stiffness * Sampling.dot(rows.rows()[i], own);
    }
    return tensions;
  }

  /** Adds the gradient of the energy. */
  void addForces(double[] x, double[] forces) {
    double[] own = spread(tensions(x));
    for (int j = 0; j < own.length; j++) {
      forces[unknown(j)] += own[j];
    }
  }

  /** R' tensions. */
  double[] spread(double[] tensions) {
    double[] own = new double[rows.functions().length];
    for (int i = 0; i < tensions.length; i++) {
      Sampling.add(tensions[i], rows.rows()[i], own);
    }
    return own;
  }

  /** The unknown that a column of R stands for. */
  int unknown(int column) {
    return fields * rows.functions()[column] + field;
  }
}
