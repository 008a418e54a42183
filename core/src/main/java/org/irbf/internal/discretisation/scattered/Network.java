package org.irbf.internal.discretisation.scattered;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.KdTree;
import org.irbf.internal.local.PlaneMultiquadric;

/**
 * A function of the plane whose second derivative along one direction is a sum of multiquadrics
 * (Mai-Duy and Tran-Cong 2002). The two constants of integration are functions of the other
 * coordinate, each a twice integrated sum of multiquadrics plus a straight line.
 */
public final class Network {
  private static final List<Symbol> INPUTS =
      Stream.of("centre along", "centre across", "width", "along", "across")
          .map(Symbol::new)
          .toList();

  private final double[] along;
  private final double[] across;
  private final double[] widths;
  private final double[] lineCentres;
  private final double lineWidth;

  /**
   * With these centres, and so many more for each constant; widths are relative to the spacings.
   */
  public Network(double[] along, double[] across, int lines, double relativeWidth) {
    this.along = along;
    this.across = across;
    KdTree neighbours = new KdTree(along, across);
    widths =
        IntStream.range(0, along.length)
            .mapToDouble(centre -> relativeWidth * neighbours.gap(centre))
            .toArray();
    lineCentres =
        Lattice.between(
            Arrays.stream(across).min().orElseThrow(),
            Arrays.stream(across).max().orElseThrow(),
            lines);
    lineWidth = relativeWidth * (lineCentres[1] - lineCentres[0]);
  }

  /** The number of coefficients. */
  public int size() {
    return along.length + 2 * (lineCentres.length + 2);
  }

  /**
   * A derivative along its direction, with a row for each coefficient and a column for each point.
   */
  public Matrix sample(Arena arena, int derivative, double[] pointsAlong, double[] pointsAcross) {
    Matrix matrix = arena.matrix(size(), pointsAlong.length);
    Expression rest = INPUTS.get(4).minus(INPUTS.get(1)).squared().plus(INPUTS.get(2).squared());
    arena
        .device()
        .tabulate(
            Programs.compile(
                List.of(
                    PlaneMultiquadric.along(
                        INPUTS.get(3).minus(INPUTS.get(0)), rest, 2 - derivative)),
                INPUTS,
                List.of()),
            new double[0],
            List.of(arena.vector(along), arena.vector(across), arena.vector(widths)),
            List.of(arena.vector(pointsAlong), arena.vector(pointsAcross)),
            0,
            List.of(matrix.rows(0, along.length)));
    int half = lineCentres.length + 2;
    PointFunction line =
        new PointFunction(
            PlaneMultiquadric.along(
                Symbol.Y.minus(Symbol.X), Expression.of(lineWidth * lineWidth), 2));
    double[] constants = new double[2 * half * pointsAlong.length];
    double[] at = new double[lineCentres.length];
    for (int point = 0; point < pointsAlong.length && derivative < 2; point++) {
      Arrays.fill(at, pointsAcross[point]);
      double[] terms = Arrays.copyOf(line.at(lineCentres, at), half);
      terms[half - 2] = pointsAcross[point];
      terms[half - 1] = 1;
      for (int k = 0; k < half; k++) {
        constants[2 * half * point + k] =
            derivative == 0 ? terms[k] * pointsAlong[point] : terms[k];
        constants[2 * half * point + half + k] = derivative == 0 ? terms[k] : 0;
      }
    }
    arena.device().upload(constants, matrix.rows(along.length, 2 * half));
    return matrix;
  }
}
