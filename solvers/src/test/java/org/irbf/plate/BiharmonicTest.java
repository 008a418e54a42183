package org.irbf.plate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.irbf.plate.Support.simplySupported;

import java.util.List;
import java.util.Map;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.formula.Formula;
import org.irbf.geometry.Curve;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Polygon;
import org.irbf.geometry.Rectangle;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BiharmonicTest {
  private static final Backend BACKEND = Backends.named("openblas");
  private static final Point ORIGIN = new Point(0, 0);
  private static final Biharmonic SQUARE = Biharmonic.on(Rectangle.unit()).load(1);

  private static Method on(Scheme scheme, int nodes) {
    return Method.automatic().scheme(scheme).grid(nodes, nodes);
  }

  /** Levy's series for a uniform load, with two opposite walls simply supported. */
  @ParameterizedTest
  @EnumSource(names = {"CHEBYSHEV", "IRBF", "BIE"})
  void wallsOfBothKindsMix(Scheme scheme) {
    PlateSolution plate =
        SQUARE
            .wall("left", simplySupported())
            .wall("right", simplySupported())
            .method(on(scheme, 25))
            .solve(BACKEND);
    double deflection = 0;
    double edge = 0;
    for (int m = 1; m < 200; m += 2) {
      double k = m * Math.PI;
      double a = k / 2;
      double strip = 4 / Math.pow(k, 5) * Math.sin(a);
      double denominator = a + Math.sinh(a) * Math.cosh(a);
      deflection += strip * (1 - (Math.sinh(a) + a * Math.cosh(a)) / denominator);
      edge += strip * k * k * (1 - 2 * a / denominator);
    }
    assertThat(plate.w().at(0.5, 0.5)).isCloseTo(deflection, withinPercentage(0.01));
    assertThat(plate.momentY().at(0.5, 0)).isCloseTo(-edge, withinPercentage(0.1));
  }

  @Test
  void aClampedEllipseIsExactRightUpToItsWall() {
    PlateSolution plate;
    try (Backend closed = Backends.named("openblas")) {
      plate = Biharmonic.on(Ellipse.of(ORIGIN, 2, 1)).load(1).poisson(0.25).solve(closed);
    }
    double centre = 1 / (24 / 16.0 + 16 / 4.0 + 24);
    for (double gap : new double[] {0.5, 1e-2, 1e-5, 1e-11, 0}) {
      double x = 2 * (1 - gap) * Math.cos(0.7);
      double y = (1 - gap) * Math.sin(0.7);
      double f = 1 - x * x / 4 - y * y;
      double alongX = centre * (x * x / 2 - f);
      double alongY = centre * (8 * y * y - 4 * f);
      assertThat(plate.w().at(x, y)).isCloseTo(centre * f * f, within(1e-6 * centre));
      assertThat(plate.momentX().at(x, y)).isCloseTo(-alongX - alongY / 4, within(2e-4 * centre));
      assertThat(plate.momentXy().at(x, y)).isCloseTo(-1.5 * centre * x * y, within(2e-4 * centre));
    }
    assertThat(plate.w().at(2, 1)).isNaN();
    assertThat(plate.quantity("laplacian_max").value())
        .isCloseTo(8 * centre, withinPercentage(0.01));
  }

  /** A clamped disc bends by F (r^2 ln(r) + (1 - r^2) / 2) / (8 pi) under a central force. */
  @Test
  void aPointForceIsExactAtItsPoint() {
    Curve disc = Curve.of(s -> Math.cos(-2 * Math.PI * s), s -> Math.sin(-2 * Math.PI * s));
    PlateSolution plate = Biharmonic.on(disc).pointForce(0, 0, 3).solve(BACKEND);
    assertThat(plate.quantity("w_max").value()).isCloseTo(3 / (16 * Math.PI), within(1e-8));
    assertThat(plate.laplacian().isSingular()).isTrue();
    assertThat(plate.laplacian().at(0, 0)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "CHEBYSHEV, 2",
    "CHEBYSHEV, 4",
    "IRBF, 2",
    "IRBF, 4",
    "COMPACT, 6",
    "BIE, 2",
    "BIE_DOMAIN, 4"
  })
  void everySchemeSolvesANonlinearLoadAlikeOnBothBackEnds(Scheme scheme, int order) {
    Biharmonic problem =
        Biharmonic.on(new Rectangle(0, 1, 0, 0.8))
            .load(
                Formula.parse(
                    "25 * exp(x + 2 * y) + 5 * (w_xy * w - w_x * w_y) + laplacian - 5 * w"))
            .wall(
                "all",
                Support.valueAndSlope(
                    Formula.parse("exp(x + 2 * y)"),
                    Formula.parse("(n_x + 2 * n_y) * exp(x + 2 * y)")))
            .method(Method.automatic().scheme(scheme).order(order).grid(11, 9));
    PlateSolution plate = problem.solve(BACKEND);
    assertThat(plate.w().at(0.5, 0.4)).isCloseTo(Math.exp(1.3), withinPercentage(0.2));
    try (Backend java = Backends.named("java")) {
      assertThat(problem.solve(java).w().values())
          .containsExactly(plate.w().values(), within(1e-8));
    }
  }

  @Test
  void aLoadThatIsNoPolynomialGetsNodesInside() {
    // Half of a uniform load gives half of its deflection at the centre.
    PlateSolution plate =
        SQUARE
            .load(Formula.parse("(1 + sign(x - 0.5)) / 2"))
            .method(on(Scheme.BIE, 17))
            .solve(BACKEND);
    PlateSolution reference =
        SQUARE.load(Formula.parse("(1 + sign(x - 0.5)) / 2")).tolerance(1e-3).solve(BACKEND);
    assertThat(plate.w().at(0.75, 0.5)).isCloseTo(reference.w().at(0.75, 0.5), withinPercentage(1));
    assertThat(plate.w().at(0.5, 0.5)).isCloseTo(0.00126532 / 2, withinPercentage(0.1));
  }

  @Test
  void aReentrantCornerIsSingularAndWarnedOfIfSimplySupported() {
    Polygon shape =
        Polygon.of(
            List.of(
                ORIGIN,
                new Point(2, 0),
                new Point(2, 1),
                new Point(1, 1),
                new Point(1, 2),
                new Point(0, 2)));
    PlateSolution plate =
        Biharmonic.on(shape)
            .load(1)
            .wall("outer", simplySupported())
            .tolerance(0.02)
            .solve(BACKEND);
    assertThat(plate.momentX().isSingular()).isTrue();
    assertThat(plate.warnings())
        .anyMatch(warning -> warning.contains("re-entrant corner at (1, 1)"));
    Mesh mesh = plate.mesh().orElseThrow();
    double[] x = mesh.x();
    double[] y = mesh.y();
    double area = 0;
    for (int k = 0; k < mesh.cellCount(); k++) {
      int[] c = mesh.cell(k);
      area +=
          ((x[c[1]] - x[c[0]]) * (y[c[2]] - y[c[0]]) - (x[c[2]] - x[c[0]]) * (y[c[1]] - y[c[0]]))
              / 2;
    }
    assertThat(area).isCloseTo(3, within(1e-9));
  }

  @Test
  void whatASchemeCannotTakeIsRefusedWithOneThatCan() {
    Map.of(
            "use bie",
            Biharmonic.on(Ellipse.circle(ORIGIN, 1)).method(on(Scheme.CHEBYSHEV, 9)),
            "the wall 'top' has a Laplacian; use chebyshev",
            SQUARE.wall("top", simplySupported()).method(on(Scheme.COMPACT, 9)),
            "only order = 4, 6 or 8, not 5",
            SQUARE.method(on(Scheme.COMPACT, 9).order(5)),
            "from 7 to 81 nodes",
            SQUARE.method(on(Scheme.BIE_DOMAIN, 201)),
            "expected a list [nx, ny]",
            SQUARE.method(Method.automatic().scheme(Scheme.BIE).grid(9)),
            "only solver = dense",
            SQUARE.method(on(Scheme.BIE, 9).solver(LinearSolver.KRYLOV)),
            "not a finite number",
            SQUARE.load(Formula.parse("1 / x")))
        .forEach(
            (message, problem) ->
                assertThatThrownBy(() -> problem.solve(BACKEND))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(message));
    assertThatThrownBy(() -> SQUARE.pointForce(1, 0.5, 1)).hasMessageContaining("inside the plate");
  }

  @Test
  void aPlateHasNoDistributionsAlongItsWalls() {
    assertThat(Biharmonic.on(Rectangle.unit()).load(1).solve(BACKEND).walls()).isEmpty();
  }
}
