package org.irbf.internal.roots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RootsTest {
  @Test
  void findsARootToRoundingErrorAtAnyScale() {
    for (double scale : new double[] {1e-200, -1, 1e200}) {
      assertThat(Roots.between(x -> scale * Math.cos(x), 0, 2))
          .isCloseTo(Math.PI / 2, within(1e-15));
    }
    assertThat(Roots.between(x -> Math.pow(x - 0.3, 3), 0, 1)).isCloseTo(0.3, within(1e-15));
  }

  @Test
  void takesTheNearerEndWithoutAChangeOfSign() {
    assertThat(Roots.between(x -> x + 1e-17, 0, 1)).isZero();
    assertThat(Roots.between(x -> x - 1, 0, 1)).isEqualTo(1);
  }

  @Test
  void solvesALinearFunctionInOneEvaluationIfItsEndsAreKnown() {
    List<Double> tried = new ArrayList<>();
    Roots.between(
        x -> {
          tried.add(x);
          return x - 0.25;
        },
        0,
        -0.25,
        1,
        0.75,
        1e-12);
    assertThat(tried).containsExactly(0.25);
  }

  @Test
  void stopsWhereTheFunctionHasNoValue() {
    assertThat(Roots.between(x -> x < 0.2 ? -1 : x > 0.3 ? 9 : Double.NaN, 0, 1))
        .isBetween(0.2, 0.3);
  }

  @Test
  void bracketsAJumpFromEitherSide() {
    assertThat(Roots.bisect(x -> x < 0.3, 0, 1, 60))
        .isEqualTo(new Roots.Bracket(Math.nextDown(0.3), 0.3));
    assertThat(Roots.bisect(x -> x > 0.3, 1, 0, 60))
        .isEqualTo(new Roots.Bracket(Math.nextUp(0.3), 0.3));
  }
}
