package org.irbf.laminate;

import org.irbf.solid.internal.Moduli;

/**
 * One layer of a laminate.
 *
 * @param angle of its fibres, in degrees anticlockwise from x
 */
record Ply(Lamina material, double angle, double thickness) {
  Ply {
    Moduli.requirePositive("thickness", "a ply's thickness", thickness);
    Moduli.require(
        Math.abs(angle) <= 360, "angle", "a ply's angle must be from -360 to 360 degrees", angle);
  }

  /** The mean of its two moduli in transverse shear. */
  double meanShear() {
    return (material.shear13() + material.shear23()) / 2;
  }

  /** Takes the strains (xx, yy, 2 xy) to the stresses (xx, yy, xy). */
  double[][] inPlane() {
    double c = Math.cos(Math.toRadians(angle));
    double s = Math.sin(Math.toRadians(angle));
    double factor =
        1 / (1 - material.poisson() * material.poisson() * material.young2() / material.young1());
    double across = factor * material.poisson() * material.young2();
    return turned(
        new double[][] {
          {factor * material.young1(), across, 0},
          {across, factor * material.young2(), 0},
          {0, 0, material.shear12()}
        },
        new double[][] {
          {c * c, s * s, c * s}, {s * s, c * c, -c * s}, {-2 * c * s, 2 * c * s, c * c - s * s}
        });
  }

  /** Takes the shear strains (xz, yz) to their stresses. */
  double[][] transverse() {
    double c = Math.cos(Math.toRadians(angle));
    double s = Math.sin(Math.toRadians(angle));
    return turned(
        new double[][] {{material.shear13(), 0}, {0, material.shear23()}},
        new double[][] {{c, s}, {-s, c}});
  }

  /** T' Q T, where T takes the plate's strains to the ply's. */
  private static double[][] turned(double[][] stiffness, double[][] turn) {
    int size = turn.length;
    double[][] result = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < size * size; k++) {
          result[i][j] += turn[k / size][i] * stiffness[k / size][k % size] * turn[k % size][j];
        }
      }
    }
    return result;
  }
}
