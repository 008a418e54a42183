package org.irbf.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.convection.Convection;
import org.irbf.convection.Thermal;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.check.SelfCheck;
import org.irbf.internal.device.Workload;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.plate.Biharmonic;
import org.irbf.problem.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The plate schemes and the boundary-integral flows, on the emulator and on the CPU. */
@ExtendWith(Emulator.class)
class IntegralSolveTest {
  private static void assertSameOnAllBackEnds(Problem<?, ?> problem, String field) {
    try (Backend cuda = Backends.named("cuda");
        Backend openBlas = Backends.named("openblas");
        Backend java = Backends.named("java")) {
      double[] expected = problem.solve(openBlas).field(field).values();
      for (Backend other : List.of(cuda, java)) {
        assertThat(SelfCheck.error(problem.solve(other).field(field).values(), expected))
            .isLessThan(1e-8);
      }
      assertThat(cuda.select(new Workload(1, false)).device().allocatedBytes()).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CHEBYSHEV", "IRBF", "COMPACT", "BIE", "BIE_DOMAIN"})
  void platesAgree(Scheme scheme) {
    assertSameOnAllBackEnds(
        Biharmonic.on(Rectangle.unit())
            .load(1)
            .method(Method.automatic().scheme(scheme).grid(13, 13)),
        "w");
  }

  @Test
  void convectionAgrees() {
    assertSameOnAllBackEnds(
        Convection.on(Rectangle.unit())
            .rayleigh(1e3)
            .prandtl(0.71)
            .wall("left", Thermal.temperature(1))
            .wall("right", Thermal.temperature(0))
            .method(Method.automatic().scheme(Scheme.BIE).grid(9, 9)),
        "psi");
  }
}
