package org.irbf.verification.honesty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.irbf.verification.honesty.KnownProblem.lines;
import static org.irbf.verification.honesty.KnownProblem.probing;

import java.util.List;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.io.internal.casefile.Case;
import org.irbf.plate.Biharmonic;
import org.irbf.plate.Support;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Rough problems that must be solved, and not only flagged. All answers are exact. */
class RoughCasesTest {
  private static final double TWO_LAYERS = 0.37 / (0.37 + 0.063);

  private static String line(String equation, String... more) {
    return lines(
            "model = 'equation'",
            "fields = ['u']",
            "equations = ['" + equation + "']",
            "domain = {shape = 'interval', x = [0, 1]}")
        + lines(more);
  }

  private static String square(String equation, String... more) {
    return lines("model = 'equation'", "fields = ['u']", "equations = ['" + equation + "']")
        + lines(more);
  }

  private static KnownProblem wall(String name, String equation, String... more) {
    return probing(
        name,
        line(
                equation,
                "boundary.left.conditions = ['u = 0']",
                "boundary.right.conditions = ['u = 1']")
            + lines(more),
        "u",
        TWO_LAYERS,
        1e-6,
        0.37);
  }

  static Stream<Named<KnownProblem>> problems() {
    return Stream.concat(onIntervals(), inThePlane())
        .map(problem -> Named.of(problem.family(), problem));
  }

  private static Stream<KnownProblem> onIntervals() {
    String sign = "dx((5.5 + 4.5 * sign(x - 0.37)) * u_x) = 0";
    String rest = "boundary.all.conditions = ['u = 0']";
    String insulated = "boundary.all.conditions = ['u_x = 0']";
    String heater = "u_t = u_xx + (sign(t - 42) - sign(t - 43)) / 2";
    return Stream.of(
        wall("two layers", sign),
        wall("two layers, irbf", sign, "method.scheme = 'irbf'"),
        wall("two layers, galerkin", sign, "method.scheme = 'galerkin'"),
        wall("a steep tanh", "dx((5.5 + 4.5 * tanh((x - 0.37) / 1e-7)) * u_x) = 0"),
        wall("a sign spelt out", "dx((5.5 + 4.5 * (x - 0.37) / abs(x - 0.37)) * u_x) = 0"),
        wall(
            "two layers in time",
            "if(x < 0.37, 2, 1) * u_t = dx(if(x < 0.37, 1, 10) * u_x)",
            "analysis = {kind = 'transient', end = 3}"),
        probing(
            "a thin insulator",
            line(
                "dx(if(0.5 < x < 0.5001, 1e-4, 1) * u_x) = 0",
                "boundary.left.conditions = ['u = 0']",
                "boundary.right.conditions = ['u = 1.9999']"),
            "u",
            0.5,
            1e-11,
            0.5),
        probing("a point source", line("-u_xx = dx(sign(x - 0.3)) / 2", rest), "u", 0.21, 0, 0.3),
        probing(
            "a field that jumps itself",
            line(
                "lap(if(x < 0.5, 1, 4) * u) = 0",
                "boundary.left.conditions = ['u = 0']",
                "boundary.right.conditions = ['u = 1']"),
            "u",
            1,
            0,
            0.25),
        probing(
            "a stepped beam",
            line(
                "dx(dx((1.5 - 0.5 * sign(x - 0.4)) * u_xx)) = 1",
                "boundary.left.conditions = ['u = 0', 'u_x = 0']",
                "boundary.right.conditions = ['u_xx = 0', 'u_xxx = 0']"),
            "u",
            0.0706,
            0,
            1),
        probing(
            "a short heating",
            line(heater, insulated, "initial.u = 20", "analysis = {kind = 'transient', end = 100}"),
            "u",
            21,
            0,
            0.5),
        probing(
            "a short heating in long fixed steps",
            line(
                heater,
                insulated,
                "initial.u = 20",
                "analysis = {kind = 'transient', end = 100, step = 7}"),
            "u",
            21,
            1e-9,
            0.5),
        probing(
            "a kick to a mass",
            line(
                "u_tt = u_xx + if(3 < t < 3.01, 100, 0)",
                insulated,
                "analysis = {kind = 'transient', end = 10}"),
            "u",
            6.995,
            0,
            0.5));
  }

