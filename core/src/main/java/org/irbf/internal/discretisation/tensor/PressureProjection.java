package org.irbf.internal.discretisation.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.device.Program;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.system.Jacobian;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;

/**
 * The second half of a Stokes step. With D the divergence and G the pressure's gradient, it solves
 * D G phi = D u - r, takes G phi from the velocity, and sets p = shift phi - viscosity (D u - r):
 * the rotational form of Timmermans, Minev and van de Vosse (1996). The null modes of D G, among
 * them the pressure's level, are left out of both. Where the divergence has a term k w, for a wave
 * along a further axis, the gradient has the term -k p.
 */
final class PressureProjection {
  private static final Derivative MODE = Derivative.of("mode");
  private static final Derivative GAIN = Derivative.of("gain");
  private static final Symbol SHIFT = new Symbol("shift");
  private static final Symbol VISCOSITY = new Symbol("viscosity");

  /** The modes of phi and of p, from those of D u - r. The gain is that of -D G, and 0 if null. */
  private static final Program AMPLITUDES =
      Programs.compile(
          List.of(
              MODE.times(GAIN).negated(),
              MODE.times(
                      SHIFT.times(GAIN).plus(VISCOSITY.times(GAIN.squared().apply(Operation.SIGN))))
                  .negated()),
          List.of(MODE, GAIN),
          List.of(SHIFT, VISCOSITY));

  private final Device device;
  private final Jacobian jacobian;
  private final Unknown pressure;
  private final TensorShape shape;
  private final List<Unknown> velocity = new ArrayList<>();
  private final List<Matrix> divergence = new ArrayList<>();
  private final List<Matrix> gradient = new ArrayList<>();
  private final FastDiagonalisation poisson;
  private final Matrix potential;
  private final double[] scalars = new double[2];
  private final DeviceVectors vectors;

  /** The w of a term k w in the divergence, and k; or nothing, and 0. */
  private final Optional<Unknown> spanwise;

  private final double wavenumber;

  /** For a pressure whose equation is that the divergence of some fields vanishes. */
  PressureProjection(
      Arena arena,
      Jacobian jacobian,
      Unknown pressure,
      List<Axis> axes,
      TensorDerivatives derivatives,
      List<Matrix> scratch) {
    device = arena.device();
    this.jacobian = jacobian;
    this.pressure = pressure;
    shape = Axis.dataShape(axes, Space.PLAIN);
    potential = arena.vector(shape.size());
    vectors = new DeviceVectors(arena);
    spanwise =
        jacobian.equations().unknowns().stream()
            .filter(
                unknown -> pressure.interior().variables().contains(Derivative.of(unknown.name())))
            .findFirst();
    wavenumber =
        spanwise
            .map(w -> jacobian.typical(pressure.interior(), Derivative.of(w.name())))
            .orElse(0.0);
    Map<Axis, LineModes> modes = new HashMap<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      velocity.add(component(axis));
      double[][] slope = derivatives.operators(axis).onData(Space.PLAIN, 1);
      double[][] innerSlope = derivatives.operators(axis).onData(Space.INNER, 1);
      divergence.add(upload(arena, slope));
      gradient.add(upload(arena, innerSlope));
      modes.computeIfAbsent(
          axes.get(axis),
          key ->
              new LineModes(
                  product(slope, innerSlope),
                  key.isPeriodic() ? List.of() : Collections.nCopies(2, new double[slope.length])));
    }
    poisson =
        new FastDiagonalisation(arena, shape, axes.stream().map(modes::get).toList(), scratch);
    double[] unit = new double[axes.size()];
    Arrays.fill(unit, 1);
    double longest = axes.stream().mapToDouble(Axis::length).max().orElseThrow();
    // The least eigenvalue that is not null is about (pi / longest)^2.
    poisson.set(wavenumber * wavenumber, unit, spanwise.isPresent() ? 0 : 1 / (longest * longest));
  }

  private Unknown component(int axis) {
    return jacobian.equations().unknowns().stream()
        .filter(
            unknown ->
                pressure.interior().variables().contains(Derivative.of(unknown.name()).along(axis)))
        .findFirst()
        .orElseThrow();
  }

  private static double[][] product(double[][] left, double[][] right) {
    double[][] product = new double[left.length][left.length];
    for (int i = 0; i < left.length; i++) {
      for (int k = 0; k < left.length; k++) {
        for (int j = 0; j < left.length; j++) {
          product[i][j] += left[i][k] * right[k][j];
        }
      }
    }
    return product;
  }

  private static Matrix upload(Arena arena, double[][] rows) {
    double[] columns = new double[rows.length * rows.length];
    Arrays.setAll(columns, k -> rows[k % rows.length][k / rows.length]);
    return arena.matrix(rows.length, rows.length, columns);
  }

  /** Whether the step's shift and viscosity are those of this field. */
  boolean takesItsRateFrom(Unknown unknown) {
    return unknown.name().equals(velocity.get(0).name());
  }

  void set(double shift, double viscosity) {
    scalars[0] = shift - viscosity * wavenumber * wavenumber;
    scalars[1] = viscosity;
  }

  /** For a vector that holds the velocity of the first half, and the residual r of continuity. */
  void apply(Matrix vector) {
    Matrix excess = jacobian.data(pressure, vector);
    for (int axis = 0; axis < velocity.size(); axis++) {
      Matrix component = shape.split(jacobian.data(velocity.get(axis), vector), axis);
      AxisProduct.multiply(device, 1, divergence.get(axis), component, axis == 0 ? -1 : 1, excess);
    }
    Optional<Matrix> third = spanwise.map(unknown -> jacobian.data(unknown, vector));
    third.ifPresent(w -> vectors.combine(1, excess, wavenumber, w, excess));
    Matrix modes = poisson.analyse(excess);
    device.evaluate(
        AMPLITUDES, scalars, List.of(modes, poisson.gains()), List.of(potential, modes));
    poisson.synthesise(modes, excess);
    poisson.synthesise(potential, potential);
    third.ifPresent(w -> vectors.combine(1, w, wavenumber, potential, w));
    for (int axis = 0; axis < velocity.size(); axis++) {
      AxisProduct.multiply(
          device,
          -1,
          gradient.get(axis),
          shape.split(potential, axis),
          1,
          jacobian.data(velocity.get(axis), vector));
    }
  }
}
