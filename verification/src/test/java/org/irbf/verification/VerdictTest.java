package org.irbf.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.irbf.result.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  private static boolean passes(Check check, double recorded) {
    return new Verdict(List.of(check), Map.of(check.label(), recorded)).passed();
  }

  @ParameterizedTest
  @CsvSource({
    "2.9e-6,1e-6,true",
    "3.1e-6,1e-6,false",
    "0,1e-6,true",
    "NaN,1e-6,false",
    "9e-10,1e-11,true",
    "2e-9,1e-11,false",
    "2e-7,1e-8,false",
    "9e-13,0,true",
    "2e-12,0,false",
    "0.011,0.009,false"
  })
  void anErrorMayTripleAndOneOfRoundingGrowMore(double ours, double recorded, boolean passes) {
    assertThat(passes(Check.below("error", ours, 0.01), recorded)).isEqualTo(passes);
  }

  @Test
  void aValueIsHeldOnBothSidesOfItsReference() {
    assertThat(passes(Check.relative("K", 1.998, 2, 0.05), 2.001)).isTrue();
    assertThat(passes(Check.relative("K", 1.996, 2, 0.05), 2.001)).isFalse();
    assertThat(passes(Check.relative("K", 2.004, 2, 0.05), 2.001)).isFalse();
    assertThat(passes(Check.relative("K", 2.004, 2, 0.05).withScatter(0.01), 2.001)).isTrue();
  }

  @Test
  void anOrderMayRiseButHardlyFall() {
    assertThat(passes(Check.order("order", 7, 3, 12), 5)).isTrue();
    assertThat(passes(Check.order("order", 4.8, 3, 12), 5)).isTrue();
    assertThat(passes(Check.order("order", 4.6, 3, 12), 5)).isFalse();
  }

  @Test
  void aNumberInARangeStaysWhereItWas() {
    assertThat(passes(Check.between("ratio", 1.24, 1, 2), 1.2)).isTrue();
    assertThat(passes(Check.between("ratio", 1.3, 1, 2), 1.2)).isFalse();
    assertThat(passes(Check.between("ratio", 1.1, 1, 2), 1.2)).isFalse();
  }

  @Test
  void checksAndLimitsMustPairOff() {
    Check check = Check.below("error", 0, 1);
    Verdict unlimited = new Verdict(List.of(check), Map.of());
    assertThat(unlimited.passed()).isFalse();
    assertThat(unlimited.meetsReferences()).isTrue();
    assertThat(new Verdict(List.of(check), Map.of("error", 0.0, "gone", 0.0)).passed()).isFalse();
    assertThat(new Verdict(List.of(check, check), Map.of("error", 0.0)).passed()).isFalse();
    assertThat(new Verdict(List.of(), Map.of()).passed()).isFalse();
  }

  /** The true error is 1e-5. */
  @ParameterizedTest
  @CsvSource({"3e-6,false", "4e-6,true", "1e-3,true", "0.1,false", "Infinity,false", "NaN,false"})
  void anEstimateMustBeNeitherTooSmallNorFarTooLarge(double estimate, boolean passes) {
    List<Check> checks =
        Check.honest(new Quantity("u", 1.00001, estimate), 1, 0).withEstimate().toList();
    assertThat(new Verdict(checks, Map.of()).meetsReferences()).isEqualTo(passes);
  }

  @Test
  void anEstimateHasItsOwnRegressionLimit() {
    List<Check> checks =
        Check.honest(new Quantity("u", 1.00001, 1e-4), 1, 0).withEstimate().toList();
    assertThat(passes(checks.get(1), 5e-5)).isTrue();
    assertThat(passes(checks.get(1), 2e-5)).isFalse();
  }
}
