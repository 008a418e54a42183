package org.irbf.internal.discretisation.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.system.Jacobian;
import org.irbf.internal.system.Preconditioner;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;

/**
 * Preconditions equations of second order by one implicit step of their diffusion, which {@link
 * FastDiagonalisation} solves. Each field's coefficients are replaced by their means, and its
 * advection by a shift: the inverse of the time that the flow takes to cross a part of the box. If
 * one field is a pressure, a {@link PressureProjection} follows.
 */
final class SeparablePreconditioner implements Preconditioner {
  /** The shift, in units of the root mean square speed over the shortest side. */
  private static final double ADVECTION = 3;

  private final DeviceVectors vectors;
  private final Jacobian jacobian;
  private final List<Axis> axes;
  private final TensorDerivatives derivatives;

  private final Matrix ones;

  private final Map<List<Object>, LineModes> modes = new HashMap<>();
  private final Map<Unknown, FastDiagonalisation> solvers = new LinkedHashMap<>();
  private final Optional<PressureProjection> projection;
  private final EdgeRows edges;

  SeparablePreconditioner(
      Arena arena, Jacobian jacobian, List<Axis> axes, TensorDerivatives derivatives) {

    vectors = new DeviceVectors(arena);
    this.jacobian = jacobian;
    this.axes = axes;
    this.derivatives = derivatives;
    TensorShape shape = Axis.dataShape(axes, Space.PLAIN);
    double[] unit = new double[Axis.nodeShape(axes).size()];
    Arrays.fill(unit, 1);
    ones = arena.vector(unit);
    List<Matrix> scratch = List.of(arena.vector(shape.size()), arena.vector(shape.size()));
    List<Unknown> unknowns = jacobian.equations().unknowns();
    for (Unknown unknown : unknowns) {
      if (!unknown.space().isInner()) {
        List<LineModes> lines =
            IntStream.range(0, axes.size()).mapToObj(axis -> modes(unknown, axis)).toList();
        solvers.put(unknown, new FastDiagonalisation(arena, shape, lines, scratch));
      }
    }
    projection =
        unknowns.stream()
            .filter(unknown -> unknown.space().isInner())
            .findFirst()
            .map(
                pressure ->
                    new PressureProjection(arena, jacobian, pressure, axes, derivatives, scratch));
    edges = new EdgeRows(arena, axes, unknowns);
  }

  private LineModes modes(Unknown unknown, int axis) {
    List<List<Double>> walls =
        axes.get(axis).isPeriodic()
            ? List.of()
            : Side.of(axes.size()).stream()
                .filter(side -> side.axis() == axis)
                .map(side -> weights(unknown, side))
                .toList();
    return modes.computeIfAbsent(
        List.of(axes.get(axis), walls),
        key -> {
          AxisOperators operators = derivatives.operators(axis);
          double[][] slopes = operators.onData(Space.PLAIN, 1);
          List<double[]> conditions = new ArrayList<>();
          for (List<Double> wall : walls) {
            int end = conditions.size() * (slopes.length - 1);
            double[] row = Arrays.stream(slopes[end]).map(weight -> wall.get(1) * weight).toArray();
            row[end] += wall.get(0);
            conditions.add(row);
          }
          return new LineModes(operators.onData(Space.PLAIN, 2), conditions);
        });
  }

  /** The a and b of a wall's condition a f + b f' = g, with f' along the wall's axis. */
  private List<Double> weights(Unknown unknown, Side side) {
    Derivative value = Derivative.of(unknown.name());
    Expression condition = Objects.requireNonNull(unknown.walls().get(side.wall())).get(0);
    return List.of(
        jacobian.typical(condition, value), jacobian.typical(condition, value.along(side.axis())));
  }

  private double mean(Unknown unknown, Derivative term) {
    return jacobian
        .coefficient(unknown, term)
        .map(values -> vectors.dot(values, ones) / ones.rows())
        .orElse(0.0);
  }

  @Override
  public void update() {
    double shortest = axes.stream().mapToDouble(Axis::length).min().orElseThrow();
    double longest = axes.stream().mapToDouble(Axis::length).max().orElseThrow();
    solvers.forEach(
        (unknown, solver) -> {
          Derivative value = Derivative.of(unknown.name());
          double[] diffusivities = new double[axes.size()];
          double squares = 0;
          for (int axis = 0; axis < axes.size(); axis++) {
            diffusivities[axis] = -mean(unknown, value.along(axis, 2));
            squares +=
                jacobian
                    .coefficient(unknown, value.along(axis))
                    .map(speed -> vectors.dot(speed, speed))
                    .orElse(0.0);
          }
          double diffusivity = Arrays.stream(diffusivities).average().orElseThrow();
          double sign = Math.signum(diffusivity);
          // The last term keeps the operator regular where no wall fixes the field's level.
          double shift =
              sign
                      * (Math.max(0, sign * mean(unknown, value))
                          + ADVECTION * Math.sqrt(squares / ones.rows()) / shortest)
                  + 0.1 * diffusivity / (longest * longest);
          solver.set(shift, diffusivities, 0);
          projection
              .filter(step -> step.takesItsRateFrom(unknown))
              .ifPresent(step -> step.set(shift, diffusivity));
        });
    edges.update(jacobian);
  }

  @Override
  public void solve(Matrix vector) {
    edges.takeOut(vector);
    solvers.forEach((unknown, solver) -> solver.solve(jacobian.data(unknown, vector)));
    projection.ifPresent(step -> step.apply(vector));
    edges.putBack(vector);
  }

  @Override
  public double updateCost() {
    return 4;
  }
}
