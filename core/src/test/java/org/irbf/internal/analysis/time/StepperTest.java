package org.irbf.internal.analysis.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.irbf.internal.analysis.DynamicSystem;
import org.irbf.internal.analysis.ExplicitSteps;
import org.irbf.internal.analysis.SmallSystem;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.DeviceFixture;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.cpu.CpuDevice;
import org.irbf.internal.feature.Events;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every stepper, on equations whose solution is known, from t = 0 to 2. */
class StepperTest extends DeviceFixture {
  private static final double END = 2;

  enum Rule {
    EULER,
    BDF,
    TRAPEZOID,
    RUNGE_KUTTA,
    EXPLICIT
  }

  /** Equations with their solution. Those of second order start from rest. */
  private record Problem(
      int timeOrder, SmallSystem.Residual equations, DoubleFunction<double[]> exact) {}

  /** Nonlinear, and with t in it. */
  private static final Problem RICCATI =
      new Problem(
          1,
          (x, rate, second, t) -> new double[] {rate[0] + Math.cos(t) * x[0] * x[0]},
          t -> new double[] {1 / (1 + Math.sin(t))});

  /** Prothero and Robinson's (1974), with a time scale of 1e-6. */
  private static final Problem STIFF =
      new Problem(
          1,
          (x, rate, second, t) -> new double[] {rate[0] + Math.sin(t) + 1e6 * (x[0] - Math.cos(t))},
          t -> new double[] {Math.cos(t)});

  /** x' = -y, under the constraint y = x^2. */
  private static final Problem CONSTRAINED =
      new Problem(
          1,
          (x, rate, second, t) -> new double[] {rate[0] + x[1], x[1] - x[0] * x[0]},
          t -> new double[] {1 / (1 + t), 1 / ((1 + t) * (1 + t))});

  /** A damped spring. */
  private static final Problem SPRING =
      new Problem(
          2,
          (x, rate, second, t) -> new double[] {second[0] + rate[0] + 4.25 * x[0]},
          t -> new double[] {Math.exp(-t / 2) * (Math.cos(2 * t) + Math.sin(2 * t) / 4)});

  /** x = 1 / (1 - t) ends at t = 1. */
  private static final Problem BLOW_UP =
      new Problem(
          1,
          (x, rate, second, t) -> new double[] {rate[0] - x[0] * x[0]},
          t -> new double[] {1 / (1 - t)});

  private Optional<UnaryOperator<double[]>> renewalAtOne = Optional.empty();

  @Override
  protected Device open() {
    return CpuDevice.java(1);
  }

  /** The one place that builds a stepper: with so many fixed steps, or with 0 and a tolerance. */
  private Stepper stepper(Rule rule, DynamicSystem system, long count, double tolerance) {
    Timeline times = new Timeline(0, END, count, Events.NONE);
    int highest = count == 0 ? BackwardDifferences.HIGHEST_ORDER : 2;
    return switch (rule) {
      case EULER -> new BackwardDifferences(arena, system, times, 1, tolerance);
      case BDF -> new BackwardDifferences(arena, system, times, highest, tolerance);
      case TRAPEZOID -> new OneStepRule(arena, system, times, 2);
      case RUNGE_KUTTA -> new OneStepRule(arena, system, times, 4);
      case EXPLICIT ->
          new ExplicitRule(
              arena,
              system,
              times.with(0),
              new ExplicitSteps() {
                @Override
                public long count() {
                  return count;
                }

                @Override
                public Optional<UnaryOperator<double[]>> renewal(double from, double to) {
                  return renewalAtOne.filter(renewal -> from <= 1 && 1 < to);
                }
              });
    };
  }

  /** A run, which has gone as far as it could. */
  private final class Run {
    final Stepper stepper;

    /** The largest error at the end of any step. */
    double error;

    /** The largest errors of the state and of its rate in the middle of the last step. */
    double errorBetween;

    double rateErrorBetween;

    Run(Rule rule, Problem problem, long count, double tolerance, double... start) {
      int size = start.length;
      stepper =
          stepper(
              rule,
              new SmallSystem(arena, size, problem.timeOrder(), problem.equations()),
              count,
              tolerance);
      assertThat(stepper.begin(new TimeLevel(0, start, new double[size]))).isTrue();
      while (time() < END && stepper.advance()) {
        error = Math.max(error, distance(state(), problem.exact().apply(time())));
      }
      Matrix both = arena.matrix(size, 2);
      double middle = (stepper.times[0] + stepper.times[1]) / 2;
      stepper.stateAt(middle, both);
      errorBetween = distance(device.download(both.column(0)), problem.exact().apply(middle));
      double rate =
          (problem.exact().apply(middle + 1e-5)[0] - problem.exact().apply(middle - 1e-5)[0])
              / 2e-5;
      rateErrorBetween = Math.abs(device.download(both.column(1))[0] - rate);
    }

    double time() {
      return stepper.times[0];
    }

    double[] state() {
      return device.download(stepper.state(stepper.latest()));
    }
  }

