package org.irbf.levelset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.flow.NavierStokes;
import org.irbf.flow.Velocity;
import org.irbf.formula.Formula;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.line.Lattice;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.result.Quantity;
import org.irbf.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelSetTest {
  private static final Backend BACKEND = Backends.named("openblas");
  private static final Formula CIRCLE = Formula.parse("(x - 0.4)^2 + (y - 0.5)^2 - 0.04");

  private static Lattice lattice(int count) {
    return new Lattice(Lattice.between(0, 1, count), Lattice.between(0, 1, count));
  }

  private static double[] values(int count, DoubleBinaryOperator phi) {
    return new PointFunction(new DataFunction(phi))
        .at(lattice(count).allX(), lattice(count).allY());
  }

  private static double ellipse(double x, double y) {
    return Math.pow((x - 0.47) / 0.35, 2) + Math.pow((y - 0.52) / 0.2, 2) - 1;
  }

  @Test
  void anAreaHasAnErrorOfOrderFour() {
    double[] errors =
        IntStream.of(21, 81)
            .mapToDouble(
                count ->
                    Math.abs(
                        new Front(lattice(count), values(count, LevelSetTest::ellipse))
                                    .measure()
                                    .area()
                                / (Math.PI * 0.07)
                            - 1))
            .toArray();
    assertThat(errors[0]).isLessThan(1e-4);
    assertThat(errors[1]).isLessThan(errors[0] / 100);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "1, 1", "0, 1"})
  void wallsCloseARegion(double atX, double atY) {
    Front front =
        new Front(
            lattice(33), values(33, (x, y) -> Math.pow(x - atX, 2) + Math.pow(y - atY, 2) - 0.25));
    Front.Measures quarter = front.measure();
    assertThat(quarter.area()).isCloseTo(Math.PI / 16, within(1e-6));
    assertThat(quarter.length()).isCloseTo(Math.PI / 4, within(1e-6));
    assertThat(Math.abs(quarter.centroid().x() - atX)).isCloseTo(2 / (3 * Math.PI), within(1e-6));
    assertThat(Math.abs(quarter.centroid().y() - atY)).isCloseTo(2 / (3 * Math.PI), within(1e-6));
    assertThat(front.curves()).hasSize(1);
  }

  @Test
  void aRegionAndItsComplementFillTheBoxEvenWithSaddles() {
    double[] noise = new Random(1).doubles(400, -1, 1).toArray();
    double inside = new Front(lattice(20), noise).measure().area();
    assertThat(
            inside
                + new Front(lattice(20), Arrays.stream(noise).map(value -> -value).toArray())
                    .measure()
                    .area())
        .isCloseTo(1, within(1e-6));
  }

  @Test
  void reinitialisationGivesTheDistance() {
    double[] distances =
        SignedDistance.of(
            lattice(41),
            values(
                41, (x, y) -> (Math.pow(x - 0.41, 2) + Math.pow(y - 0.5, 2) - 0.09) * (1 + 3 * x)));
    assertThat(distances)
        .containsExactly(values(41, (x, y) -> Math.hypot(x - 0.41, y - 0.5) - 0.3), within(3e-6));
  }

  @Test
  void anUnsteadyFlowMovesAndSwellsACircle() {
    LevelSetSolution run =
        LevelSet.on(Rectangle.unit())
            .initial("phi", CIRCLE)
            .velocity(Formula.parse("t * (x - 0.2)"), Formula.parse("t * (y - 0.5)"))
            .analysis(Analysis.until(0.7).frames(3))
            .solve(BACKEND);
    double growth = Math.exp(0.7 * 0.7 / 2);
    assertThat(run.quantity("area").value())
        .isCloseTo(Math.PI * 0.04 * growth * growth, withinPercentage(0.01));
    assertThat(run.quantity("centroid_x").value()).isCloseTo(0.2 + 0.2 * growth, within(1e-5));
    Contour between = run.contours().get(2);
    double radius = 0.2 * Math.exp(between.time() * between.time() / 2);
    List<Point> curve = between.curves().get(0);
    assertThat(curve.get(0)).isEqualTo(curve.get(curve.size() - 1));
    curve.forEach(
        point ->
            assertThat(Math.hypot(point.x() - 0.2 - radius, point.y() - 0.5))
                .isCloseTo(radius, within(1e-5)));
  }

  @Test
  void aComputedFlowCarriesLikeItsFormula() {
    NavierStokes couette =
        NavierStokes.on(Rectangle.unit())
            .reynolds(0)
            .wall("all", Velocity.velocity(Formula.parse("y - 0.3"), Formula.of(0)));
    LevelSetSolution run =
        LevelSet.on(Rectangle.unit())
            .initial("phi", CIRCLE)
            .carriedBy(couette)
            .analysis(Analysis.until(0.5))
            .tolerance(1e-3)
            .solve(BACKEND);
    assertThat(run.quantity("centroid_x").value()).isCloseTo(0.5, within(1e-4));
  }

  @Test
  void theEndOfALidStaysCalm() {
    NavierStokes cavity =
        NavierStokes.on(Rectangle.unit()).reynolds(0).wall("top", Velocity.velocity(1, 0));
    LevelSetSolution run =
        LevelSet.on(Rectangle.unit())
            .initial("phi", Formula.parse("sqrt((x - 0.5)^2 + (y - 0.72)^2) - 0.12"))
            .carriedBy(cavity)
            .analysis(Analysis.until(1.5))
            .method(Method.automatic().grid(41, 41))
            .attempt(BACKEND);
    assertThat(run.quantity("area_change").value()).isCloseTo(0, within(0.01));
    assertThat(run.contours().get(20).curves()).hasSize(1);
  }

  @Test
  void aStepThatIsTooLongEndsTheRun() {
    LevelSetSolution run =
        LevelSet.on(Rectangle.unit())
            .initial("phi", CIRCLE)
            .velocity(Formula.parse("0.5 - y"), Formula.parse("x - 0.5"))
            .analysis(Analysis.until(10).step(0.5))
            .method(Method.automatic().grid(21, 21))
            .attempt(BACKEND);
    assertThat(run.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(run.warnings().get(0)).contains("grows without bound", "analysis.step");
  }

  @Test
  void aShapeThatTheGridsLoseIsNotTrusted() {
    LevelSetSolution run =
        LevelSet.on(Rectangle.unit())
            .initial("phi", Formula.parse("sqrt((x - 0.5)^2 + (y - 0.8)^2) - 0.05"))
            .velocity(
                Formula.parse("-sin(pi * x) * cos(pi * y)"),
                Formula.parse("cos(pi * x) * sin(pi * y)"))
            .analysis(Analysis.until(10))
            .method(Method.automatic().grid(17, 17))
            .attempt(BACKEND);
    assertThat(run.contours().get(20).curves()).isEmpty();
    assertThat(run.status()).isEqualTo(Status.UNDER_RESOLVED);
  }

  @Test
  void badInputIsRefused() {
    LevelSet still =
        LevelSet.on(Rectangle.unit())
            .initial("phi", Formula.parse("1 + x"))
            .velocity(Formula.of(1), Formula.of(0));
    assertThatThrownBy(() -> still.solve(BACKEND)).hasMessageContaining("transient");
    assertThatThrownBy(() -> still.analysis(Analysis.until(1)).solve(BACKEND))
        .hasMessageContaining("does not change sign");
    assertThatThrownBy(() -> still.reinitialise(0)).hasMessageContaining("positive");
  }

  private static LevelSet briefly(String phi, String speed) {
    return LevelSet.on(Rectangle.unit())
        .initial("phi", Formula.parse(phi))
        .velocity(Formula.parse(speed), Formula.of(0))
        .analysis(Analysis.until(0.3))
        .method(Method.automatic().grid(25, 25));
  }

  @Test
  void aShortGustMovesTheInterface() {
    LevelSetSolution run =
        briefly("(x - 0.4)^2 + (y - 0.5)^2 - 0.04", "if(0.11 < t < 0.12, 10, 0)").solve(BACKEND);

    assertThat(run.quantity("centroid_x").value()).isCloseTo(0.5, within(1e-3));
  }

  @Test
  void aDropSmallerThanACellIsNotPassedOver() {
    LevelSetSolution run =
        briefly(
                "min(sqrt((x - 0.4)^2 + (y - 0.5)^2) - 0.15, sqrt((x - 0.713)^2 + (y - 0.21)^2) -"
                    + " 0.001)",
                "0.1")
            .attempt(BACKEND);

    assertThat(run.status()).isEqualTo(Status.UNDER_RESOLVED);
    assertThat(run.warnings())
        .anyMatch(warning -> warning.contains("too coarse for 'initial.phi'"));
  }

  @Test
  void theErrorOfACoarseCarryingFlowIsPartOfTheEstimate() {
    NavierStokes cavity =
        NavierStokes.on(Rectangle.unit())
            .reynolds(1)
            .wall("top", Velocity.velocity(Formula.parse("sin(pi * x)^2"), Formula.of(0)));
    LevelSet drop = briefly("(x - 0.5)^2 + (y - 0.6)^2 - 0.04", "0");
    Quantity coarse =
        drop.carriedBy(cavity.method(Method.automatic().scheme(Scheme.IRBF).grid(15, 15)))
            .attempt(BACKEND)
            .quantity("centroid_x");
    Quantity fine = drop.carriedBy(cavity).attempt(BACKEND).quantity("centroid_x");

    assertThat(coarse.error())
        .isGreaterThan(fine.error() + Math.abs(coarse.value() - fine.value()));
  }
}
