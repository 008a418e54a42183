package org.irbf.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.irbf.internal.analysis.PathFollower.End;
import org.junit.jupiter.api.Test;

class PathFollowerTest {
  /** A straight line from 0 to a target, on which steps of over twice the ideal length fail. */
  private static final class Line implements PathFollower.Path {
    private final double target;
    private final DoubleUnaryOperator ideal;
    private final List<Double> steps = new ArrayList<>();
    private double stopAt = Double.POSITIVE_INFINITY;
    private double place;
    private double trial;

    Line(double target, DoubleUnaryOperator ideal) {
      this.target = target;
      this.ideal = ideal;
    }

    @Override
    public double remaining() {
      return target - place;
    }

    @Override
    public double longestStep() {
      return 1;
    }

    @Override
    public OptionalDouble attempt(double length, boolean lands) {
      trial = lands ? target : place + length;
      double ratio = ideal.applyAsDouble(trial) / length;
      return ratio < 0.5 ? OptionalDouble.empty() : OptionalDouble.of(ratio);
    }

    @Override
    public Optional<End> accept(boolean landed) {
      steps.add(trial - place);
      place = trial;
      if (place >= stopAt) {
        return Optional.of(End.STOPPED);
      }
      return landed ? Optional.of(End.ARRIVED) : Optional.empty();
    }
  }

  @Test
  void landsOnTheTargetInEqualSteps() {
    Line line = new Line(3.3, place -> 100);
    assertThat(PathFollower.follow(line, 1, 1e-3, 100)).isEqualTo(End.ARRIVED);
    assertThat(line.place).isEqualTo(3.3);
    assertThat(line.steps).hasSize(4).allSatisfy(s -> assertThat(s).isCloseTo(0.825, within(1e-9)));
  }

  @Test
  void stretchesAStepRatherThanLeaveASliver() {
    Line line = new Line(1.1, place -> 100);
    PathFollower.follow(line, 1, 1e-3, 100);
    assertThat(line.steps).containsExactly(1.1);
  }

  @Test
  void doublesStepsUpToTheLongestAndStallsWhenTheyRunOut() {
    Line line = new Line(Double.POSITIVE_INFINITY, place -> 100);
    assertThat(PathFollower.follow(line, 0.25, 1e-3, 4)).isEqualTo(End.STALLED);
    assertThat(line.steps).containsExactly(0.25, 0.5, 1.0, 1.0);
  }

  @Test
  void slowsDownForAHardStretchAndSpeedsUpAfterIt() {
    Line line = new Line(10, place -> 0.01 + Math.abs(place - 3) / 2);
    assertThat(PathFollower.follow(line, 1, 1e-3, 100)).isEqualTo(End.ARRIVED);
    assertThat(line.steps).anyMatch(step -> step < 0.2);
    assertThat(line.steps.get(line.steps.size() - 1)).isGreaterThan(0.7);
  }

  @Test
  void stallsJustBeforeAPlaceThatNoStepPasses() {
    Line line = new Line(10, place -> place < 2.5 ? 100 : 0);
    assertThat(PathFollower.follow(line, 1, 1e-3, 100)).isEqualTo(End.STALLED);
    assertThat(line.place).isBetween(2.495, 2.5);
  }

  @Test
  void endsWhereThePathSaysSo() {
    Line line = new Line(10, place -> 100);
    line.stopAt = 2;
    assertThat(PathFollower.follow(line, 1, 1e-3, 100)).isEqualTo(End.STOPPED);
    assertThat(line.place).isEqualTo(2);
  }
}
