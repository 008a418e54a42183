package org.irbf.verification;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ErrorsTest {
  @Test
  void aMissingValueFailsItsCheck() {
    double[] ours = {1, Double.NaN};
    double[] exact = {1, 2};
    assertThat(Check.below("", Errors.relative(ours, exact), 1).passed()).isFalse();
    assertThat(Check.below("", Errors.largest(ours, exact), 1).passed()).isFalse();
    assertThat(Errors.relative(ours, exact, k -> k == 0)).isZero();
  }
}
