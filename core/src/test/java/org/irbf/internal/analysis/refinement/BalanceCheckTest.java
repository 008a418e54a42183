package org.irbf.internal.analysis.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.backend.Backends;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.discretisation.tensor.TensorGrids;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Features;
import org.irbf.internal.model.Budget;
import org.irbf.internal.model.ControlVolume;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Request;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;
import org.irbf.method.Method;
import org.irbf.result.Field;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BalanceCheckTest {
  private static final Rectangle BOX = Rectangle.unit();
  private static final Derivative U = Derivative.of("u");

  /** -lap(u) = 1, with a balance that counts a further source which the equation lacks. */
  private record Leaky(double missed, ControlVolume volume) implements Model {
    @Override
    public Domain domain() {
      return BOX;
    }

    @Override
    public Features features() {
      return Features.NONE;
    }

    @Override
    public Equations equations() {
      List<Expression> zero = List.of(U);
      return new Equations(
          List.of(
              new Unknown(
                  "u",
                  Space.PLAIN,
                  Expression.of(0),
                  U.laplacian().plus(Expression.of(1)),
                  Map.of("left", zero, "right", zero, "bottom", zero, "top", zero),
                  Optional.empty(),
                  Optional.empty(),
                  1e-3)),
          Map.of());
    }

    @Override
    public void observe(PostProcessor post) {
      Field u = post.field("u", U, false, 1e-3);
      post.track(u);
      post.extrema(u, Measurement.Role.MAIN);
      new Budget(post, volume)
          .supplyGiven(Expression.of(1 + missed))
          .flowOut(U.dx().negated(), U.dy().negated())
          .report("heat_balance", "the source", "the loss", 0);
    }

    @Override
    public String describe(double fraction) {
      return "the source";
    }

    @Override
    public boolean hasGuess() {
      return false;
    }

    @Override
    public double timeScale() {
      return 1;
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }
  }

  private static Solution solve(double missed, boolean inner, Method method) {
    ControlVolume volume = inner ? ControlVolume.inner(BOX) : ControlVolume.whole(BOX);
    return Request.DEFAULT
        .with(method)
        .analyse(
            new Leaky(missed, volume), new TensorGrids(BOX, method, true), Backends.named("java"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTrueBalanceIsReportedAndPasses(boolean inner) {
    Solution solution = solve(0, inner, Method.automatic().tolerance(1e-4));
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.warnings()).isEmpty();
    assertThat(solution.quantity("heat_balance").value()).isCloseTo(0, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMissedSourceFailsTheRunAndWidensItsErrors(boolean inner) {
    Solution solution = solve(0.01, inner, Method.automatic().tolerance(1e-4));
    assertThat(solution.status()).isEqualTo(Status.UNDER_RESOLVED);
    assertThat(solution.refinements()).hasSizeGreaterThan(3);
    assertThat(solution.warnings().get(0)).startsWith("heat_balance fails: the source");
    assertThat(solution.quantity("heat_balance").value()).isCloseTo(0.00995, within(1e-4));
    assertThat(solution.quantity("u_max").error())
        .isGreaterThan(0.009 * solution.quantity("u_max").value());
  }

  @Test
  void anImbalanceWithinTheToleranceIsAccepted() {
    assertThat(solve(0.01, false, Method.automatic().tolerance(0.02)).status())
        .isEqualTo(Status.CONVERGED);
  }

  @Test
  void aFixedGridIsJudgedToo() {
    assertThat(solve(0.5, false, Method.automatic().grid(17, 17)).status())
        .isEqualTo(Status.UNDER_RESOLVED);
  }
}
