package org.irbf.plate.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.discretisation.integral.LinearScheme;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.discretisation.tensor.TensorGrid;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.MultiIndex;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.Matrices;
import org.irbf.internal.system.SourceSystem;
import org.irbf.method.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * A rectangular plate on a tensor grid, in a scheme that is solved densely for the values at the
 * interior nodes. A field's data are its nodal values framed by its slopes on the walls, as {@link
 * Line} lays them out.
 */
public abstract class GridPlate implements LinearScheme {
  final Plate plate;
  final Arena home;
  private final Rectangle box;
  private final TensorGrid grid;
  private final List<double[]> axes;
  private @Nullable Lu factors;

  /**
   * The operators that a line's derivatives are read with.
   *
   * @param first from the line's data, like the second
   * @param plainFirst from nodal values alone
   */
  record Reading(HostMatrix first, HostMatrix second, HostMatrix plainFirst) {}

  /** With Chebyshev's nodes for a stretch of 1. */
  GridPlate(Arena arena, Plate plate, Scheme interpolation, double stretch, List<Integer> counts) {
    this.plate = plate;
    home = arena;
    box = plate.region().bounds();
    grid = new TensorGrid(box, interpolation, stretch, counts.get(0), counts.get(1));
    axes =
        List.of(
            Line.stretched(box.left(), box.right(), counts.get(0), stretch),
            Line.stretched(box.bottom(), box.top(), counts.get(1), stretch));
  }

  /** The matrix of the equations for the interior values, in an arena. */
  public abstract Matrix matrix(Arena arena);

  /** The data of w for each column of loads, with the walls' data for one column or else zeros. */
  abstract Matrix deflection(Arena arena, Matrix loads, boolean withData);

  abstract Reading reading(int direction);

  /** Any field at the nodes, for the same arguments. */
  Function<Derivative, Matrix> solve(Arena arena, Matrix loads, boolean withData) {
    Matrix w = deflection(arena, loads, withData);
    return field -> derivative(field).apply(arena, w);
  }

  /** The map from the data of w to one of its fields at the nodes. */
  final Kronecker derivative(Derivative field) {
    if (field.equals(Plate.LAPLACIAN)) {
      return derivative(Plate.W.dx().dx()).plus(derivative(Plate.W.dy().dy()));
    }
    HostMatrix alongY =
        field.x() > 0 && field.y() > 0
            ? reading(1).plainFirst().times(values(1))
            : along(1, field.y());
    return Kronecker.of(along(0, field.x()), alongY);
  }

  private HostMatrix along(int direction, int order) {
    return order == 0
        ? values(direction)
        : order == 1 ? reading(direction).first() : reading(direction).second();
  }

  /** The reading by an integrated basis, with the end slopes as data or without. */
  final Reading reading(int direction, Basis basis, int order, boolean clamped) {
    LineOperator plain = operator(direction, basis, order, 0);
    LineOperator own = clamped ? operator(direction, basis, order, 1) : plain;
    IntFunction<HostMatrix> table =
        k -> clamped ? HostMatrix.of(own, k) : HostMatrix.of(own, k).times(values(direction));
    return new Reading(table.apply(1), table.apply(2), HostMatrix.of(plain, 1));
  }

  final LineOperator operator(int direction, Basis basis, int order, int endDerivatives) {
    return LineOperator.atNodes(
        home.device(), basis, order, new Line(axis(direction), endDerivatives));
  }

  final double[] axis(int direction) {
    return axes.get(direction);
  }

  final int count(int direction) {
    return axis(direction).length;
  }

  /** Picks a line's nodal values from its data. */
  final HostMatrix values(int direction) {
    return HostMatrix.picking(count(direction), count(direction) + 2, node -> node + 1);
  }

  /** Picks a line's interior values from its nodal values. */
  final HostMatrix interior(int direction) {
    return HostMatrix.picking(count(direction) - 2, count(direction), node -> node + 1);
  }

  /** Picks them from its data. */
  final HostMatrix interiorData(int direction) {
    return interior(direction).times(values(direction));
  }

