package org.irbf.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.irbf.flow.Velocity.velocity;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.convection.Convection;
import org.irbf.convection.ConvectionSolution;
import org.irbf.convection.Thermal;
import org.irbf.formula.Formula;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.junit.jupiter.api.Test;

class IntegralFlowTest {
  private static final Backend BACKEND = Backends.named("openblas");
  private static final Point ORIGIN = new Point(0, 0);
  private static final Region RING =
      Ellipse.circle(ORIGIN, 1).withHole("core", Ellipse.circle(ORIGIN, 0.4));
  private static final Method BIE = Method.automatic().scheme(Scheme.BIE);

  @Test
  void stokesFlowUnderALidMatchesTheGridScheme() {
    NavierStokes lid = NavierStokes.on(Rectangle.unit()).reynolds(0).wall("top", velocity(1, 0));
    FlowSolution expected = lid.tolerance(1e-7).solve(BACKEND);
    FlowSolution flow = lid.method(BIE).solve(BACKEND);
    for (String field : List.of("psi", "omega", "u", "v", "p")) {
      assertThat(flow.field(field).at(0.2, 0.85))
          .as(field)
          .isCloseTo(expected.field(field).at(0.2, 0.85), withinPercentage(1e-3));
    }
  }

  /**
   * Rigid rotation with a uniform stream solves the full equations, under the force that it needs.
   */
  @Test
  void inertiaIsBalancedAroundAHoleThatFluidPassesThrough() {
    FlowSolution flow =
        NavierStokes.on(RING)
            .reynolds(5)
            .wall("all", velocity(Formula.parse("1 - y"), Formula.parse("x")))
            .method(BIE.grid(9, 9))
            .solve(BACKEND);
    DoubleBinaryOperator pressure = (x, y) -> (x * x + (y - 1) * (y - 1)) / 2;
    assertThat(flow.psi().at(0.3, 0.6)).isCloseTo(0.6 - 0.45 / 2 + 0.5, within(1e-4));
    assertThat(flow.omega().at(0.3, 0.6)).isCloseTo(2, within(1e-3));
    assertThat(flow.pressure().at(0.3, 0.6) - flow.pressure().at(0, -0.7))
        .isCloseTo(
            pressure.applyAsDouble(0.3, 0.6) - pressure.applyAsDouble(0, -0.7), within(1e-3));
    assertThat(flow.quantity("force_y_core").value())
        .isCloseTo(Math.PI * 0.16, withinPercentage(0.1));
  }

  @Test
  void heatIsConductedFromAFluxWallWithASource() {
    ConvectionSolution air =
        Convection.on(RING)
            .rayleigh(0)
            .prandtl(1)
            .heatSource(Formula.of(4))
            .wall("core", Thermal.heatFlux(1))
            .wall("outer", Thermal.temperature(300))
            .method(BIE.grid(9, 9))
            .solve(BACKEND);
    // T = 301 - r^2 + c ln(r), and -dT/dr = 1 at r = 0.4.
    double c = 0.4 * (0.8 - 1);
    assertThat(air.field("T").at(0, 0.5)).isCloseTo(301 - 0.25 + c * Math.log(0.5), within(1e-5));
    assertThat(air.quantity("nusselt_outer").value()).isCloseTo(c - 2, within(1e-5));
  }

  @Test
  void convectionMatchesTheGridScheme() {
    Convection cavity =
        Convection.on(Rectangle.unit())
            .rayleigh(1e4)
            .prandtl(0.71)
            .wall("left", Thermal.temperature(1))
            .wall("right", Thermal.temperature(0));
    ConvectionSolution expected = cavity.solve(BACKEND);
    ConvectionSolution air = cavity.method(BIE.grid(13, 13)).solve(BACKEND);
    for (String name : List.of("nusselt_left", "psi_min", "centreline_v_max", "p_max")) {
      assertThat(air.quantity(name).value())
          .as(name)
          .isCloseTo(expected.quantity(name).value(), withinPercentage(0.5));
    }
  }

  @Test
  void aHoleThatIsASourceIsRefused() {
    NavierStokes source =
        NavierStokes.on(RING)
            .reynolds(0)
            .wall("core", velocity(Formula.parse("x"), Formula.parse("y")));
    assertThatThrownBy(() -> source.solve(BACKEND)).hasMessageContaining("through the hole 'core'");
  }
}
