package org.irbf.internal.analysis.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.irbf.internal.analysis.GridResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorEstimateTest {
  /** Refined by ratios that differ, as the Chebyshev scheme's first grids are. */
  private static final int[] UNEVEN = {17, 25, 33, 41};

  private static List<GridResult> answers(
      DoubleUnaryOperator fieldError, DoubleUnaryOperator error, int... grids) {
    return Arrays.stream(grids)
        .mapToObj(nodes -> MadeUpAnswers.on(nodes, fieldError, error))
        .toList();
  }

  private static double estimate(double assured, DoubleUnaryOperator error, int... grids) {
    return ErrorEstimate.ofFinest(answers(error, error, grids), assured, 1e-4).errorOf("q");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 1.5, 2})
  void aPowerOfTheSpacingIsExtrapolatedExactly(double order) {
    DoubleUnaryOperator error = h -> Math.pow(h, order);
    assertThat(estimate(2, error, UNEVEN))
        .isCloseTo(error.applyAsDouble(1 / 40.0), withinPercentage(1));
    assertThat(estimate(2, error, 17, 33, 65))
        .isCloseTo(error.applyAsDouble(1 / 64.0), withinPercentage(1));
  }

  @Test
  void noOrderAboveTheAssuredOneIsReliedOn() {
    double change = Math.pow(32, -4) - Math.pow(64, -4);
    assertThat(estimate(2, h -> Math.pow(h, 4), 17, 33, 65))
        .isCloseTo(change / 3, withinPercentage(1));
  }

  @Test
  void oneGridSaysNothing() {
    assertThat(ErrorEstimate.ofFinest(answers(h -> 0, h -> 0, 17), 2, 1e-4).worst()).isInfinite();
  }

  @Test
  void aQuantityThatStandsStillByChanceKeepsTheErrorThatItsLastChangePredicts() {
    ErrorEstimate estimate =
        ErrorEstimate.ofFinest(
            answers(h -> h * h, h -> h > 0.05 ? 4e-3 : 1e-3, 17, 33, 65), 2, 1e-4);
    assertThat(estimate.errorOf("q")).isCloseTo(3e-3 / 4 / 3, withinPercentage(1));
  }

  @Test
  void threeGridsThatAgreeOnAHumpOfTheErrorDoNotHideIt() {
    assertThat(estimate(2, h -> h > 0.1 ? 3e-4 : 1e-6, 9, 13, 19, 27)).isGreaterThan(1e-6 / 3);
  }

  @Test
  void aQuantityThatConvergesMoreSlowlyThanItsFieldGetsItsOwnRate() {
    ErrorEstimate estimate =
        ErrorEstimate.ofFinest(
            answers(h -> Math.pow(h, 4), h -> 1e-3 * Math.sqrt(h), UNEVEN), 5, 1e-4);
    assertThat(estimate.errorOf("q")).isCloseTo(1e-3 / Math.sqrt(40), withinPercentage(1));
  }

  /** Its changes shrink on these grids, only because the ratios do. */
  @Test
  void aLogarithmHasAnUnknownError() {
    ErrorEstimate estimate =
        ErrorEstimate.ofFinest(answers(h -> h * h, h -> 1e-3 * Math.log(h), UNEVEN), 2, 1e-4);
    assertThat(estimate.errorOf("q")).isInfinite();
    assertThat(estimate.isDiverging()).isTrue();
    assertThat(estimate.worst()).isInfinite();
    assertThat(estimate.progress()).isFinite();
  }

  @Test
  void soDoAnswersThatGrowOrSwing() {
    assertThat(estimate(2, h -> 1e-5 / h, 17, 33, 65)).isInfinite();
    assertThat(estimate(2, h -> h == 1 / 32.0 ? 1e-4 : -1e-4, 17, 33, 65)).isInfinite();
  }

  @Test
  void roundingThatSwingsIsNoDivergence() {
    assertThat(estimate(2, h -> h == 1 / 32.0 ? 1e-12 : -1e-12, 17, 33, 65))
        .isBetween(1e-12, 1e-10);
  }

  @Test
  void aFinerGridGivesTheErrorOfTheOneBefore() {
    assertThat(
            ErrorEstimate.againstFiner(answers(h -> h * h, h -> h * h, 17, 33), 2, 1e-4)
                .errorOf("q"))
        .isCloseTo(1 / 256.0, withinPercentage(1));
    assertThat(
            ErrorEstimate.againstFiner(answers(h -> 1e-3 / h, h -> 1e-3 / h, 5, 9, 17, 33), 2, 1e-4)
                .errorOf("q"))
        .isInfinite();
  }

  @Test
  void whatGridsCannotShowIsAdded() {
    assertThat(
            ErrorEstimate.ofFinest(answers(h -> 0, h -> 0, 17, 33), 2, 1e-4)
                .plus(1e-3)
                .errorOf("q"))
        .isCloseTo(1e-3, withinPercentage(1));
  }
}