  /** Takes interior values to data that are zero on the walls. */
  final Kronecker embedding() {
    return Kronecker.of(interiorData(0).transposed(), interiorData(1).transposed());
  }

  final int unknowns() {
    return (count(0) - 2) * (count(1) - 2);
  }

  /**
   * Solves the equations in place, and returns the data that are those of the walls plus the
   * solution.
   */
  final Matrix complete(Arena arena, Matrix sides, Optional<Matrix> walls) {
    if (factors == null) {
      factors = home.own(home.device().factorise(matrix(home)));
    }
    factors.solve(Transpose.NO, sides);
    Matrix data = embedding().apply(arena, sides);
    walls.ifPresent(known -> new DeviceVectors(arena).combine(1, data, 1, known, data));
    return data;
  }

  /** The data that some walls give, differentiated so many times along them; zeros elsewhere. */
  final Matrix wallData(
      Arena arena, Function<Side, Plate.Wall> walls, Predicate<Side> wanted, int times) {
    int height = count(0) + 2;
    double[] data = new double[height * (count(1) + 2)];
    for (Side side : Side.of(2).stream().filter(wanted).toList()) {
      Plate.Wall wall = walls.apply(side);
      int along = side.isVertical() ? 1 : 0;
      Points points =
          Points.of(
              Arrays.stream(axis(along))
                  .mapToObj(at -> side.point(box, at))
                  .map(at -> new Vector2(at.x(), at.y()))
                  .toList());
      Derivative like = Derivative.of("", MultiIndex.along(along, times));
      double[] values = points.finiteValues(Plate.derivative(wall.value(), like), wall.valueKey());
      double[] slopes =
          wall.hasSlope()
              ? points.finiteValues(Plate.derivative(wall.second(), like), wall.secondKey())
              : new double[values.length];
      int stride = side.isVertical() ? height : 1;
      int outwards = side.outward() * (side.isVertical() ? 1 : height);
      int first = stride + (side.outward() < 0 ? 1 : count(1 - along)) * Math.abs(outwards);
      for (int k = 0; k < values.length; k++) {
        boolean shared = times == 0 && (k == 0 || k == values.length - 1);
        data[first + k * stride] += shared ? values[k] / 2 : values[k];
        data[first + k * stride + outwards] = side.outward() * slopes[k];
      }
    }
    return arena.vector(data);
  }

  /** The data that all walls give, if they are wanted. */
  final Optional<Matrix> knownData(Arena arena, boolean wanted) {
    return wanted ? Optional.of(wallData(arena, plate::wall, side -> true, 0)) : Optional.empty();
  }

  /** The matrix of a map from a field's data, for its interior values. */
  final Matrix matrixOf(Arena arena, Kronecker equations) {
    try (Arena temporary = new Arena(arena.device())) {
      return equations.after(embedding()).apply(arena, Matrices.identity(temporary, unknowns()));
    }
  }

  @Override
  public final Points nodes() {
    return new Points(grid.x(), grid.y());
  }

  @Override
  public final Map<Derivative, SourceSystem.Response> respond(
      Arena arena, List<Derivative> fields, List<String> sources) {
    Map<Derivative, SourceSystem.Response> responses = new LinkedHashMap<>();
    Function<Derivative, Matrix> offsets = solve(arena, arena.vector(grid.nodeCount()), true);
    Function<Derivative, Matrix> matrices =
        solve(arena, Matrices.identity(arena, grid.nodeCount()), false);
    for (Derivative field : fields) {
      responses.put(
          field,
          new SourceSystem.Response(
              offsets.apply(field), Map.of(Plate.LOAD, matrices.apply(field))));
    }
    return responses;
  }

  @Override
  public final PostProcessor postProcessor(Arena arena, Map<String, Matrix> sources) {
    Function<Derivative, Matrix> fields =
        solve(arena, Objects.requireNonNull(sources.get(Plate.LOAD)), true);
    PostProcessor post = new PostProcessor(box, grid, fields.andThen(arena.device()::download));
    plate.observe(post, UnaryOperator.identity());
    plate.balance().fromMoments(post);
    return post;
  }
}
