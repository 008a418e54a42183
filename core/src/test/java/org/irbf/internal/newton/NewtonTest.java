package org.irbf.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.irbf.internal.analysis.SmallSystem;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.DeviceFixture;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.cpu.CpuDevice;
import org.junit.jupiter.api.Test;

class NewtonTest extends DeviceFixture {
  private static final Newton.Goal TIGHT =
      Newton.Goal.within(1e-13).inSteps(30).dampedTo(1.0 / 1024);

  /** A circle and a parabola, which meet at (0.6, 0.8). */
  private static final UnaryOperator<double[]> CURVES =
      x -> new double[] {x[0] * x[0] + x[1] * x[1] - 1, x[1] - x[0] * x[0] - 0.44};

  /** Full steps overshoot ever further from beyond 1.39. */
  private static final UnaryOperator<double[]> ARCTANGENT = x -> new double[] {Math.atan(x[0])};

  private final List<Double> distances = new ArrayList<>();
  private double[] found;

  @Override
  protected Device open() {
    return CpuDevice.java(1);
  }

  private Newton.Result solve(
      UnaryOperator<double[]> equations, Newton.Goal goal, double... start) {
    SmallSystem system =
        new SmallSystem(arena, start.length, 0, (x, rate, second, t) -> equations.apply(x));
    Matrix x = arena.vector(start);
    Newton.Result result =
        new Newton(arena, system, (distance, steps) -> distances.add(distance)).solve(x, goal);
    found = device.download(x);
    return result;
  }

  /** With one unknown GMRES is exact, so e' = e^2 f'' / (2 f') = e^2 / (2 x). */
  @Test
  void convergesQuadratically() {
    double before = 1.5;
    for (int steps = 1; steps <= 3; steps++) {
      solve(x -> new double[] {x[0] * x[0] - 2}, Newton.Goal.within(1e-15).inSteps(steps), 1.5);
      double expected = Math.pow(before - Math.sqrt(2), 2) / (2 * before);
      assertThat((found[0] - Math.sqrt(2)) / expected).isCloseTo(1, within(1e-3));
      before = found[0];
    }
  }

  @Test
  void solvesASystemInAFewSteps() {
    Newton.Result result = solve(CURVES, TIGHT, 1, 1);
    assertThat(result.converged()).isTrue();
    assertThat(found).containsExactly(new double[] {0.6, 0.8}, within(1e-13));
    assertThat(result.steps()).isLessThanOrEqualTo(7);
    assertThat(distances)
        .hasSize(result.steps())
        .isSortedAccordingTo((a, b) -> Double.compare(b, a));
  }

  @Test
  void theDistanceThatItReportsIsNearTheTrueOne() {
    Newton.Result result = solve(CURVES, Newton.Goal.within(1e-3).inSteps(30), 1, 1);
    double distance = Math.hypot(found[0] - 0.6, found[1] - 0.8);
    assertThat(result.distance()).isLessThan(1e-3).isBetween(distance / 2, 2 * distance);
  }

  @Test
  void theScaleOfAnEquationDoesNotMatter() {
    int steps = solve(CURVES, TIGHT, 1, 1).steps();
    Newton.Result scaled =
        solve(
            x -> new double[] {1e-12 * CURVES.apply(x)[0], 1e9 * CURVES.apply(x)[1]}, TIGHT, 1, 1);
    assertThat(scaled.steps()).isEqualTo(steps);
    assertThat(found).containsExactly(new double[] {0.6, 0.8}, within(1e-13));
  }

  @Test
  void theLineSearchConvergesWhereFullStepsDiverge() {
    assertThat(solve(ARCTANGENT, Newton.Goal.within(1e-13).inSteps(30), 10).converged()).isFalse();
    assertThat(found).containsExactly(10);
    assertThat(solve(ARCTANGENT, TIGHT, 10).converged()).isTrue();
    assertThat(found[0]).isCloseTo(0, within(1e-13));
  }

  @Test
  void theLineSearchBacksOutOfWhereTheEquationsAreUndefined() {
    assertThat(solve(x -> new double[] {Math.log(x[0])}, TIGHT, 20).converged()).isTrue();
    assertThat(found[0]).isCloseTo(1, within(1e-13));
  }

  @Test
  void reportsThatThereIsNoRoot() {
    Newton.Result result = solve(x -> new double[] {x[0] * x[0] + 1}, TIGHT, 3);
    assertThat(result.converged()).isFalse();
    assertThat(result.distance()).isGreaterThan(0.1);
    assertThat(Math.abs(found[0])).isLessThan(3);
  }

  @Test
  void reportsThatItsStepsRanOut() {
    Newton.Result result = solve(CURVES, Newton.Goal.within(1e-13).inSteps(2), 1, 1);
    assertThat(result.converged()).isFalse();
    assertThat(result.steps()).isEqualTo(2);
  }

  @Test
  void reportsASingularJacobianAndAnUndefinedStart() {
    Newton.Result singular = solve(x -> new double[] {x[0] - 1, x[0] - 2}, TIGHT, 0, 0);
    assertThat(singular.converged()).isFalse();
    assertThat(singular.distance()).isInfinite();
    assertThat(solve(x -> new double[] {Math.sqrt(x[0]) - 1}, TIGHT, -1).converged()).isFalse();
  }

  @Test
  void takesNoStepFromTheSolution() {
    Newton.Result result = solve(x -> new double[] {x[0] * x[0] - 4}, TIGHT, 2);
    assertThat(result.converged()).isTrue();
    assertThat(result.steps()).isZero();
  }
}
