package org.irbf.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class FitTest {
  private static final Backend BACKEND = Backends.named("auto");

  @AfterAll
  static void close() {
    BACKEND.close();
  }

  @Test
  void scatteredValuesGiveTheFunctionAndItsDerivatives() {
    Random random = new Random(1);
    double[] x = random.doubles(500, 100, 102).toArray();
    double[] y = random.doubles(500, -1, 1).toArray();
    double[] values =
        IntStream.range(0, 500).mapToDouble(k -> Math.sin(x[k]) * Math.exp(y[k])).toArray();
    FittedFunction fit = Fit.of(x, y, values).solve(BACKEND);
    assertThat(fit.at(x[7], y[7])).isCloseTo(values[7], within(1e-10));
    assertThat(fit.at(101, 0.2)).isCloseTo(Math.sin(101) * Math.exp(0.2), within(1e-5));
    assertThat(fit.derivative(1, 1).at(101, 0.2))
        .isCloseTo(Math.cos(101) * Math.exp(0.2), within(5e-3));
  }

  @Test
  void crossValidationFindsTheNoise() {
    Random random = new Random(2);
    double[] x = IntStream.range(0, 300).mapToDouble(k -> k % 150 / 15.0).toArray();
    FittedFunction fit =
        Fit.of(x, Arrays.stream(x).map(at -> Math.sin(at) + 0.1 * random.nextGaussian()).toArray())
            .crossValidated()
            .solve(BACKEND);
    assertThat(fit.misfit()).isCloseTo(0.1, within(0.015));
    assertThat(fit.derivative(1, 0).at(5)).isCloseTo(Math.cos(5), within(0.15));
  }

  @Test
  void pointsThatCannotDetermineAFitAreRefused() {
    double[] line = {0, 1, 2, 3, 4};
    assertThatThrownBy(() -> Fit.of(new double[] {0, 1, 2, 1, 4}, line).solve(BACKEND))
        .hasMessageContaining("points 2 and 4 are duplicates");
    assertThatThrownBy(() -> Fit.of(line, line, line).solve(BACKEND))
        .hasMessageContaining("one straight line");
    assertThatThrownBy(() -> Fit.of(line, new double[] {0, 1, Double.NaN, 3, 4}))
        .hasMessageContaining("point 3");
  }
}
