package org.irbf.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.irbf.internal.analysis.SmallSystem;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.DeviceFixture;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.cpu.CpuDevice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GMRES alone, and preconditioned in a {@link LinearStep}. */
class GmresTest extends DeviceFixture {
  private static final int SIZE = 60;

  private final double[] side = randomValues(SIZE);
  private double[] found;

  @Override
  protected Device open() {
    return CpuDevice.java(1);
  }

  /** Upwind differences of advection, diffusion and decay, which are far from symmetric. */
  private static double[] transport(double[] x) {
    return IntStream.range(0, SIZE)
        .mapToDouble(k -> 2.8 * x[k] - (k > 0 ? 1.5 * x[k - 1] : 0) - (k < SIZE - 1 ? x[k + 1] : 0))
        .toArray();
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt(IntStream.range(0, SIZE).mapToDouble(k -> Math.pow(a[k] - b[k], 2)).sum());
  }

  private static double relativeDistance(double[] ours, double[] exact) {
    return distance(ours, exact) / distance(new double[SIZE], exact);
  }

  private Gmres.Result solve(
      UnaryOperator<double[]> map, int restart, double reduction, int mostSteps) {
    // What x holds at first must not count.
    Matrix x = arena.vector(randomValues(SIZE));
    Gmres.Result result =
        new Gmres(arena, SIZE, restart)
            .solve(
                (vector, product) -> device.upload(map.apply(device.download(vector)), product),
                arena.vector(side),
                x,
                reduction,
                mostSteps);
    found = device.download(x);
    return result;
  }

  @ParameterizedTest
  @CsvSource({
    "100,1000,true",
    "30,1000,true",
    "5,1000,true",
    "1,1000,true",
    "100,12,false",
    "5,12,false",
    "5,10,false"
  })
  void theResidualThatItClaimsIsTrue(int restart, int mostSteps, boolean enough) {
    Gmres.Result result = solve(GmresTest::transport, restart, 1e-9, mostSteps);
    assertThat(result.reduction())
        .isCloseTo(relativeDistance(transport(found), side), withinPercentage(0.1));
    assertThat(result.reduction() <= 1e-9).isEqualTo(enough);
    assertThat(result.steps()).isBetween(enough ? 31 : mostSteps, mostSteps);
  }

  @Test
  void restartsCostSteps() {
    int whole = solve(GmresTest::transport, 100, 1e-9, 1000).steps();
    assertThat(whole)
        .isLessThanOrEqualTo(SIZE)
        .isLessThan(solve(GmresTest::transport, 3, 1e-9, 1000).steps());
  }

  @Test
  void takesAStepForEachDistinctEigenvalue() {
    Gmres.Result result =
        solve(
            x -> IntStream.range(0, SIZE).mapToDouble(k -> (1 + k % 4) * x[k]).toArray(),
            100,
            1e-12,
            100);
    assertThat(result.steps()).isEqualTo(4);
    assertThat(found[7]).isCloseTo(side[7] / 4, within(1e-12));
  }

  /** A cyclic shift takes the first unit vector to ones that are orthogonal to it. */
  @Test
  void reportsThatItStagnates() {
    Arrays.setAll(side, k -> k == 0 ? 1 : 0);
    Gmres.Result result =
        solve(
            x -> IntStream.range(0, SIZE).mapToDouble(k -> x[(k + 1) % SIZE]).toArray(),
            10,
            1e-6,
            50);
    assertThat(result.steps()).isEqualTo(50);
    assertThat(result.reduction()).isEqualTo(1);
  }

  @Test
  void aWeakOperatorAmplifiesTheResidual() {
    Gmres.Result result = solve(x -> Arrays.stream(x).map(v -> v / 100).toArray(), 10, 1e-6, 50);
    assertThat(result.amplification()).isBetween(99.99, 100.01);
  }

  @Test
  void aZeroSideGivesZeroAndABreakdownNaN() {
    assertThat(solve(x -> new double[SIZE], 10, 1e-6, 50).reduction()).isNaN();
    side[3] = Double.NaN;
    assertThat(solve(GmresTest::transport, 10, 1e-6, 50).reduction()).isNaN();
    Arrays.fill(side, 0);
    assertThat(solve(GmresTest::transport, 10, 1e-6, 50)).isEqualTo(new Gmres.Result(0, 0, 1));
    assertThat(found).containsOnly(0);
  }

  /** Transport with a reaction x^3, whose equations' scales span twelve decades. */
  private SmallSystem reacting() {
    return new SmallSystem(
        arena,
        SIZE,
        0,
        (x, rate, second, t) -> {
          double[] f = transport(x);
          Arrays.setAll(f, k -> Math.pow(10, k % 13 - 6) * (f[k] + Math.pow(x[k], 3)));
          return f;
        });
  }

  /** Solves J d = -J side, and keeps -d, which should be the side. */
  private Gmres.Result step(SmallSystem system, LinearStep linear, double accuracy) {
    Matrix work = arena.vector(SIZE);
    system.multiply(arena.vector(side), work);
    linear.prepare(work);
    Gmres.Result result = linear.solve(accuracy, work);
    found = Arrays.stream(device.download(work)).map(value -> -value).toArray();
    return result;
  }

  private void moveTo(SmallSystem system, LinearStep linear, double size) {
    Matrix x = arena.vector(Arrays.stream(side).map(value -> size * value).toArray());
    linear.weigh(x);
    system.evaluate(x, arena.vector(SIZE));
  }

  @Test
  void withOldFactorsTheReductionIsStillNearTheErrorOfTheStep() {
    SmallSystem system = reacting();
    LinearStep linear = new LinearStep(arena, system);
    moveTo(system, linear, 2);
    linear.refresh();
    assertThat(step(system, linear, 1e-6).steps()).isEqualTo(1);
    assertThat(found).containsExactly(side, within(1e-6));
    moveTo(system, linear, 2.5);
    Gmres.Result result = step(system, linear, 1e-6);
    assertThat(result.steps()).isGreaterThan(2);
    assertThat(result.reduction()).isLessThan(1e-6);
    assertThat(relativeDistance(found, side) / result.reduction()).isBetween(1.0 / 3, 3.0);
  }

  @Test
  void factorsAreKeptUntilTheyHaveWastedSteps() {
    SmallSystem system = reacting();
    LinearStep linear = new LinearStep(arena, system);
    moveTo(system, linear, 1);
    for (int count = 0; count < 5; count++) {
      linear.refresh();
      step(system, linear, 1e-8);
    }
    assertThat(system.factorisations).isEqualTo(1);
    moveTo(system, linear, 5);
    step(system, linear, 1e-8);
    assertThat(linear.refresh()).isTrue();
    assertThat(system.factorisations).isEqualTo(2);
  }
}
