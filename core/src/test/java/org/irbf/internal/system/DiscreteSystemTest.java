package org.irbf.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.device.cpu.CpuDevice;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.discretisation.tensor.TensorGrid;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.Gmres;
import org.irbf.method.LinearSolver;
import org.irbf.method.Scheme;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Two coupled nonlinear fields with a definition, time derivatives and nonlinear walls. */
class DiscreteSystemTest {
  private static final Device DEVICE = CpuDevice.openBlas(1);
  private final Arena arena = new Arena(DEVICE);
  private final DeviceVectors vectors = new DeviceVectors(arena);
  private final Random random = new Random(2);

  @AfterEach
  void free() {
    arena.close();
  }

  private static Equations equations() {
    Derivative a = Derivative.of("a");
    Derivative b = Derivative.of("b");
    Derivative w = Derivative.of("w");
    Expression zero = Expression.of(0);
    Map<String, List<Expression>> wallsOfA = new HashMap<>();
    Map<String, List<Expression>> wallsOfB = new HashMap<>();
    for (Side side : Side.of(2)) {
      wallsOfA.put(
          side.wall(),
          List.of(a.minus(Symbol.X.times(Symbol.Y)), side.normal(a).minus(b.times(0.1))));
      wallsOfB.put(
          side.wall(),
          List.of(side.isVertical() ? b.minus(1) : side.normal(b).plus(b.apply(Operation.EXP))));
    }
    Expression first =
        w.dt()
            .minus(w.laplacian())
            .plus(Equations.FRACTION.times(a.dy()).times(w.dx()))
            .plus(a.dx().dy().times(b));
    Expression second =
        b.dt().minus(b.laplacian()).plus(Symbol.X.times(a).apply(Operation.SIN).times(b.dx()));
    return new Equations(
        List.of(
            new Unknown(
                "a", Space.CLAMPED, zero, first, wallsOfA, Optional.empty(), Optional.empty(), 1),
            new Unknown(
                "b", Space.PLAIN, zero, second, wallsOfB, Optional.empty(), Optional.empty(), 1)),
        Map.of("w", a.laplacian().negated()));
  }

  private DiscreteSystem system(Scheme scheme, boolean dense) {
    DiscreteSystem system =
        new DiscreteSystem(
            arena,
            new TensorGrid(new Rectangle(0, 2, -1, 0.5), scheme, 0.5, 11, 9),
            equations(),
            dense ? LinearSolver.DENSE : LinearSolver.KRYLOV);
    system.setFraction(0.7);
    system.setTimeStep(3, random(system));
    return system;
  }

  private Matrix random(DiscreteSystem system) {
    return arena.vector(random.doubles(system.size(), -0.1, 0.1).toArray());
  }

  @ParameterizedTest
  @EnumSource(
      value = Scheme.class,
      names = {"IRBF", "CHEBYSHEV"})
  void theJacobianMatchesFiniteDifferences(Scheme scheme) {
    DiscreteSystem system = system(scheme, false);
    Matrix x = random(system);
    Matrix direction = random(system);
    Matrix moved = random(system);
    List<double[]> residuals = new ArrayList<>();
    Matrix result = random(system);
    for (double step : new double[] {1e-5, -1e-5, 0}) {
      vectors.combine(1, x, step, direction, moved);
      system.evaluate(moved, result);
      residuals.add(DEVICE.download(result));
    }
    system.multiply(direction, result);
    double[] product = DEVICE.download(result);
    for (int row = 0; row < product.length; row++) {
      assertThat(product[row])
          .isCloseTo(
              (residuals.get(0)[row] - residuals.get(1)[row]) / 2e-5,
              within(1e-6 * (1 + Math.abs(product[row]))));
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Scheme.class,
      names = {"IRBF", "CHEBYSHEV"})
  void theDenseMatrixIsTheJacobian(Scheme scheme) {
    DiscreteSystem system = system(scheme, true);
    Matrix direction = random(system);
    Matrix product = random(system);
    system.evaluate(random(system), product);
    system.multiply(direction, product);
    system.factorise();
    system.precondition(product);
    assertThat(DEVICE.download(product)).containsExactly(DEVICE.download(direction), within(1e-9));
  }

  @Test
  void gmresConvergesAcrossRestarts() {
    DiscreteSystem system = system(Scheme.IRBF, false);
    Matrix b = random(system);
    system.evaluate(arena.vector(system.size()), b);
    system.factorise();
    Gmres.Operator operator =
        (vector, product) -> {
          system.multiply(vector, product);
          system.precondition(product);
        };
    Matrix expected = random(system);
    operator.apply(expected, b);
    Matrix x = random(system);
    Gmres.Result result = new Gmres(arena, system.size(), 5).solve(operator, b, x, 1e-11, 300);
    assertThat(result.steps()).isBetween(6, 100);
    assertThat(DEVICE.download(x)).containsExactly(DEVICE.download(expected), within(1e-9));
  }
}
