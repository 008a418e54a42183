package org.irbf.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.irbf.gpu.internal.Emulator.Counter.BYTES_TO_DEVICE;
import static org.irbf.gpu.internal.Emulator.Counter.BYTES_TO_HOST;
import static org.irbf.gpu.internal.Emulator.Counter.LAUNCHES;
import static org.irbf.gpu.internal.Emulator.Counter.LIBRARY_CALLS;
import static org.irbf.gpu.internal.Emulator.Counter.SYNCHRONISATIONS;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.convection.Convection;
import org.irbf.convection.Thermal;
import org.irbf.flow.NavierStokes;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.check.SelfCheck;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Workload;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.discretisation.tensor.TensorGrid;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.newton.LinearStep;
import org.irbf.internal.system.DiscreteSystem;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;
import org.irbf.method.LinearSolver;
import org.irbf.method.Method;
import org.irbf.method.Scheme;
import org.irbf.problem.Problem;
import org.irbf.result.Field;
import org.irbf.result.Solution;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole solves on the emulator: their answers, and what crosses the bus. */
@ExtendWith(Emulator.class)
class SolveTest {
  private static void assertSameAsOnTheCpu(Problem<?, ?> problem, Solution found) {
    try (Backend cpu = Backends.named("openblas")) {
      for (Field expected : problem.solve(cpu).fields()) {
        if (!expected.isSingular()) {
          assertThat(SelfCheck.error(values(found.field(expected.name())), values(expected)))
              .as(expected.name())
              .isLessThan(1e-9);
        }
      }
    }
  }

  /** At the ends of a lid, the velocity has no value. */
  private static double[] values(Field field) {
    return Arrays.stream(field.values()).filter(Double::isFinite).toArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"DENSE", "MIXED", "KRYLOV"})
  void cavitiesMatchTheCpu(LinearSolver solver) {
    try (Backend cuda = Backends.named("cuda")) {
      for (Problem<?, ?> problem : List.of(Cavities.lid(21, solver), Cavities.heated(17, solver))) {
        Solution solution = problem.solve(cuda);
        assertSameAsOnTheCpu(problem, solution);
        assertThat(solution.backend()).isEqualTo("cuda");
        assertThat(solution.backendReason()).contains("emulator");
        assertThat(solution.warnings()).anyMatch(warning -> warning.contains("emulator"));
      }
      assertThat(cuda.select(new Workload(1, false)).device().allocatedBytes()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twoThreadsSolveAtOnceOnOneDeviceOrTwo(boolean two) {
    NavierStokes lid = Cavities.lid(21, LinearSolver.KRYLOV);
    Convection heated = Cavities.heated(17, LinearSolver.KRYLOV);
    try (Backend first = Backends.named("cuda");
        Backend second = Backends.named("cuda:1")) {
      CompletableFuture<Solution> other =
          CompletableFuture.supplyAsync(
              () -> heated.solve(two ? second : first), task -> new Thread(task).start());
      assertSameAsOnTheCpu(lid, lid.solve(first));
      assertSameAsOnTheCpu(heated, other.join());
      assertThat(other.join().backend()).isEqualTo(two ? "cuda:1" : "cuda");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DENSE", "KRYLOV"})
  void aCutGridWithAFloatingHoleMatchesTheCpu(LinearSolver solver) {
    Convection ring =
        Convection.on(
                Ellipse.circle(new Point(0, 0), 1)
                    .withHole("pipe", Ellipse.circle(new Point(0.1, 0), 0.3)))
            .rayleigh(1000)
            .prandtl(1)
            .wall("pipe", Thermal.temperature(1))
            .wall("outer", Thermal.temperature(0))
            .method(Method.automatic().grid(25, 25).solver(solver));
    try (Backend cuda = Backends.named("cuda")) {
      assertSameAsOnTheCpu(ring, ring.solve(cuda));
    }
  }

  /** The steady vorticity equation in a closed box, linearised about a random state. */
  private static DiscreteSystem flow(Arena arena, int side, LinearSolver solver) {
    Derivative psi = Derivative.of("psi");
    Derivative omega = Derivative.of("omega");
    Map<String, List<Expression>> walls = new HashMap<>();
    Side.of(2).stream().forEach(wall -> walls.put(wall.wall(), List.of(psi, wall.normal(psi))));
    Expression transport =
        psi.dy().times(omega.dx()).minus(psi.dx().times(omega.dy())).minus(omega.laplacian());
    Unknown unknown =
        new Unknown(
            "psi",
            Space.CLAMPED,
            Expression.of(0),
            transport,
            walls,
            Optional.empty(),
            Optional.empty(),
            1);
    DiscreteSystem system =
        new DiscreteSystem(
            arena,
            new TensorGrid(Rectangle.unit(), Scheme.IRBF, 0.5, side, side),
            new Equations(List.of(unknown), Map.of("omega", psi.laplacian().negated())),
            solver);
    system.evaluate(random(arena, system), random(arena, system));
    return system;
  }

  private static Matrix random(Arena arena, DiscreteSystem system) {
    return arena.vector(new Random(1).doubles(system.size(), -1e-6, 1e-6).toArray());
  }

  /** A factorisation moves a few vectors' worth at most: statuses, pivots, and mixed's test. */
  @ParameterizedTest
  @CsvSource({"DENSE,21", "MIXED,21", "KRYLOV,49"})
  void noJacobianOrFrontCrossesTheBus(LinearSolver solver, int side) {
    try (Device device = new CudaProvider().open(0, 1);
        Arena arena = new Arena(device)) {
      DiscreteSystem system = flow(arena, side, solver);
      // The first one uploads the patterns.
      system.factorise();
      Map<Emulator.Counter, Long> cost = Emulator.cost(system::factorise);
      assertThat(cost.get(BYTES_TO_HOST) + cost.get(BYTES_TO_DEVICE))
          .isLessThan((solver.isDense() ? 20L : 1L) * system.size());
    }
  }

  /** For the figures at another size, pass {@code -Dirbf.side=257}. */
  @ParameterizedTest
  @EnumSource(names = {"DENSE", "MIXED", "KRYLOV"})
  void aGmresStepStaysOnTheDevice(LinearSolver solver) {
    int side = solver.isDense() ? 21 : Integer.getInteger("irbf.side", 49);
    try (Device device = new CudaProvider().open(0, 1);
        Arena arena = new Arena(device)) {
      DiscreteSystem system = flow(arena, side, solver);
      LinearStep step = new LinearStep(arena, system);
      Matrix x = random(arena, system);
      step.weigh(x);
      step.refresh();
      step.prepare(x);
      Map<Emulator.Counter, Long> each = new EnumMap<>(Emulator.Counter.class);
      int[] steps = new int[1];
      Emulator.cost(() -> steps[0] = step.solve(1e-30, x).steps())
          .forEach((counter, total) -> each.put(counter, Math.round((double) total / steps[0])));
      System.out.println(
          "a GMRES step, "
              + solver.label()
              + ", "
              + side
              + " nodes a side, mean of "
              + steps[0]
              + ": "
              + each);
      assertThat(each.get(BYTES_TO_HOST) + each.get(BYTES_TO_DEVICE)).isLessThan(4000);
      assertThat(each.get(SYNCHRONISATIONS)).isLessThanOrEqualTo(3);
      assertThat(each.get(LAUNCHES) + each.get(LIBRARY_CALLS)).isLessThan(200);
    }
  }
}
