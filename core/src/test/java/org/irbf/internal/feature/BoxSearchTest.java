package org.irbf.internal.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.irbf.geometry.Box;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Parser;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.model.BoxFormulas;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.sampling.Bounds;
import org.irbf.internal.sampling.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoxSearchTest {
  private static final Bounds CUBE = Bounds.of(Box.unit());
  private static final String SQUARED = "((x - 0.3)^2 + (y - 0.6)^2 + (z - 0.45)^2)";

  private static Expression read(String text) {
    return Parser.parse(text, name -> name.equals("z") ? Symbol.Z : new Symbol(name));
  }

  /** On 33 nodes a side, periodic along z. */
  private static Resolution resolution(Datum datum) {
    Features features = Features.of(Box.unit(), List.of(datum), Variation.NONE, axis -> axis == 2);
    return new Resolution(features, CUBE.lattice(33), edge -> false, edge -> true);
  }

  private static Resolution inside(String text) {
    return resolution(Datum.inside("source", read(text)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 + exp(-" + SQUARED + " / 1e-10)",
        "exp(-((x + y + z - 1.3)^2 + (x - y + z / 9 - 0.2)^2 + (x + y - 2 * z + 0.3)^2) / 1e-10)",
        "if(" + SQUARED + " < 1e-8, 1, 0)",
        "if(0.7 < z < 0.701, 1, 0)",
        "(sign(x - 0.3) - sign(x - 0.31)) * if(0.5 < y < 0.51, 1, 0) * if(0.7 < z < 0.71, 1, 0)"
      })
  void findsWhatHidesBetweenTheNodes(String source) {
    assertThat(inside(source).shortfall()).isPresent();
  }

  @Test
  void namesThePlaceAlongZ() {
    assertThat(inside("exp(-((z - 0.4) / 1e-5)^2)").shortfall().orElseThrow())
        .contains("'source'", "near z = 0.4");
  }

  @Test
  void findsASmallPatchOnItsOwnFaceOnly() {
    Expression patch = read("if(x^2 + (y - 0.4)^2 + (z - 0.7)^2 < 1e-6, 1, 0)");
    assertThat(resolution(Datum.onWall("flux", patch, "left")).shortfall()).isPresent();
    assertThat(resolution(Datum.onWall("flux", patch, "right")).highestOrder()).isInfinite();
  }

  @Test
  void smoothsALargeBallWithoutTakingItsCapsForSmallOnes() {
    Resolution ball = inside("if(" + SQUARED + " < 0.07, 1, 0)");
    assertThat(ball.shortfall()).isEmpty();
    assertThat(ball.highestOrder()).isEqualTo(2);
  }

  @Test
  void smoothsAndIntegratesAJumpAlongZ() {
    BoxFormulas formulas = new BoxFormulas(CUBE, Parameters.NONE);
    Expression slab = read("if(z < 0.4, 1, 0)");
    Resolution own = resolution(Datum.inside("source", slab));
    PointFunction smoothed = new PointFunction(own.smoothed().apply(slab));
    assertThat(smoothed.at(Location.of(0.5, 0.5, 0.41).lattice().points())[0]).isBetween(0.2, 0.5);
    assertThat(formulas.integral(slab, CUBE).net()).isCloseTo(0.4, withinPercentage(1e-9));
  }

  @Test
  void chargesAKinkOnce() {
    // The slope jumps by 2, the mean is 0.25, and the nodes there are 0.049 apart.
    assertThat(inside("abs(y - 0.5) * (1 + x / 99) * (2 + cos(2 * pi * z))").samplingError())
        .isCloseTo(8 * 0.049 * 0.049 / 12, withinPercentage(10));
  }

  @Test
  void catchesDataThatAreNotPeriodic() {
    assertThat(inside("x * z").samplingWarning(0).orElseThrow()).contains("periodic in z", "jump");
    assertThat(inside("sin(pi * z)").samplingWarning(0).orElseThrow()).contains("kink");
    Resolution periodic = inside("exp(x * y) * sin(2 * pi * z)");
    assertThat(periodic.highestOrder()).isInfinite();
    assertThat(periodic.shortfall()).isEmpty();
  }

  @Test
  void findsEventsInTime() {
    Datum datum = Datum.onWall("flux", read("if(t > 2 + z, x, 0)"), "top");
    Features features =
        Features.of(Box.unit(), List.of(datum), new Variation(Symbol.T, 0, 4, true));
    assertThat(features.events().stages(0, 4))
        .containsExactly(new double[] {0, 2, 3, 4}, within(1e-9));
  }

  @Test
  void sizesANarrowSource() {
    BoxFormulas formulas = new BoxFormulas(CUBE, Parameters.NONE);
    Expression spot = read("exp(-" + SQUARED + " / 1e-6)");
    assertThat(formulas.largest(spot, CUBE)).isBetween(0.5, 1.0);
    assertThat(formulas.integral(spot, CUBE).net())
        .isCloseTo(Math.pow(Math.PI * 1e-6, 1.5), withinPercentage(2));
  }
}
