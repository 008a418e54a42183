package org.irbf.solid.internal.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Workload;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.sparse.NestedDissection;
import org.irbf.internal.sparse.SparseRows;
import org.junit.jupiter.api.Test;

class InteriorPointTest {
  private static SparseRows sparse(int width, double[][] rows) {
    SparseRows.Builder builder = new SparseRows.Builder(width, rows.length, 16);
    for (double[] row : rows) {
      IntStream.range(0, width).filter(k -> row[k] != 0).forEach(k -> builder.add(k, row[k]));
      builder.endRow();
    }
    return builder.build();
  }

  private static ConeResult solve(
      double[] c, double[][] a, double[] b, double[][] g, double[] h, int dimension) {
    int[] places = new int[c.length + b.length];
    return solve(
        new ConeProgramme(
            c, sparse(c.length, a), b, sparse(c.length, g), h, dimension, places, places));
  }

  private static ConeResult solve(ConeProgramme programme) {
    try (Backend backend = Backends.named("java")) {
      Device device = backend.select(new Workload(1, true)).device();
      ConeResult result = InteriorPoint.solve(device, programme, 1e-8, accuracy -> {});
      assertThat(device.allocatedBytes()).isZero();
      return result;
    }
  }

  private static double[] of(double... values) {
    return values;
  }

  private static double dot(double[] u, double[] v) {
    return new Stencil(0, u).apply(v, 0, 1);
  }

  /** In the unit disc, on the lines A x = b. */
  private static ConeResult inDisc(double[] c, double[][] a, double[] b) {
    return solve(c, a, b, new double[][] {{0, 0}, {-1, 0}, {0, -1}}, of(1, 0, 0), 3);
  }

  @Test
  void aLinearProgrammeEndsAtItsVertex() {
    ConeResult result =
        solve(
            of(-3, -5),
            new double[0][],
            of(),
            new double[][] {{1, 0}, {0, 2}, {3, 2}, {-1, 0}, {0, -1}},
            of(4, 12, 18, 0, 0),
            1);
    assertThat(result.verdict()).isEqualTo(ConeResult.Verdict.OPTIMAL);
    assertThat(result.x()).containsExactly(of(2, 6), within(1e-6));
    assertThat(result.z()).containsExactly(of(0, 1.5, 1, 0, 0), within(1e-6));
  }

  @Test
  void theCostIsLeastWhereTheDiscFacesAwayFromIt() {
    assertThat(inDisc(of(3, 4), new double[0][], of()).x())
        .containsExactly(of(-0.6, -0.8), within(1e-7));
  }

  @Test
  void equalitiesMayRepeat() {
    ConeResult result = inDisc(of(0, -1), new double[][] {{1, 0}, {2, 0}, {0, 0}}, of(0.6, 1.2, 0));
    assertThat(result.verdict()).isEqualTo(ConeResult.Verdict.OPTIMAL);
    assertThat(result.x()).containsExactly(of(0.6, 0.8), within(1e-7));
  }

  @Test
  void aLineThatMissesTheDiscIsProvedInfeasible() {
    ConeResult result = inDisc(of(0, 1), new double[][] {{1, 0}}, of(1.01));
    assertThat(result.verdict()).isEqualTo(ConeResult.Verdict.INFEASIBLE);
    assertThat(result.y()[0]).isCloseTo(result.z()[1], within(1e-6));
    assertThat(1.01 * result.y()[0] + result.z()[0]).isNegative();
  }

  @Test
  void equalitiesThatContradictEachOtherAreInfeasible() {
    assertThat(inDisc(of(0, 1), new double[][] {{1, 0}, {1, 0}}, of(0.1, 0.2)).verdict())
        .isEqualTo(ConeResult.Verdict.INFEASIBLE);
  }

  @Test
  void aCostThatFallsInsideAConeIsProvedUnbounded() {
    ConeResult result =
        solve(of(1, -2), new double[0][], of(), new double[][] {{-1, 0}, {0, -1}}, of(0, 0), 2);
    assertThat(result.verdict()).isEqualTo(ConeResult.Verdict.UNBOUNDED);
    assertThat(result.x()[1]).isBetween(result.x()[0] / 2, result.x()[0] * (1 + 1e-6));
  }

  @Test
  void aVariableThatNothingConstrainsIsUnbounded() {
    assertThat(solve(of(1, 1), new double[0][], of(), new double[][] {{-1, 0}}, of(0), 1).verdict())
        .isEqualTo(ConeResult.Verdict.UNBOUNDED);
  }

  /** The steepest even staircase that stays below 1: its rise is in every equality. */
  @Test
  void anUnknownMayBeCoupledEverywhere() {
    int links = 200;
    double[][] a = new double[links][links + 1];
    double[][] g = new double[2 * links][links + 1];
    double[] h = new double[2 * links];
    int[] places = new int[2 * links + 1];
    for (int k = 0; k < links; k++) {
      a[k][k] = 1;
      a[k][Math.max(0, k - 1)] -= Math.min(k, 1);
      a[k][links] = -1;
      g[links + k][k] = -1;
      h[k] = 1;
      places[k] = k;
      places[links + 1 + k] = k;
    }
    places[links] = NestedDissection.EVERYWHERE;
    double[] c = new double[links + 1];
    c[links] = -1;
    ConeResult result =
        solve(
            new ConeProgramme(
                c,
                sparse(c.length, a),
                new double[links],
                sparse(c.length, g),
                h,
                2,
                places,
                new int[places.length]));
    assertThat(result.x()[links]).isCloseTo(1.0 / links, within(1e-9));
  }

  /** The data are made to fit a chosen optimum, with slack and dual complementary in each cone. */
  @Property(tries = 30, seed = "1")
  void aPlantedOptimumIsFound(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int dimension) {
    Random random = new Random(seed);
    int count = 12;
    int size = 10;
    double[] s = new double[count * dimension];
    double[] z = new double[s.length];
    for (int cone = 0; cone < count; cone++) {
      double[] tail = random.doubles(dimension - 1, -1, 1).toArray();
      int kind = cone % 3;
      s[cone] = kind == 1 ? 0 : (kind + 1) * Math.sqrt(dot(tail, tail));
      z[cone] = kind == 2 ? 0 : (kind + 1) * Math.sqrt(dot(tail, tail));
      for (int k = 1; k < dimension; k++) {
        s[k * count + cone] = kind == 1 ? 0 : tail[k - 1];
        z[k * count + cone] = kind == 2 ? 0 : -tail[k - 1];
      }
    }
    Supplier<double[]> row = () -> random.doubles(size, -1, 1).toArray();
    double[] x = row.get();
    double[][] a = Stream.generate(row).limit(3).toArray(double[][]::new);
    double[][] g = Stream.generate(row).limit(s.length).toArray(double[][]::new);
    double[] c = new double[size];
    Arrays.setAll(
        c, j -> a[0][j] - IntStream.range(0, z.length).mapToDouble(i -> g[i][j] * z[i]).sum());
    ConeResult result =
        solve(
            c,
            a,
            Arrays.stream(a).mapToDouble(one -> dot(one, x)).toArray(),
            g,
            IntStream.range(0, s.length).mapToDouble(i -> s[i] + dot(g[i], x)).toArray(),
            dimension);
    assertThat(result.accuracy()).isLessThan(1e-7);
    assertThat(result.steps()).isLessThan(25);
    assertThat(dot(c, result.x())).isCloseTo(dot(c, x), within(1e-6));
  }
}
