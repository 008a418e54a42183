package org.irbf.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.irbf.flow.Velocity.periodic;
import static org.irbf.flow.Velocity.slip;

import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.formula.Formula;
import org.irbf.geometry.Box;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.method.Analysis;
import org.irbf.method.Method;
import org.irbf.result.Event;
import org.irbf.result.Mode;
import org.irbf.result.Solution;
import org.junit.jupiter.api.Test;

/** The stability of flows in velocity and pressure. */
class WavesTest {
  private static final Backend BACKEND = Backends.named("openblas");
  private static final Analysis ALONG_Z = Analysis.stability(1).wavenumber(2);

  /** Orszag 1971. The next are those of the mean flow, without the slow wave of two nodes. */
  @Test
  void poiseuilleFlowHasItsGrowingWaveFirst() {
    Solution waves =
        NavierStokes.on(new Rectangle(0, 2 * Math.PI, -1, 1))
            .reynolds(1e4)
            .wall("left", periodic())
            .force(2e-4, 0)
            .method(Method.automatic().grid(7, 41))
            .analysis(Analysis.stability(5))
            .solve(BACKEND);
    assertThat(waves.modes().get(0).real()).isCloseTo(0.00373967, within(1e-5));
    assertThat(waves.modes().get(0).imaginary()).isCloseTo(0.23752649, within(1e-5));
    for (int n = 1; n <= 3; n++) {
      assertThat(waves.modes().get(n + 1).real())
          .isCloseTo(-Math.pow(n * Math.PI / 2, 2) / 1e4, within(1e-8));
    }
  }

  /** The wave of wavenumber 1.02056 is the first to grow, from Re 5772.22 (Orszag 1971). */
  @Test
  void poiseuilleFlowHasOneHopfPoint() {
    Solution path =
        NavierStokes.on(new Rectangle(0, 2 * Math.PI / 1.02056, -1, 1))
            .reynolds(5500)
            .wall("left", periodic())
            .force(Formula.parse("2 / reynolds"), Formula.of(0))
            .method(Method.automatic().grid(7, 41))
            .analysis(Analysis.continuation("reynolds", 6000))
            .solve(BACKEND);
    assertThat(path.events()).extracting(Event::kind).containsExactly(Event.Kind.HOPF);
    assertThat(path.events().get(0).parameter()).isCloseTo(5772.22, within(3.0));
  }

  /** Squire's theorem: an oblique wave is a plane one, at a lower Reynolds number and speed. */
  @Test
  void anObliqueWaveObeysSquiresTransformation() {
    Mode plane = leadingWave(1, 0, 8000);
    Mode oblique = leadingWave(0.8, 0.6, 10000);
    assertThat(plane.real()).isPositive();
    assertThat(oblique.real()).isCloseTo(0.8 * plane.real(), within(1e-7));
    assertThat(oblique.imaginary()).isCloseTo(0.8 * plane.imaginary(), within(1e-7));
  }

  /** In a channel along y. */
  private static Mode leadingWave(double streamwise, double spanwise, double reynolds) {
    return NavierStokes.on(new Rectangle(-1, 1, 0, 2 * Math.PI / streamwise))
        .reynolds(reynolds)
        .wall("top", periodic())
        .force(0, 2 / reynolds)
        .method(Method.automatic().grid(33, 7))
        .analysis(Analysis.stability(1).wavenumber(spanwise))
        .attempt(BACKEND)
        .modes()
        .get(0);
  }

  /** On the flow u = sin(y), a disturbance of that shape decays at the rate 1 / Re. */
  @Test
  void aDoublyPeriodicFlowHasNeitherNeutralNorInfiniteEigenvalues() {
    Solution flow =
        NavierStokes.on(new Rectangle(0, 4 * Math.PI, 0, 2 * Math.PI))
            .reynolds(1)
            .wall("all", periodic())
            .force(Formula.parse("sin(y)"), Formula.of(0))
            .analysis(Analysis.stability(2))
            .tolerance(1e-2)
            .solve(BACKEND);
    assertThat(flow.modes().get(0).real()).isBetween(-0.25, -0.1);
    assertThat(flow.modes().get(1).real()).isCloseTo(-1, within(1e-6));
    assertThat(flow.warnings()).hasSize(2).allMatch(warning -> warning.contains("the mean of"));
  }

  @Test
  void theSlowestVortexOfABoxWithSlipWallsSpansItsLongerSides() {
    Solution rest =
        NavierStokes.on(new Box(0, 1, 0, 1.25, 0, 2))
            .reynolds(1)
            .wall("all", slip())
            .method(Method.automatic().grid(7, 7, 7))
            .analysis(Analysis.stability(1))
            .attempt(BACKEND);
    assertThat(rest.modes().get(0).real())
        .isCloseTo(-Math.PI * Math.PI * (0.64 + 0.25), within(0.01));
  }

  @Test
  void aWavenumberIsRefusedWhereItHasNoMeaning() {
    NavierStokes square = NavierStokes.on(Rectangle.unit());
    assertRefused(NavierStokes.on(Box.unit()).analysis(ALONG_Z), "a box");
    assertRefused(
        NavierStokes.on(Ellipse.circle(new Point(0, 0), 1)).analysis(ALONG_Z), "a rectangle");
    assertRefused(square.wall("right", Velocity.outflow()).analysis(ALONG_Z), "an outflow");
    assertRefused(
        square.analysis(Analysis.continuation("reynolds", 2).wavenumber(1).switchBranch()),
        "not a plane flow");
    assertThatThrownBy(() -> Analysis.modes(1).wavenumber(1)).hasMessageContaining("not modes");
    assertThatThrownBy(() -> Analysis.stability(1).wavenumber(-1))
        .hasMessageContaining("0 or more");
  }

  private static void assertRefused(NavierStokes flow, String cause) {
    assertThatThrownBy(() -> flow.reynolds(1).attempt(BACKEND))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }
}
