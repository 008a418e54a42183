package org.irbf.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.formula.Formula;
import org.irbf.geometry.Box;
import org.irbf.geometry.Interval;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoxEquationTest {
  private static final Backend BACKEND = Backends.named("java");
  private static final Box BOX = new Box(0, 1, 0, 0.8, -0.5, 0.5);

  /** The solution exp(x y) cos(x + z) at (0.3, 0.6, 0.2). */
  private static final double EXACT = Math.exp(0.18) * Math.cos(0.5);

  private static Equation of(String equation) {
    return Equation.on(BOX)
        .fields("u")
        .define("e", Formula.parse("exp(x * y) * cos(x + z)"))
        .equation(equation)
        .wall("all", "u = e")
        .method(Method.automatic().grid(9, 9, 9));
  }

  private static double atPoint(Solution solution, String field) {
    return solution.field(field).at(0.3, 0.6, 0.2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lap(u) = e_xx + e_yy + dz(e_z) | n_z * u_z + u^3 = e_n + e^3",
        "lap(u) + 90 * u = lap(e) + 90 * e | u_n + 9 * x * u = e_n + 9 * x * e",
        "exp(9 * z) * lap(u) + u_xz / 99 = exp(9 * z) * lap(e) + e_xz / 99 | u = e",
        "lap(u) + u_x / x = lap(e) + e_x / x | u_n = e_n"
      })
  void solvesInAFewLinearSteps(String equation, String front) {
    Solution solution = of(equation).wall("front", front).solve(BACKEND);
    assertThat(atPoint(solution, "u")).isCloseTo(EXACT, within(1e-6));
    assertThat(solution.iterations()).allMatch(step -> step.linearSteps() < 20);
  }

  @Test
  void solvesForFieldsThatDiffuseAndOnesThatAreGiven() {
    Solution solution =
        of("q = u_z")
            .fields("q", "m", "u")
            .equation("lap(m) = lap(lap(e))")
            .equation("lap(u) = m")
            .wall("all", "u = e", "m = lap(e)")
            .solve(BACKEND);
    assertThat(atPoint(solution, "q")).isCloseTo(-Math.exp(0.18) * Math.sin(0.5), within(1e-6));
  }

  @Test
  void findsEveryCopyOfAnEigenvalue() {
    Solution solution =
        Equation.on(Box.unit())
            .fields("u")
            .equation("u_t = lap(u)")
            .wall("all", "u_n = 0")
            .analysis(Analysis.modes(17))
            .method(Method.automatic().grid(9, 9, 9))
            .solve(BACKEND);
    // Modes 12 to 17 have the wave numbers 0, 1 and 2 in any order.
    assertThat(solution.quantity("eigenvalue_17").value())
        .isCloseTo(5 * Math.PI * Math.PI, within(0.1));
  }

  @Test
  void warnsOfWallsThatClashAndKeepsTheirOvershootOutOfTheExtrema() {
    Solution solution =
        of("lap(u) = 0").wall("all", "u = 0").wall("front", "u = 1").attempt(BACKEND);
    assertThat(solution.warnings()).anyMatch(one -> one.contains("'top' and 'front' give u two"));
    assertThat(solution.quantity("u_max").value()).isCloseTo(1, within(1e-9));
  }

  @Test
  void flagsASourceBetweenTheNodesAndOneThatIsNotPeriodic() {
    Solution hidden =
        of("lap(u) = exp(-((x - 0.3)^2 + (y - 0.3)^2 + (z - 0.1)^2) / 1e-8)").attempt(BACKEND);
    assertThat(hidden.status()).isEqualTo(Status.UNDER_RESOLVED);
    assertThat(hidden.warnings()).anyMatch(one -> one.contains("too coarse for 'equations.0'"));
    Solution ramp =
        of("lap(u) = z")
            .wall("all", "u = 0")
            .wall("back", "periodic")
            .wall("front", "periodic")
            .attempt(BACKEND);
    assertThat(ramp.warnings()).anyMatch(one -> one.contains("is not periodic in z"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lap(lap(u)) = 1 | up to the second",
        "u_xx + u_yy + dz(if(z < 0, 1, 3) * u_z) = 1 | jump under a derivative",
        "u_xx + u_yy + u_z = 1 | order 1 in z",
        "lap(u) + (2 + 1 / 0.64) * pi^2 * u = 1 | singular"
      })
  void refusesByName(String equation, String cause) {
    Equation problem = of(equation).method(Method.automatic().grid(11, 11, 11));
    assertThatThrownBy(() -> problem.solve(BACKEND))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void reservesZOnlyInABox() {
    assertThatThrownBy(() -> of("lap(u) = 1").parameter("z", 1).solve(BACKEND))
        .hasMessageContaining("z is a coordinate");
    assertThatThrownBy(() -> Equation.on(BOX).fields("u_z")).hasMessageContaining("cannot name");
    Equation line =
        Equation.on(Interval.unit())
            .fields("z", "u_z")
            .parameter("dz", 2)
            .equation("z_xx = -dz")
            .equation("u_z = 2 * z")
            .wall("all", "z = 0");
    assertThat(line.solve(BACKEND).quantity("u_z_max").value()).isCloseTo(0.5, within(1e-9));
    assertThatThrownBy(() -> line.wall("left", "dz(z) = 0").solve(BACKEND))
        .hasMessageContaining("only a box has a z");
  }
}
