package org.irbf.internal.discretisation.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.device.cpu.CpuDevice;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.MultiIndex;
import org.irbf.internal.expression.NamedOperator;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Mapping;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.Newton;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.system.DiscreteSystem;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.Jacobian;
import org.irbf.internal.system.Preconditioner;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;
import org.irbf.method.LinearSolver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shared equations and Newton's method on grids of one, two and three axes. */
class TensorGridTest {
  private static final Device DEVICE = CpuDevice.openBlas(1);
  private static final Derivative U = Derivative.of("u");
  private static final Expression X = Symbol.X;
  private static final Expression Y = Symbol.Y;
  private static final Expression Z = Symbol.Z;
  private static final Expression SMOOTH =
      X.plus(Y.times(Z))
          .times(0.5)
          .apply(Operation.EXP)
          .plus(X.times(Y).minus(Z).times(0.5).apply(Operation.SIN));

  private final Arena arena = new Arena(DEVICE);

  @AfterEach
  void close() {
    arena.close();
  }

  private static NodeDistribution bounded(double start, double end) {
    return new NodeDistribution(start, end, true, 1, Mapping.NONE, false);
  }

  private static NodeDistribution periodic() {
    return new NodeDistribution(0, 2 * Math.PI, true, 0, Mapping.NONE, true);
  }

  private static TensorGrid grid(List<NodeDistribution> axes, Integer... counts) {
    return new TensorGrid(axes, Basis.chebyshev(), List.of(counts));
  }

  private static TensorGrid box(Integer... counts) {
    return grid(List.of(bounded(0, 1), bounded(-0.5, 0.25), bounded(0, 0.5)), counts);
  }

  private static Unknown unknown(
      Space space, Expression interior, Map<String, List<Expression>> walls) {
    return new Unknown(
        "u", space, Expression.of(0), interior, walls, Optional.empty(), Optional.empty(), 1e-3);
  }

  private static Map<String, List<Expression>> walls(
      List<Side> sides, Function<Side, List<Expression>> conditions) {
    return sides.stream().collect(Collectors.toMap(Side::wall, conditions));
  }

  /** lap(u) = u^3 + f, with the value on one wall and the normal derivative on the others. */
  private static Equations reaction(Expression exact, int dimension, List<Side> sides) {
    Expression error = U.minus(exact);
    Expression interior =
        error.laplacian(dimension).minus(U.squared().times(U)).plus(exact.squared().times(exact));
    return new Equations(
        List.of(
            unknown(
                Space.PLAIN,
                interior,
                walls(sides, side -> List.of(side == sides.get(0) ? error : side.normal(error))))),
        Map.of());
  }

  private double[] solve(Discretisation grid, Equations equations, LinearSolver solver) {
    DiscreteSystem system = new DiscreteSystem(arena, grid, equations, solver);
    Matrix x = arena.vector(system.size());
    assertThat(
            new Newton(arena, system, (distance, steps) -> {})
                .solve(x, new Newton.Goal(1e-11, 0, 30, 0.1))
                .converged())
        .isTrue();
    return system.read(x).apply(U);
  }

  private static double[] at(Expression expression, Coordinates points) {
    return new PointFunction(expression).at(points);
  }

  @Test
  void solvesANonlinearEquationInABoxWithEitherSolver() {
    TensorGrid grid = box(9, 8, 7);
    for (LinearSolver solver : List.of(LinearSolver.DENSE, LinearSolver.KRYLOV)) {
      assertThat(solve(grid, reaction(SMOOTH, 3, Side.of(3)), solver))
          .containsExactly(at(SMOOTH, grid.nodes()), within(2e-8));
    }
  }

