package org.irbf.internal.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.cpu.CpuDevice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineOperatorTest {
  private static final Device DEVICE = CpuDevice.openBlas(2);

  /** Derivative k of sin(3 x + 1). */
  private static double wave(int k, double x) {
    return Math.pow(3, k) * Math.sin(3 * x + 1 + k * Math.PI / 2);
  }

  private static double[] data(Line line) {
    return IntStream.range(0, line.size())
        .mapToDouble(i -> wave(line.derivative(i), line.nodes()[line.node(i)]))
        .toArray();
  }

  /** The largest relative error, leaving out a share of the line at each end. */
  private static double error(Basis basis, int order, Line line, int derivative, double margin) {
    double[] found = LineOperator.atNodes(DEVICE, basis, order, line).apply(derivative, data(line));
    double worst = 0;
    for (int i = (int) (margin * found.length); i < (1 - margin) * found.length; i++) {
      worst = Math.max(worst, Math.abs(found[i] - wave(derivative, line.nodes()[i])));
    }
    return worst / Math.pow(3, derivative);
  }

  @ParameterizedTest
  @CsvSource({"1,0,1e-12", "2,0,1e-10", "2,1,1e-10", "4,1,1e-6", "4,2,1e-6"})
  void chebyshevIsSpectrallyAccurate(int order, int ends, double tolerance) {
    assertThat(
            error(Basis.chebyshev(), order, new Line(Line.stretched(-1, 2, 29, 1), ends), order, 0))
        .isLessThan(tolerance);
  }

  @Test
  void chebyshevTakesHighOrders() {
    assertThat(error(Basis.chebyshev(), 8, new Line(Line.stretched(-1, 2, 25, 1), 0), 8, 0.3))
        .isLessThan(1e-6);
  }

  @Test
  void chebyshevWorksOnAFewUniformNodes() {
    assertThat(error(Basis.chebyshev(), 2, new Line(Line.stretched(0, 1, 13, 0), 1), 2, 0))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @CsvSource({"2,0,0", "2,1,0", "2,1,0.9", "3,1,0.5", "4,1,0", "4,2,0.9", "6,3,0", "8,0,0"})
  void multiquadricsConvergeAtSecondOrderOrBetter(int order, int ends, double stretch) {
    double coarse =
        error(
            Basis.multiquadric(), order, new Line(Line.stretched(0, 2, 21, stretch), ends), 2, 0.3);
    double fine =
        error(
            Basis.multiquadric(), order, new Line(Line.stretched(0, 2, 41, stretch), ends), 2, 0.3);
    assertThat(fine).isLessThan(coarse / 3.5).isLessThan(1e-3);
  }

  /** The conversion matrices here have conditions past 1e16. */
  @Test
  void multiquadricsKeepTheirAccuracyOnFineGrids() {
    double coarse =
        error(Basis.multiquadric(), 2, new Line(Line.stretched(0, 1, 257, 0.9), 1), 2, 0.3);
    assertThat(error(Basis.multiquadric(), 2, new Line(Line.stretched(0, 1, 1025, 0.9), 1), 2, 0.3))
        .isLessThan(coarse / 15);
    assertThat(error(Basis.multiquadric(), 8, new Line(Line.stretched(0, 2, 61, 0), 0), 2, 0.3))
        .isLessThan(1e-9);
  }

  @Test
  void interpolatesBetweenNodes() {
    Line line = new Line(Line.stretched(5, 6, 41, 0.5), 1);
    double[] points = {5.01, 5.333, 5.99};
    LineOperator operator = LineOperator.at(DEVICE, Basis.multiquadric(), 4, line, points);
    for (int k = 0; k <= 1; k++) {
      int derivative = k;
      assertThat(operator.apply(k, data(line)))
          .containsExactly(
              Arrays.stream(points).map(x -> wave(derivative, x)).toArray(), within(1e-6));
    }
  }

  @Test
  void aMirroredLineHasTheMirroredOperator() {
    double[] matrix =
        LineOperator.atNodes(
                DEVICE, Basis.multiquadric(), 2, new Line(Line.stretched(3, 4, 33, 0.9), 0))
            .matrix(1);
    for (int k = 0; k < matrix.length; k++) {
      assertThat(matrix[k]).isCloseTo(-matrix[matrix.length - 1 - k], within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({"1,0", "2,0", "2,1", "3,1", "4,1", "4,2"})
  void finiteDifferencesAreExactForPolynomialsOfTheirDegree(int derivative, int ends) {
    Line line = new Line(Line.stretched(1, 2, 9, 0.8), ends);
    int degree = derivative + derivative % 2;
    DoubleBinaryOperator power =
        (k, x) ->
            IntStream.range(0, (int) k).mapToDouble(i -> degree - i).reduce(1, (a, b) -> a * b)
                * Math.pow(x, degree - k);
    double[] data =
        IntStream.range(0, line.size())
            .mapToDouble(i -> power.applyAsDouble(line.derivative(i), line.nodes()[line.node(i)]))
            .toArray();
    for (int node = 0; node < 9; node++) {
      assertThat(Stencil.difference(line, node, derivative).apply(data, 0, 1))
          .isCloseTo(power.applyAsDouble(derivative, line.nodes()[node]), within(1e-7));
    }
  }

  @Test
  void theLogarithmHasThirtyDigits() {
    BigDecimal lnTen = new BigDecimal("2.302585092994045684017991454684364208");
    assertThat(Logarithm.of(DD.of(10)).bigDecimalValue().subtract(lnTen).abs())
        .isLessThan(new BigDecimal("1e-29"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.5, 0.062501, 0.7777})
  void aRunningIntegralPassesAJump(double at) {
    RunningIntegral integral = new RunningIntegral(x -> x < at ? Math.cos(x) : 0, 0, 1);
    assertThat(integral.total()).isCloseTo(Math.sin(at), within(1e-12));
    assertThat(integral.upTo(0.05)).isCloseTo(Math.sin(0.05), within(1e-14));
  }
}