  private static Stream<KnownProblem> inThePlane() {
    String rest = "boundary.all.conditions = ['u = 0']";
    return Stream.of(
        probing(
            "layers in a square",
            square(
                "dx(k * u_x) + dy(k * u_y) = 0",
                "definitions.k = 'if(y < 0.37, 1, 10)'",
                "boundary.all.conditions = ['u_n = 0']",
                "boundary.bottom.conditions = ['u = 0']",
                "boundary.top.conditions = ['u = 1']"),
            "u",
            TWO_LAYERS,
            0,
            0.3,
            0.37),
        probing(
            "four materials that meet",
            square(
                "dx(k * u_x) + dy(k * u_y) = 0",
                "definitions = {a = 'if(x < 0.4, 1, 5)', b = 'if(y < 0.7, 1, 3)', k = 'a * b'}",
                "boundary.all.conditions = ['u = (x - 0.4) / a + (y - 0.7) / b']"),
            "u",
            0.02 - 0.5,
            0,
            0.5,
            0.2),
        probing(
            "slanted layers",
            square(
                "dx(k * u_x) + dy(k * u_y) = 0",
                "definitions = {s = 'x + 2 * y - 1.3', k = 'if(s < 0, 1, 10)'}",
                "boundary.all.conditions = ['u = s / k']"),
            "u",
            0.1,
            1e-11,
            0.5,
            0.9),
        probing(
            "a round heater",
            square(
                "-lap(u) = if(x^2 + y^2 < 0.04, 1, 0)",
                rest,
                "domain = {shape = 'circle', radius = 0.5}",
                "method.tolerance = 2e-3"),
            "u",
            0.01 * (1 + 2 * Math.log(2.5)),
            0,
            0,
            0),
        // Navier's series.
        new KnownProblem(
            "a patch load",
            lines(
                "model = 'biharmonic'",
                "load = '(1 + sign(0.05 - abs(x - 0.3))) * (1 + sign(0.05 - abs(y - 0.4))) /"
                    + " 4'",
                "boundary.all.laplacian = 0"),
            solution -> solution.quantity("w_max"),
            8.930616e-5,
            1e-11));
  }

  private static Solution solve(String text) {
    try (Backend backend = Backends.named("openblas", 1)) {
      return Case.parse("case", text, List.of()).solve(backend);
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void isSolved(KnownProblem problem) {
    Solution solution = solve(problem.text());
    assertThat(solution.status()).as("%s", solution.warnings()).isEqualTo(Status.CONVERGED);
    Quantity answer = problem.answer().apply(solution);
    assertThat(answer.value())
        .isCloseTo(problem.exact(), within(3 * answer.error() + problem.uncertainty()));
  }

  /** The flow forgets its past, so a gust late in a long run does what it does in a short one. */
  @Test
  void aLateGustIsFelt() {
    double[] strengths = new double[2];
    for (int k = 0; k < 2; k++) {
      int end = k == 0 ? 4 : 400;
      strengths[k] =
          solve(
                  lines(
                      "model = 'navier-stokes'",
                      "parameters.reynolds = 10",
                      "method.grid = [13, 13]",
                      "analysis = {kind = 'transient', frames = 1, end = " + end + "}",
                      "boundary.top.velocity = ['16 * x^2 * (1 - x)^2 * (1 + 9 * exp(-((t + 0.1 - "
                          + end
                          + ") / 0.02)^2))', 0]"))
              .quantity("psi_min")
              .value();
    }
    assertThat(strengths[1]).isCloseTo(strengths[0], within(1e-5)).isLessThan(-0.09);
  }

  /** The corner flow that a jump of the lid switches on must not carry the fluid with it. */
  @Test
  void aLidThatStartsLateStartsAsAnyOther() {
    String cavity =
        lines(
            "model = 'navier-stokes'",
            "parameters.reynolds = 10",
            "method.grid = [15, 15]",
            "analysis.kind = 'transient'",
            "analysis.frames = 1");
    double late =
        solve(
                cavity
                    + lines(
                        "analysis.end = 5.05", "boundary.top.velocity = ['if(t > 5, 1, 0)', 0]"))
            .quantity("psi_min")
            .value();
    double early =
        solve(cavity + lines("analysis.end = 0.05", "boundary.top.velocity = [1, 0]"))
            .quantity("psi_min")
            .value();
    assertThat(late).isCloseTo(early, within(2e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "k * u_xx + k_x * u_x = 0; one derivative",
        "dx(if(u < 0.5, 1, 10) * u_x) = 0; such a front is not tracked",
        "u_t = dx(if(x < t, 1, 10) * u_x); a place that moves"
      })
  void aJumpThatCannotBeFollowedIsRefused(String equation, String cause) {
    String text =
        line(
            equation,
            "definitions.k = 'if(x < 0.37, 1, 10)'",
            "boundary.all.conditions = ['u = x']",
            equation.contains("u_t") ? "analysis = {kind = 'transient', end = 1}" : "");
    assertThatThrownBy(() -> solve(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("case:3")
        .hasMessageContaining(cause);
  }

  @Test
  void aSchemeThatWouldLoseAJumpIsRefused() {
    String text =
        square(
            "dx(if(x < 0.37, 1, 10) * u_x) + u_yy = -1",
            "boundary.all.conditions = ['u = 0']",
            "method.scheme = 'moving'");
    assertThatThrownBy(() -> solve(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot follow");
  }

  @Test
  void aJavaFunctionWithAPatchIsSolvedToo() {
    try (Backend backend = Backends.named("openblas", 1)) {
      Quantity deflection =
          Biharmonic.on(Rectangle.unit())
              .load(
                  Formula.of(
                      (x, y) -> Math.abs(x - 0.3) < 0.05 && Math.abs(y - 0.4) < 0.05 ? 1 : 0))
              .wall("all", Support.simplySupported())
              .solve(backend)
              .quantity("w_max");
      assertThat(deflection.value()).isCloseTo(8.930616e-5, within(3 * deflection.error() + 1e-11));
    }
  }
}
