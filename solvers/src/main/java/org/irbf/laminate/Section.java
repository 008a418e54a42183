package org.irbf.laminate;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Expression;

/**
 * A lay-up's moments through its thickness: the integrals of z^p times the stiffness, which for p =
 * 0, 1 and 2 are the matrices A, B and D, and the same of the density. z is 0 in the middle.
 */
final class Section {
  /**
   * Terms below this share of the others of their kind are rounding errors. They are set to 0,
   * which saves their derivatives.
   */
  private static final double NEGLIGIBLE = 1e-12;

  private final double thickness;
  private final double shearFactor;
  private final double seriesShare;
  private final double[][][] stiffness = new double[3][3][3];
  private final double[][] shear = new double[2][2];
  private final double[] inertia = new double[3];

  /** Of plies from the bottom up, with a correction on the transverse shear stiffness. */
  Section(List<Ply> plies, double shearFactor) {
    thickness = plies.stream().mapToDouble(Ply::thickness).sum();
    this.shearFactor = shearFactor;
    seriesShare =
        thickness
            * thickness
            / plies.stream().mapToDouble(ply -> ply.thickness() * ply.meanShear()).sum()
            / plies.stream().mapToDouble(ply -> ply.thickness() / ply.meanShear()).sum();
    double bottom = -thickness / 2;
    for (Ply ply : plies) {
      double top = bottom + ply.thickness();
      for (int power = 0; power < 3; power++) {
        double moment = (Math.pow(top, power + 1) - Math.pow(bottom, power + 1)) / (power + 1);
        add(moment, ply.inPlane(), stiffness[power]);
        inertia[power] += moment * ply.material().density();
      }
      add(shearFactor * ply.thickness(), ply.transverse(), shear);
      bottom = top;
    }
    for (int power = 0; power < 3; power++) {
      clean(
          stiffness[power], (stiffness[0][0][0] + stiffness[0][1][1]) * Math.pow(thickness, power));
    }
    clean(shear, Math.min(shear[0][0], shear[1][1]));
    inertia[1] = Math.abs(inertia[1]) < NEGLIGIBLE * inertia[0] * thickness ? 0 : inertia[1];
  }

  private static void add(double factor, double[][] term, double[][] sum) {
    for (int i = 0; i < sum.length; i++) {
      for (int j = 0; j < sum.length; j++) {
        sum[i][j] += factor * term[i][j];
      }
    }
  }

  private static void clean(double[][] matrix, double size) {
    for (double[] row : matrix) {
      Arrays.setAll(row, j -> Math.abs(row[j]) < NEGLIGIBLE * size ? 0 : row[j]);
    }
  }

  double thickness() {
    return thickness;
  }

  /**
   * A better shear factor, if the given one is far too large. A soft ply shears in series with the
   * others, while the theory adds their stiffnesses.
   */
  OptionalDouble betterShearFactor() {
    return shearFactor > 1.5 * seriesShare
        ? OptionalDouble.of(seriesShare)
        : OptionalDouble.empty();
  }

  /** Whether bending stretches the middle plane, as it does unless the lay-up is symmetric. */
  boolean isCoupled() {
    return inertia[1] != 0
        || Arrays.stream(stiffness[1])
            .flatMapToDouble(Arrays::stream)
            .anyMatch(entry -> entry != 0);
  }

  double inertia(int power) {
    return inertia[power];
  }

  /** The mean of a moment of the stiffness along x and along y. */
  double typicalStiffness(int power) {
    return (stiffness[power][0][0] + stiffness[power][1][1]) / 2;
  }

  /** The mean of the shear stiffnesses along x and along y. */
  double typicalShear() {
    return (shear[0][0] + shear[1][1]) / 2;
  }

  /** The forces A e + B k for the power 0, and the moments B e + D k for 1, as (xx, yy, xy). */
  List<Expression> resultants(int power, List<Expression> strains, List<Expression> curvatures) {
    return IntStream.range(0, 3)
        .mapToObj(
            i -> dot(stiffness[power][i], strains).plus(dot(stiffness[power + 1][i], curvatures)))
        .toList();
  }

  /** The shear forces, from the shear strains (xz, yz). */
  List<Expression> shearForces(List<Expression> strains) {
    return List.of(dot(shear[0], strains), dot(shear[1], strains));
  }

  private static Expression dot(double[] row, List<Expression> vector) {
    return IntStream.range(0, row.length)
        .mapToObj(k -> vector.get(k).times(row[k]))
        .reduce(Expression.of(0), Expression::plus);
  }
}