  private static double distance(double[] ours, double[] exact) {
    return IntStream.range(0, ours.length)
        .mapToDouble(k -> Math.abs(ours[k] - exact[k]))
        .max()
        .orElseThrow();
  }

  private Run finished(Rule rule, Problem problem, long count, double tolerance) {
    Run run = new Run(rule, problem, count, tolerance, problem.exact().apply(0));
    assertThat(run.time()).isEqualTo(END);
    return run;
  }

  private Run fixed(Rule rule, Problem problem, long count) {
    Run run = finished(rule, problem, count, 0);
    assertThat(run.stepper.steps).isEqualTo(count);
    return run;
  }

  private Run controlled(Problem problem, double tolerance) {
    return finished(Rule.BDF, problem, 0, tolerance);
  }

  private double order(Rule rule, Problem problem, long count) {
    return Math.log(fixed(rule, problem, count).error / fixed(rule, problem, 2 * count).error)
        / Math.log(2);
  }

  @ParameterizedTest
  @CsvSource({"EULER,100,1", "BDF,100,2", "TRAPEZOID,20,2", "RUNGE_KUTTA,20,4", "EXPLICIT,20,4"})
  void fixedStepsHaveTheirOrder(Rule rule, long count, int order) {
    assertThat(order(rule, RICCATI, count)).isCloseTo(order, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"EULER,100,1", "BDF,100,2", "TRAPEZOID,20,2", "RUNGE_KUTTA,20,4"})
  void theyKeepItUnderAConstraint(Rule rule, long count, int order) {
    assertThat(order(rule, CONSTRAINED, count)).isCloseTo(order, within(0.2));
  }

  /** Runge-Kutta steps are refused for equations of second order in time. */
  @ParameterizedTest
  @CsvSource({"EULER,100,1", "BDF,100,2", "TRAPEZOID,20,2"})
  void theyKeepItAtSecondOrderInTime(Rule rule, long count, int order) {
    assertThat(order(rule, SPRING, count)).isCloseTo(order, within(0.2));
  }

  @ParameterizedTest
  @EnumSource(names = {"EULER", "BDF", "TRAPEZOID", "RUNGE_KUTTA"})
  void aStartThatBreaksTheConstraintIsMended(Rule rule) {
    double[] end = new Run(rule, CONSTRAINED, 20, 0, 1, 7).state();
    assertThat(end).containsExactly(fixed(rule, CONSTRAINED, 20).state(), within(1e-6));
    assertThat(end[1]).isCloseTo(end[0] * end[0], within(1e-7));
  }

  @ParameterizedTest
  @EnumSource(names = {"EULER", "BDF", "TRAPEZOID"})
  void implicitStepsMayBeFarLongerThanAStiffTimeScale(Rule rule) {
    assertThat(fixed(rule, STIFF, 20).error).isLessThan(1e-6);
  }

  @Test
  void explicitStepsThatAreUnstableStop() {
    assertThat(new Run(Rule.EXPLICIT, STIFF, 40, 0, 1).time()).isLessThan(END);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-7, 1e-9})
  void controlledStepsFollowTheTolerance(double tolerance) {
    for (Problem problem : Arrays.asList(RICCATI, STIFF, CONSTRAINED, SPRING)) {
      Run run = controlled(problem, tolerance);
      // The tolerance is that of one step.
      assertThat(run.error).isLessThan(run.stepper.steps * tolerance);
      assertThat(run.stepper.steps).isLessThan(250);
    }
  }

  @Test
  void controlledStepsResolveAFastStartAndThenGrow() {
    Problem layer =
        new Problem(1, STIFF.equations(), t -> new double[] {Math.cos(t) + Math.exp(-1e6 * t)});
    Run run = controlled(layer, 1e-6);
    assertThat(run.error).isLessThan(3e-5);
    assertThat(run.stepper.steps).isLessThan(300);
  }

  @Test
  void controlledStepsStopWhereTheSolutionEnds() {
    assertThat(new Run(Rule.BDF, BLOW_UP, 0, 1e-6, 1).time()).isCloseTo(1, within(1e-3));
  }

  @Test
  void aFixedStepWithNoSolutionFails() {
    assertThat(new Run(Rule.EULER, BLOW_UP, 20, 0, 1).time()).isLessThan(1);
  }

  @ParameterizedTest
  @EnumSource
  void theStateBetweenStepsIsAsGoodAsAtThem(Rule rule) {
    Run run = fixed(rule, RICCATI, 40);
    assertThat(run.errorBetween).isLessThan(2 * run.error);
    assertThat(run.rateErrorBetween).isLessThan(rule == Rule.EULER ? 0.03 : 0.01);
  }

  /** 1 / x - sin(t) is constant, except at the renewal. */
  @Test
  void anExplicitRunGoesOnFromARenewedState() {
    renewalAtOne = Optional.of(x -> new double[] {1 / (1 / x[0] + 2)});
    assertThat(fixed(Rule.EXPLICIT, RICCATI, 40).state()[0])
        .isCloseTo(1 / (3 + Math.sin(END)), within(1e-7));
  }
}
