package org.irbf.convection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.flow.NavierStokes;
import org.irbf.flow.Velocity;
import org.irbf.formula.Formula;
import org.irbf.geometry.Box;
import org.irbf.geometry.Rectangle;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.junit.jupiter.api.Test;

/** Rough data on the grids that have no pieces: in a box, and with slip or periodic walls. */
class RoughBoxTest {
  private static final Backend BACKEND = Backends.named("java");

  @Test
  void keepsTheHeatOfAPatchAndOfADisc() {
    Solution solution =
        Convection.on(Rectangle.unit())
            .rayleigh(100)
            .prandtl(1)
            .wall("all", Velocity.slip())
            .wall("top", Thermal.temperature(0))
            .wall("bottom", Thermal.heatFlux(Formula.parse("if(0.2 < x < 0.45, 1, 0)")))
            .heatSource(Formula.parse("if((x - 0.6)^2 + (y - 0.5)^2 < 0.04, 1, 0)"))
            .tolerance(0.05)
            .solve(BACKEND);
    Quantity leaving = solution.quantity("nusselt_top");
    assertThat(leaving.value())
        .isCloseTo(-0.25 - 0.04 * Math.PI, within(Math.min(2e-3, 3 * leaving.error())));
  }

  @Test
  void countsANarrowSourceInTheHeatInput() {
    Convection insulated =
        Convection.on(Box.unit())
            .rayleigh(100)
            .prandtl(1)
            .heatSource(Formula.parse("exp(-((x - 0.4)^2 + (y - 0.5)^2 + (z - 0.6)^2) / 1e-8)"));
    assertThatThrownBy(() -> insulated.solve(BACKEND)).hasMessageContaining("net heat input");
  }

  @Test
  void namesAWallThatIsNotPeriodic() {
    Solution solution =
        NavierStokes.on(Rectangle.unit())
            .reynolds(1)
            .wall("left", Velocity.periodic())
            .wall("top", Velocity.velocity(Formula.parse("x"), Formula.of(0)))
            .attempt(BACKEND);
    assertThat(solution.status()).isEqualTo(Status.UNDER_RESOLVED);
    assertThat(solution.warnings())
        .anyMatch(one -> one.contains("'boundary.top.velocity' is not periodic in x"));
  }
}