  @Test
  void solvesOnASingleAxis() {
    TensorGrid grid = grid(List.of(bounded(0, 1)), 15);
    Expression exact = X.apply(Operation.EXP);
    assertThat(solve(grid, reaction(exact, 1, Side.of(1)), LinearSolver.KRYLOV))
        .containsExactly(at(exact, grid.nodes()), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void anyAxisMayBePeriodic(int axis) {
    List<NodeDistribution> axes = new ArrayList<>(Collections.nCopies(3, bounded(0, 1)));
    axes.set(axis, periodic());
    Expression exact =
        Symbol.COORDINATES
            .get(axis)
            .apply(Operation.SIN)
            .times(Symbol.COORDINATES.get((axis + 1) % 3).squared())
            .plus(Symbol.COORDINATES.get((axis + 2) % 3));
    TensorGrid grid = grid(axes, 7, 7, 7);
    List<Side> sides = Side.of(3).stream().filter(side -> side.axis() != axis).toList();
    assertThat(solve(grid, reaction(exact, 3, sides), LinearSolver.KRYLOV))
        .containsExactly(at(exact, grid.nodes()), within(1e-9));
  }

  @Test
  void clampsAFourthOrderEquationOnFacesEdgesAndCorners() {
    Expression error = U.minus(SMOOTH);
    Unknown clamped =
        unknown(
            new Space(4, 1),
            error.laplacian(3).laplacian(3),
            walls(Side.of(3), side -> List.of(error, side.normal(error))));
    TensorGrid grid = box(7, 7, 7);
    assertThat(solve(grid, new Equations(List.of(clamped), Map.of()), LinearSolver.DENSE))
        .containsExactly(at(SMOOTH, grid.nodes()), within(1e-9));
  }

  @Test
  void productsAlongAxesAgreeWithTheKroneckerMatrix() {
    TensorGrid grid = box(7, 6, 5);
    Discretisation.Derivatives derivatives = grid.derivatives(arena);
    Matrix byProducts = arena.vector(grid.nodeCount());
    Matrix byMatrix = arena.vector(grid.nodeCount());
    for (int ends = 0; ends < 8; ends++) {
      Space space = new Space(2, List.of(ends % 2, ends / 2 % 2, ends / 4));
      Matrix data = arena.vector(new Random(ends).doubles(grid.layout(space).size()).toArray());
      for (int orders = 0; orders < 8; orders++) {
        MultiIndex index = MultiIndex.of(orders % 2, orders / 2 % 2 * 2, orders / 4);
        derivatives.apply(space, index, data, byProducts);
        arena.device().multiply(derivatives.matrix(space, index, true).on(arena), data, byMatrix);
        assertThat(arena.device().download(byProducts))
            .as("%s in %s", index, space)
            .containsExactly(arena.device().download(byMatrix), within(1e-7));
      }
    }
  }

  @Test
  void interpolatesTransfersAndIntegratesInABox() {
    TensorGrid grid = box(11, 10, 9);
    double[] values = at(SMOOTH, grid.nodes());
    Lattice inside =
        new Lattice(new double[] {0.1, 0.7}, new double[] {-0.3}, new double[] {0.2, 0.3, 0.5});
    assertThat(grid.interpolate(values, inside, false))
        .containsExactly(at(SMOOTH, inside.points()), within(1e-10));
    assertThat(
            grid.interpolate(
                    values,
                    new Lattice(new double[] {0.1}, new double[] {0}, new double[] {0.6}),
                    false)[0])
        .isNaN();

    TensorGrid finer = box(13, 9, 12);
    assertThat(finer.transfer(Space.PLAIN, grid, values))
        .containsExactly(at(SMOOTH, finer.nodes()), within(1e-10));
    // The integrals of x, y^2 and z^3 are 1 / 2, 3 / 64 and 1 / 64.
    assertThat(grid.integral(at(X.times(Y.squared()).times(Z.squared().times(Z)), grid.nodes())))
        .isCloseTo(3.0 / 8192, within(1e-15));
    assertThat(grid.cell(grid.cellCount() - 1))
        .containsExactly(867, 868, 879, 878, 977, 978, 989, 988);
  }

  @Test
  void anEquationMayHoldANamedOperator() {
    // u'' = 3 u(1) x, with u(0) = 0 and u'(1) = 4, has the solution x^3 + x.
    NamedOperator atEnd =
        new NamedOperator(
            "value at the end",
            (nodes, exact) ->
                SparseRows.picking(
                    nodes.size(),
                    IntStream.range(0, nodes.size()).map(node -> nodes.size() - 1).toArray()));
    Unknown field =
        unknown(
            Space.PLAIN,
            U.dx().dx().minus(atEnd.of("u").times(X).times(3)),
            Map.of("left", List.of(U), "right", List.of(U.dx().minus(4))));
    TensorGrid grid = grid(List.of(bounded(0, 1)), 9);
    for (LinearSolver solver : List.of(LinearSolver.DENSE, LinearSolver.KRYLOV)) {
      assertThat(solve(grid, new Equations(List.of(field), Map.of()), solver))
          .containsExactly(at(X.squared().times(X).plus(X), grid.nodes()), within(1e-9));
    }
  }

  @Test
  void theResidualAloneIsTheSameAndAllocatesNoJacobian() {
    DiscreteSystem system =
        new DiscreteSystem(
            arena, box(7, 6, 5), reaction(SMOOTH, 3, Side.of(3)), LinearSolver.KRYLOV);
    Matrix x = arena.vector(new Random(1).doubles(system.size()).toArray());
    Matrix alone = arena.vector(system.size());
    Matrix full = arena.vector(system.size());
    system.residual(x, alone);
    long before = arena.device().allocatedBytes();
    system.evaluate(x, full);
    assertThat(arena.device().download(alone)).containsExactly(arena.device().download(full));
    assertThat(arena.device().allocatedBytes()).isGreaterThan(before);
  }

  @Test
  void aDiscretisationMaySupplyItsPreconditioner() {
    TensorGrid plain = box(5, 5, 5);
    int[] solves = {0};
    Discretisation own =
        (Discretisation)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Discretisation.class},
                (proxy, method, arguments) ->
                    method.getName().equals("preconditioner")
                        ? jacobi((Jacobian) arguments[1], plain.nodeCount(), solves)
                        : method.invoke(plain, arguments));
    Equations equations = reaction(SMOOTH, 3, Side.of(3));
    assertThat(solve(own, equations, LinearSolver.KRYLOV))
        .containsExactly(solve(plain, equations, LinearSolver.DENSE), within(1e-8));
    assertThat(solves[0]).isPositive();
  }

  /** Divides by the Jacobian's diagonal. */
  private Preconditioner jacobi(Jacobian jacobian, int size, int[] solves) {
    Matrix diagonal = arena.vector(size);
    Matrix unit = arena.vector(size);
    Matrix column = arena.vector(size);
    return new Preconditioner() {
      @Override
      public void update() {
        for (int k = 0; k < size; k++) {
          double[] values = new double[size];
          values[k] = 1;
          arena.device().upload(values, unit);
          jacobian.multiply(unit, column);
          arena.device().copy(column.rows(k, 1), diagonal.rows(k, 1));
        }
      }

      @Override
      public void solve(Matrix vector) {
        solves[0]++;
        new DeviceVectors(arena).divide(1, vector, diagonal, vector);
      }

      @Override
      public double updateCost() {
        return size;
      }
    };
  }
}
