package org.irbf.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.check.SelfCheck;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.cpu.CpuDevice;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.discretisation.tensor.TensorGrid;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.method.LinearSolver;
import org.irbf.method.Scheme;
import org.junit.jupiter.api.Test;

class MixedPrecisionTest {
  /**
   * How exactly the factors invert -lap(u) + shift u with no flux through the walls, whose
   * condition number grows as 1 / shift.
   */
  private static double errorOfFactors(double shift, LinearSolver solver) {
    Derivative u = Derivative.of("u");
    Map<String, List<Expression>> walls = new HashMap<>();
    for (Side side : Side.of(2)) {
      walls.put(side.wall(), List.of(side.normal(u)));
    }
    Equations equations =
        new Equations(
            List.of(
                new Unknown(
                    "u",
                    Space.PLAIN,
                    Expression.of(0),
                    u.times(shift).minus(u.laplacian()),
                    walls,
                    Optional.empty(),
                    Optional.empty(),
                    1)),
            Map.of());
    try (Device device = CpuDevice.openBlas(1);
        Arena arena = new Arena(device)) {
      DiscreteSystem system =
          new DiscreteSystem(
              arena,
              new TensorGrid(Rectangle.unit(), Scheme.CHEBYSHEV, 0, 13, 13),
              equations,
              solver);
      double[] exact = new Random(3).doubles(system.size()).toArray();
      Matrix x = arena.vector(exact);
      Matrix product = arena.vector(system.size());
      system.evaluate(x, product);
      system.factorise();
      system.multiply(x, product);
      system.precondition(product);
      return SelfCheck.error(device.download(product), exact);
    }
  }

  @Test
  void singlePrecisionServesAWellConditionedJacobian() {
    assertThat(errorOfFactors(10, LinearSolver.MIXED)).isBetween(1e-9, 1e-4);
  }

  @Test
  void fallsBackToDoubleWhereRefinementWouldStall() {
    assertThat(errorOfFactors(1e-7, LinearSolver.MIXED))
        .isEqualTo(errorOfFactors(1e-7, LinearSolver.DENSE))
        .isLessThan(1e-4);
  }
}
