package org.irbf.verification.honesty;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Integrals on [0, 1] for the references, by Gauss panels between known marks. It shares no code
 * with irbf.
 */
final class Quadrature {
  /** Five points, exact to degree 9 (Abramowitz and Stegun 1964, table 25.4). */
  private static final double[] POINTS = {
    -0.906179845938664, -0.538469310105683, 0, 0.538469310105683, 0.906179845938664
  };

  private static final double[] WEIGHTS = {
    0.236926885056189, 0.478628670499366, 0.568888888888889, 0.478628670499366, 0.236926885056189
  };

  private final double[] ends;

  /** With at least so many panels in all, and 96 between any two marks of these profiles. */
  Quadrature(int panels, Profile... profiles) {
    double[] marks =
        DoubleStream.concat(
                DoubleStream.of(0, 1),
                Arrays.stream(profiles)
                    .flatMap(one -> one.marks().stream())
                    .mapToDouble(mark -> mark)
                    .filter(mark -> mark > 0 && mark < 1))
            .sorted()
            .distinct()
            .toArray();
    DoubleStream.Builder all = DoubleStream.builder().add(0);
    for (int k = 1; k < marks.length; k++) {
      int parts = (int) Math.max(96, panels * (marks[k] - marks[k - 1]));
      for (int part = 1; part <= parts; part++) {
        all.add(part == parts ? marks[k] : marks[k - 1] + (marks[k] - marks[k - 1]) * part / parts);
      }
    }
    ends = all.build().toArray();
  }

  /** The integral of a function from 0 up to any point. */
  DoubleUnaryOperator primitive(DoubleUnaryOperator function) {
    double[] sums = new double[ends.length];
    for (int k = 1; k < ends.length; k++) {
      sums[k] = sums[k - 1] + panel(function, ends[k - 1], ends[k]);
    }
    return x -> {
      int found = Arrays.binarySearch(ends, x);
      return found >= 0 ? sums[found] : sums[-found - 2] + panel(function, ends[-found - 2], x);
    };
  }

  double integral(DoubleUnaryOperator function) {
    return primitive(function).applyAsDouble(1);
  }

  private static double panel(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    for (int k = 0; k < POINTS.length; k++) {
      sum += WEIGHTS[k] * function.applyAsDouble((from + to + POINTS[k] * (to - from)) / 2);
    }
    return sum * (to - from) / 2;
  }

  /**
   * Twice the integrals of a profile times cos(n pi x) (row 0) and sin(n pi x) (row 1), for n below
   * a count.
   */
  static double[][] harmonics(Profile profile, int count) {
    double[] ends = new Quadrature(3 * count, profile).ends;
    double[][] sums = new double[2][count];
    for (int k = 0; k < POINTS.length * (ends.length - 1); k++) {
      double length = ends[k / POINTS.length + 1] - ends[k / POINTS.length];
      double x = ends[k / POINTS.length] + (1 + POINTS[k % POINTS.length]) * length / 2;
      double turnCosine = Math.cos(Math.PI * x);
      double turnSine = Math.sin(Math.PI * x);
      double cosine = WEIGHTS[k % POINTS.length] * length * profile.at(x);
      double sine = 0;
      for (int n = 0; n < count; n++) {
        sums[0][n] += cosine;
        sums[1][n] += sine;
        double next = cosine * turnCosine - sine * turnSine;
        sine = sine * turnCosine + cosine * turnSine;
        cosine = next;
      }
    }
    return sums;
  }

  /**
   * A smooth function as the polynomials through its values at the Gauss points, which is quick to
   * read.
   */
  DoubleUnaryOperator tabulated(DoubleUnaryOperator function) {
    double[][] values = new double[ends.length - 1][POINTS.length];
    for (int k = 0; k < values.length; k++) {
      double from = ends[k];
      double to = ends[k + 1];
      Arrays.setAll(
          values[k], j -> function.applyAsDouble((from + to + POINTS[j] * (to - from)) / 2));
    }
    return x -> {
      int found = Arrays.binarySearch(ends, x);
      int panel = Math.min(values.length - 1, found >= 0 ? found : -found - 2);
      double z = 2 * (x - ends[panel]) / (ends[panel + 1] - ends[panel]) - 1;
      double sum = 0;
      for (int j = 0; j < POINTS.length; j++) {
        double term = values[panel][j];
        for (int other = 0; other < POINTS.length; other++) {
          term *= other == j ? 1 : (z - POINTS[other]) / (POINTS[j] - POINTS[other]);
        }
        sum += term;
      }
      return sum;
    };
  }
}
