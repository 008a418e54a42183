package org.irbf.laminate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.formula.Formula;
import org.irbf.geometry.Point;
import org.irbf.geometry.Polygon;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Request;
import org.irbf.method.Analysis;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Mode;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.junit.jupiter.api.Test;

class LaminatedPlateTest {
  private static final Backend BACKEND = Backends.named("openblas");
  private static final Lamina CARBON = new Lamina(140e9, 10e9, 5e9, 5e9, 3.5e9, 0.3, 1600);
  private static final double PLY = 0.01;
  private static final double LENGTH = 0.4;
  private static final double WIDTH = 0.3;

  /** Two crossed plies, whose bending stretches the middle plane. */
  private static LaminatedPlate crossed(Region region, double angle) {
    return LaminatedPlate.on(region)
        .plies(CARBON, PLY, angle, angle + 90)
        .wall("all", EdgeSupport.SIMPLY_SUPPORTED);
  }

  /**
   * Navier's load per deflection for one half wave each way, at the square of an angular frequency.
   * The energy on (u, v, rotation_x, rotation_y, w) is summed through the thickness by Gauss's
   * rule.
   */
  private static double navier(double omegaSquared) {
    double a = Math.PI / LENGTH;
    double b = Math.PI / WIDTH;
    double factor = 1 / (1 - 0.09 / 14);
    double[][] energy = new double[5][5];
    for (int point = 0; point < 4; point++) {
      boolean lower = point < 2;
      double z = PLY / 2 * ((lower ? -1 : 1) + (point % 2 * 2 - 1) / Math.sqrt(3));
      double across = factor * 3e9;
      add(energy, factor * (lower ? 140e9 : 10e9) - across, a, 0, a * z, 0, 0);
      add(energy, factor * (lower ? 10e9 : 140e9) - across, 0, b, 0, b * z, 0);
      add(energy, across, a, b, a * z, b * z, 0);
      add(energy, 5e9, b, a, b * z, a * z, 0);
      add(energy, 5.0 / 6 * (lower ? 5e9 : 3.5e9), 0, 0, 1, 0, a);
      add(energy, 5.0 / 6 * (lower ? 3.5e9 : 5e9), 0, 0, 0, 1, b);
      add(energy, -1600 * omegaSquared, 1, 0, z, 0, 0);
      add(energy, -1600 * omegaSquared, 0, 1, 0, z, 0);
      add(energy, -1600 * omegaSquared, 0, 0, 0, 0, 1);
    }
    for (int k = 0; k < 4; k++) {
      add(energy, -1 / energy[k][k], energy[k].clone());
    }
    return energy[4][4] * PLY / 2;
  }

  private static void add(double[][] energy, double modulus, double... strain) {
    for (int k = 0; k < 25; k++) {
      energy[k / 5][k % 5] += modulus * strain[k / 5] * strain[k % 5];
    }
  }

  private static double navierFrequency() {
    return Math.sqrt(
        DoubleStream.iterate(0, square -> square + navier(square) / (2 * PLY * 1600))
            .skip(20)
            .findFirst()
            .orElseThrow());
  }

  @Test
  void anUnsymmetricLayUpVibratesAsNavierFound() {
    LaminateSolution plate =
        crossed(new Rectangle(0, LENGTH, 0, WIDTH), 0)
            .analysis(Analysis.modes(1))
            .method(Method.automatic().grid(11, 11))
            .solve(BACKEND);
    assertThat(plate.omega(1).value()).isCloseTo(navierFrequency(), withinPercentage(1e-4));
    assertThat(2 * Math.PI * plate.frequency(1).value())
        .isCloseTo(navierFrequency(), withinPercentage(1e-4));
  }

  @Test
  void aLoadBendsItAsNavierFound() {
    LaminateSolution plate =
        crossed(new Rectangle(0, LENGTH, 0, WIDTH), 0)
            .load(Formula.parse("1000 * sin(pi * x / 0.4) * sin(pi * y / 0.3)"))
            .method(Method.automatic().grid(11, 11))
            .solve(BACKEND);
    assertThat(plate.quantity("w_max").value()).isCloseTo(1000 / navier(0), withinPercentage(1e-4));
    assertThat(Math.abs(plate.quantity("load_balance").value())).isLessThan(1e-3);
  }

  /** Every stiffness is then full, and no edge follows the grid. */
  @Test
  void turningThePlateWithItsFibresChangesNothing() {
    double c = Math.cos(Math.PI / 6);
    double s = 0.5;
    Region turned =
        Polygon.of(
            List.of(
                new Point(0, 0),
                new Point(c * LENGTH, s * LENGTH),
                new Point(c * LENGTH - s * WIDTH, s * LENGTH + c * WIDTH),
                new Point(-s * WIDTH, c * WIDTH)));
    LaminateSolution plate =
        crossed(turned, 30)
            .analysis(Analysis.modes(1))
            .method(Method.automatic().grid(19, 19))
            .solve(BACKEND);
    assertThat(plate.omega(1).value()).isCloseTo(navierFrequency(), withinPercentage(0.1));
  }

  @Test
  void aSpuriousEigenvalueGetsAWarningAndNoFrequency() {
    List<Mode> modes =
        List.of(
            new Mode(-1, 0, 0.01, List.of(), List.of()),
            new Mode(4, 0.001, 0.01, List.of(), List.of()),
            new Mode(9, 1, 0.01, List.of(), List.of()));
    LaminateSolution plate =
        new LaminateSolution(
            new Solution(
                new Solution.Answer(
                    Status.CONVERGED,
                    Rectangle.unit(),
                    Optional.empty(),
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    Solution.Findings.NONE.withModes(modes)),
                new Solution.Account(
                    Request.of(LaminatedPlate.MODEL).subject(),
                    "java",
                    "",
                    Scheme.IRBF,
                    LinearSolver.DENSE,
                    List.of(),
                    0,
                    List.of(),
                    List.of(),
                    0)));
    assertThat(plate.warnings())
        .singleElement()
        .asString()
        .contains("eigenvalue 1 is negative or complex");
    assertThat(plate.quantities())
        .extracting(Quantity::name)
        .containsExactly("frequency_2", "omega_2");
    assertThat(plate.omega(2)).isEqualTo(new Quantity("omega_2", 2, 0.0025));
  }
}
