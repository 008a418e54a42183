package org.irbf.particles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.formula.Formula;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Workload;
import org.irbf.internal.scheme.DomainKind;
import org.irbf.method.Analysis;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Quantity;
import org.irbf.result.Status;
import org.irbf.result.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MolecularDynamicsTest {
  private static final Backend BACKEND = Backends.named("java");

  private static MolecularDynamics oscillator(Scheme scheme, int steps) {
    return MolecularDynamics.system(Map.of("q", Formula.parse("-q")))
        .initial("q", Formula.of(1))
        .method(Method.automatic().scheme(scheme))
        .analysis(Analysis.until(5).step(5.0 / steps));
  }

  private static MolecularDynamics brief(LennardJones fluid) {
    return MolecularDynamics.fluid(fluid).analysis(Analysis.until(0.5).step(0.005));
  }

  private static Multistep weights(Scheme scheme, Device device) {
    Method method = Method.automatic().scheme(scheme);
    return Multistep.of(
        MolecularDynamics.SCHEMES.choose(method, DomainKind.NONE, Analysis.Kind.TRANSIENT),
        method,
        device);
  }

  @Test
  void theWeightsAreThoseFoundInExtendedPrecision() {
    Device device = BACKEND.select(new Workload(4, true)).device();
    Multistep two = weights(Scheme.IRBF_TWO_POINT, device);
    assertThat(two.position()).containsExactly(new double[] {0.4998374}, within(1e-7));
    assertThat(two.velocity())
        .containsExactly(new double[] {0.4998376834, 0.4998376834}, within(1e-10));
    Multistep four = weights(Scheme.IRBF_FOUR_POINT, device);
    assertThat(four.position())
        .containsExactly(new double[] {0.1248182512, -1.7501029279, 0.1252844553}, within(1e-6));
    assertThat(four.velocity())
        .containsExactly(
            new double[] {0.3753939489, 0.7908126498, -0.2078070813, 0.0416002276}, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(
      names = {"VELOCITY_VERLET", "IRBF_TWO_POINT", "IRBF_FOUR_POINT", "PREDICTOR_CORRECTOR"})
  void theEstimateIsTheTrueErrorEvenOnTheFloor(Scheme scheme) {
    Quantity end = oscillator(scheme, 1000).solve(BACKEND).quantity("q");
    double error = Math.abs(end.value() - Math.cos(5));
    assertThat(end.error()).isBetween(0.9 * error, 1.2 * error);
  }

  @Test
  void aToleranceBelowTheFloorIsNotMet() {
    Trajectory run = oscillator(Scheme.IRBF_TWO_POINT, 2000).tolerance(1e-5).attempt(BACKEND);
    assertThat(run.status()).isEqualTo(Status.UNDER_RESOLVED);
    assertThat(run.warnings().get(0)).contains("floor");
  }

  @Test
  void aJavaFunctionMayDependOnTime() {
    Trajectory run =
        MolecularDynamics.system(
                List.of("a", "b"),
                (t, q, result) -> {
                  result[0] = Math.cos(t);
                  result[1] = q[0];
                })
            .initial("a", Formula.of(-1))
            .initial("b", Formula.of(1))
            .method(Method.automatic().scheme(Scheme.IRBF_FOUR_POINT))
            .analysis(Analysis.until(2).step(0.01).frames(4))
            .solve(BACKEND);
    assertThat(run.quantity("b").value()).isCloseTo(Math.cos(2), within(1e-5));
    assertThat(run.snapshots()).extracting(Snapshot::time).containsExactly(0.0, 0.5, 1.0, 1.5, 2.0);
  }

  /** The boxes have one, three and five cells a side. */
  @ParameterizedTest
  @ValueSource(ints = {108, 600, 2500})
  void theListMissesNoPair(int count) {
    Trajectory run = brief(LennardJones.lattice(count, 0.8).temperature(3)).solve(BACKEND);
    double box = run.box().orElseThrow();
    Table history = run.path();
    for (int frame : new int[] {7, 20}) {
      double[] places = run.snapshots().get(frame).positions();
      double sum = 0;
      for (int i = 0; i < places.length; i += 3) {
        for (int j = 0; j < i; j += 3) {
          double square = 0;
          for (int axis = 0; axis < 3; axis++) {
            double gap = Math.abs(places[i + axis] - places[j + axis]) % box;
            square += Math.min(gap, box - gap) * Math.min(gap, box - gap);
          }
          sum += square < 6.25 ? potential(Math.sqrt(square)) - potential(2.5) : 0;
        }
      }
      assertThat(history.column("potential_energy")[5 * frame])
          .isCloseTo(sum / count, within(1e-11));
    }
    assertThat(history.column("temperature")[0]).isCloseTo(3, within(1e-12));
    assertThat(run.quantity("energy_drift").value()).isCloseTo(0, within(2e-3));
    assertThat(run.quantity("momentum").value()).isLessThan(1e-10);
  }

  private static double potential(double distance) {
    return 4 * (Math.pow(distance, -12) - Math.pow(distance, -6));
  }

  @Test
  void thePressureOfACrystalIsTheSlopeOfItsEnergy() {
    Table[] runs =
        DoubleStream.of(0.9999, 1, 1.0001)
            .mapToObj(
                density ->
                    brief(LennardJones.lattice(256, density).temperature(0)).solve(BACKEND).path())
            .toArray(Table[]::new);
    assertThat(runs[1].column("pressure")[0])
        .isCloseTo(
            (runs[2].column("energy")[0] - runs[0].column("energy")[0]) / 2e-4, within(1e-5));
  }

  @Test
  void pairsAreSpreadEvenlyAfar() {
    double[] g =
        MolecularDynamics.fluid(LennardJones.lattice(512, 0.5).temperature(3).cutoff(1.12))
            .analysis(Analysis.until(3).step(0.004))
            .solve(BACKEND)
            .radialDistribution()
            .column("g");
    assertThat(g[15]).isZero();
    assertThat(Arrays.stream(g, 70, 100).average().orElseThrow()).isCloseTo(1, within(0.01));
  }

  @Test
  void aStepThatIsTooLongEndsTheRun() {
    Trajectory run =
        MolecularDynamics.fluid(LennardJones.lattice(108, 0.8))
            .analysis(Analysis.until(50).step(0.1))
            .attempt(BACKEND);
    assertThat(run.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(run.warnings().get(0)).contains("blows up after t =");
  }

  @Test
  void badInputIsRefused() {
    assertThatThrownBy(
            () ->
                brief(LennardJones.at(new double[] {0.1, 1, 1, 3, 3, 3, 5.9, 1, 1}, 6))
                    .solve(BACKEND))
        .hasMessageContaining("particles 1 and 3 overlap");
    assertThatThrownBy(() -> brief(LennardJones.lattice(1000, 5)).solve(BACKEND))
        .hasMessageContaining("overlap");
    assertThatThrownBy(() -> brief(LennardJones.lattice(8, 0.8)).solve(BACKEND))
        .hasMessageContaining("half the side");
    assertThatThrownBy(() -> LennardJones.lattice(8, -1))
        .hasMessageContaining("density must be positive");
    assertThatThrownBy(() -> LennardJones.lattice(8, 1).temperature(-1))
        .hasMessageContaining("temperature");
    assertThatThrownBy(
            () ->
                MolecularDynamics.system(Map.of("q", Formula.parse("-q_t")))
                    .analysis(Analysis.until(1).step(0.1))
                    .solve(BACKEND))
        .hasMessageContaining("not on their rates");
    assertThatThrownBy(
            () ->
                MolecularDynamics.system(Map.of("q", Formula.parse("1 / q")))
                    .analysis(Analysis.until(1).step(0.1))
                    .solve(BACKEND))
        .hasMessageContaining("not a finite number");
  }

  @Test
  void nothingThatWasNotMeasuredIsReported() {
    Trajectory run = brief(LennardJones.lattice(108, 0.8)).solve(BACKEND);
    assertThat(run.residual()).isNaN();
    assertThat(run.solver()).isEqualTo(LinearSolver.NONE);
    assertThat(run.quantity("energy_drift").error()).isPositive().isLessThan(0.01);
    Quantity momentum = run.quantity("momentum");
    assertThat(momentum.error()).isGreaterThanOrEqualTo(momentum.value()).isLessThan(1e-11);
  }

  /** Each is a unit impulse at t = 0.5031, so x = sin(t - 0.5031) from then on. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "if(0.50305 < t < 0.50315, 1e4, 0)",
        "1e4 * exp(-((t - 0.5031) / 1e-4)^2) / sqrt(pi)"
      })
  void aKickWithinAStepIsFelt(String force) {
    Quantity end =
        MolecularDynamics.system(Map.of("x", Formula.parse(force + " - x")))
            .analysis(Analysis.until(2).step(0.01))
            .solve(BACKEND)
            .quantity("x");

    assertThat(end.value())
        .isCloseTo(Math.sin(2 - 0.5031), within(Math.min(1e-3, 3 * end.error())));
  }
}
