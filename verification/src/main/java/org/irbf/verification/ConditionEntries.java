package org.irbf.verification;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;

/**
 * The condition numbers that the papers print. They are those of the papers' own matrices, put
 * together here from our bases and line operators; the solvers order and scale their rows
 * otherwise.
 */
final class ConditionEntries {
  private static final int GAUSS_POINTS = 8;

  private ConditionEntries() {}

  static List<Entry> all() {
    return List.of(
        Entry.quick(
            "condition-numbers",
            "Matrices of collocation, subdomains and Galerkin's method (Mai-Duy 2006; Mai-Duy and"
                + " Tran-Cong 2008, 2009)",
            ConditionEntries::checks));
  }

  private static List<Check> checks(Backend backend) {
    Device device = Entry.device(backend);
    List<Check> checks = new ArrayList<>();
    checks.add(Check.below("Robin problem on 40", condition(backend, robin(40)), 100));
    checks.add(
        Check.below(
            "interfaces of 45 subdomains, order 2",
            condition(backend, interfaces(device, 45, 1, 1, 1)),
            1e3));
    checks.add(
        Check.below(
            "interfaces of 36 subdomains, order 4",
            condition(backend, interfaces(device, 36, 0, 0, 1, 0, 1)),
            1e7));
    int[] nodes = {5, 11, 21, 51, 91};
    double[] line = {17.5, 194, 659, 4.04e3, 1.30e4};
    double[] plane = {25.4, 363, 1.11e3};
    for (int k = 0; k < nodes.length; k++) {
      double[][] mass = weighted(device, 0, 1, nodes[k], 0);
      double[][] second = weighted(device, 0, 1, nodes[k], 2);
      checks.add(
          Check.relative(
              "Galerkin on " + nodes[k],
              condition(backend, table(mass.length, (i, j) -> second[i][j] + mass[i][j])),
              line[k],
              0.02));
    }
    for (int k = 0; k < plane.length; k++) {
      double[][] mass = weighted(device, -1, 1, nodes[k], 0);
      double[][] second = weighted(device, -1, 1, nodes[k], 2);
      int n = mass.length;
      double[][] laplacian =
          table(
              n * n,
              (i, j) ->
                  second[i % n][j % n] * mass[i / n][j / n]
                      + mass[i % n][j % n] * second[i / n][j / n]);
      checks.add(
          Check.relative(
              "Galerkin on " + nodes[k] + " x " + nodes[k],
              condition(backend, laplacian),
              plane[k],
              0.02));
    }
    return checks;
  }

  /** u'' + sin(x) u' + exp(x) u at the nodes, and u + u' at the ends. */
  private static double[][] robin(int count) {
    double[] x = Line.stretched(-1, 1, count, 1);
    double[][] terms = LineOperator.terms(Basis.chebyshev(), 2, count + 2, x, x);
    return table(
        count + 2,
        (i, j) -> {
          int node = i < count ? i : (i - count) * (count - 1);
          int at = node + j * count;
          return i < count
              ? terms[2][at] + Math.sin(x[node]) * terms[1][at] + Math.exp(x[node]) * terms[0][at]
              : terms[0][at] + terms[1][at];
        });
  }

  /**
   * For equal subdomains of [0, 1] with 9 nodes each: the jumps of the upper half of the
   * derivatives, by the lower half at the interfaces.
   *
   * @param factors those of u, u' and so on in the equation
   */
  private static double[][] interfaces(Device device, int parts, double... factors) {
    int count = 9;
    int order = factors.length - 1;
    int half = order / 2;
    int size = count + order;
    double[] x = Line.stretched(-1, 1, count, 1);
    double[][] terms = LineOperator.terms(Basis.chebyshev(), order, size, x, x);
    for (int k = 0; k <= order; k++) {
      double scale = Math.pow(2 * parts, k);
      terms[k] = Arrays.stream(terms[k]).map(term -> scale * term).toArray();
    }
    // End datum e is derivative e % half, at the start for e < half.
    double[][] local =
        table(
            size,
            (i, j) ->
                i < count
                    ? IntStream.rangeClosed(0, order)
                        .mapToDouble(k -> factors[k] * terms[k][i + j * count])
                        .sum()
                    : terms[(i - count) % half][(i - count) / half * (count - 1) + j * count]);
    double[] inverse;
    try (Arena arena = new Arena(device)) {
      Matrix sides = upload(arena, table(size, (i, j) -> i.equals(j) ? 1 : 0));
      arena.own(device.factorise(upload(arena, local))).solve(Transpose.NO, sides);
      inverse = device.download(sides);
    }
    double[][] response =
        table(
            order,
            (read, given) ->
                IntStream.range(0, size)
                    .mapToDouble(
                        j ->
                            terms[half + read % half][read / half * (count - 1) + j * count]
                                * inverse[j + (count + given) * size])
                    .sum());
    return table(
        (parts - 1) * half,
        (i, j) -> {
          int read = i % half;
          int given = j % half;
          return switch (j / half - i / half) {
            case -1 -> response[half + read][given];
            case 0 -> response[half + read][half + given] - response[read][given];
            case 1 -> -response[read][half + given];
            default -> 0;
          };
        });
  }

  /** The integrals of each inner cardinal function times a derivative of each. */
  private static double[][] weighted(
      Device device, double start, double end, int count, int derivative) {
    double[] nodes = Lattice.between(start, end, count);
    GaussRule rule = new GaussRule(GAUSS_POINTS);
    double[] points = new double[GAUSS_POINTS * (count - 1)];
    Arrays.setAll(
        points,
        k -> rule.point(k % GAUSS_POINTS, nodes[k / GAUSS_POINTS], nodes[k / GAUSS_POINTS + 1]));
    LineOperator operator =
        LineOperator.at(device, Basis.multiquadric(), 2, new Line(nodes, 0), points);
    double[] test = operator.matrix(0);
    double[] trial = operator.matrix(derivative);
    return table(
        count - 2,
        (i, j) ->
            IntStream.range(0, points.length)
                .mapToDouble(
                    k ->
                        rule.weight(k % GAUSS_POINTS, nodes[0], nodes[1])
                            * test[k + (i + 1) * points.length]
                            * trial[k + (j + 1) * points.length])
                .sum());
  }

  private static double[][] table(int size, ToDoubleBiFunction<Integer, Integer> entry) {
    return IntStream.range(0, size)
        .mapToObj(
            i -> IntStream.range(0, size).mapToDouble(j -> entry.applyAsDouble(i, j)).toArray())
        .toArray(double[][]::new);
  }

  private static Matrix upload(Arena arena, double[][] rows) {
    int size = rows.length;
    return arena.matrix(
        size,
        size,
        IntStream.range(0, size * size).mapToDouble(k -> rows[k % size][k / size]).toArray());
  }

  private static double condition(Backend backend, double[][] rows) {
    return ExactPlate.condition(backend, arena -> upload(arena, rows));
  }
}
