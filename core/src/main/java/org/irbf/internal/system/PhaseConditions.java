package org.irbf.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.newton.DeviceVectors;

/**
 * Holds the {@link NeutralMode}s of a system fixed. For each mode t the equations become F(x) = c B
 * t, with B the mass matrix and an unknown rate c, and every change d of the state must meet a
 * phase condition n . d = 0 . The rates are eliminated in the preconditioner, so the system keeps
 * its size: Newton's steps have no part along t, and the eigenvalues are those of the Jacobian
 * without the zeros of these modes.
 */
public final class PhaseConditions {
  /** A state that varies by a smaller share over a period is uniform, and cannot be shifted. */
  private static final double UNIFORM = 1e-5;

  private final Device device;
  private final DeviceVectors vectors;
  private final DiscreteSystem system;
  private final Discretisation grid;
  private final List<Unknown> unknowns;
  private final List<NeutralMode> modes;

  /** Where the Jacobian was last taken. */
  private final Matrix state;

  private final Matrix work;
  private final Matrix amplitudes;

  /** For each condition in force, n, and inv(M) B t scaled so that its product with n is 1. */
  private final Matrix normals;

  private final Matrix responses;
  private final List<Condition> active = new ArrayList<>();

  /** One in force, with n . inv(M) B t as its pivot. */
  private record Condition(NeutralMode mode, double pivot) {}

  PhaseConditions(
      Arena arena,
      DiscreteSystem system,
      Discretisation grid,
      Equations equations,
      List<NeutralMode> modes) {
    device = arena.device();
    vectors = new DeviceVectors(arena);
    this.system = system;
    this.grid = grid;
    this.modes = modes;
    unknowns = equations.unknowns();
    state = arena.vector(system.size());
    work = arena.vector(system.size());
    amplitudes = arena.vector(modes.size());
    normals = arena.matrix(system.size(), modes.size());
    responses = arena.matrix(system.size(), modes.size());
  }

  void linearisedAt(Matrix x) {
    device.copy(x, state);
  }

  /** Renews the conditions for the last state, and a preconditioner that has just been updated. */
  void update(Preconditioner preconditioner) {
    active.clear();
    for (NeutralMode mode : at(state)) {
      Matrix normal = normals.column(active.size());
      Matrix response = responses.column(active.size());
      if (mode instanceof NeutralMode.Shift shift) {
        slope(state, shift.axis(), response);
        system.weigh(state, normal);
        vectors.multiply(1, normal, normal, normal);
        vectors.multiply(1, normal, response, normal);
      } else if (mode instanceof NeutralMode.MeanFlow flow) {
        setWeights(flow.field(), normal);
        device.upload(
            Arrays.stream(device.download(normal)).map(weight -> weight == 0 ? 0 : 1).toArray(),
            response);
      }
      clearWalls(response);
      preconditioner.solve(response);
      double alone = vectors.dot(normal, response);
      impose(response);
      double pivot = vectors.dot(normal, response);
      // Oblique rolls move alike under the shifts along both axes, and one condition holds them.
      if (Math.abs(pivot) > 1e-4 * Math.abs(alone)) {
        vectors.scale(1 / pivot, response, response);
        active.add(new Condition(mode, pivot));
      }
    }
  }

  /** Adds to inv(M) r the multiples of inv(M) B t that make it meet the conditions. */
  void impose(Matrix vector) {
    for (int k = 0; k < active.size(); k++) {
      Matrix amplitude = amplitudes.rows(k, 1);
      device.multiply(1, normals.column(k), Transpose.YES, vector, Transpose.NO, 0, amplitude);
      device.multiply(-1, responses.column(k), Transpose.NO, amplitude, Transpose.NO, 1, vector);
    }
  }

  /**
   * The modes that a state has. It has no shift if it is uniform, nor before the fraction reaches
   * 1, since a model may break the symmetry on the way there.
   */
  public List<NeutralMode> at(Matrix x) {
    return modes.stream()
        .filter(
            mode ->
                !(mode instanceof NeutralMode.Shift shift)
                    || (system.fraction() == 1 && varies(x, shift)))
        .toList();
  }

  private boolean varies(Matrix x, NeutralMode.Shift shift) {
    try (Arena arena = new Arena(device)) {
      Matrix weights = arena.vector(x.rows());
      system.weigh(x, weights);
      slope(x, shift.axis(), work);
      vectors.multiply(shift.period(), work, weights, work);
      return vectors.norm(work) > UNIFORM;
    }
  }

  /** Why a state that Newton's method has just found is not steady, if some rate c is not 0. */
  public Optional<String> drift(Matrix x) {
    if (active.isEmpty() || system.fraction() < 1 || driftByCurrentConditions(x).isEmpty()) {
      return Optional.empty();
    }
    // The conditions date from an earlier state, whose pattern may have had another strength.
    system.evaluate(x, work);
    system.factorise();
    return driftByCurrentConditions(x);
  }

  private Optional<String> driftByCurrentConditions(Matrix x) {
    system.residual(x, work);
    system.precondition(work);
    double[] eliminated = device.download(amplitudes);
    // Each amplitude is a rate times its pivot, provided that the later ones are 0.
    return IntStream.iterate(active.size() - 1, k -> k >= 0, k -> k - 1)
        .mapToObj(k -> active.get(k).mode().drift(eliminated[k] / active.get(k).pivot()))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /** slope = the derivative of x along an axis, in all fields but a pressure. */
  private void slope(Matrix x, int axis, Matrix slope) {
    Function<Derivative, double[]> fields = system.read(x);
    for (Unknown unknown : unknowns) {
      double[] values =
          unknown.space().isInner()
              ? new double[grid.nodeCount()]
              : fields.apply(Derivative.of(unknown.name()).along(axis));
      device.upload(grid.data(unknown.space(), values), system.data(unknown, slope));
    }
  }

  /** Makes the product of a vector with any state the integral of one of its fields. */
  private void setWeights(String field, Matrix vector) {
    double[] values = grid.quadratureWeights();
    for (Unknown unknown : unknowns) {
      Layout layout = grid.layout(unknown.space());
      double[] data = new double[layout.size()];
      for (int node = 0; node < values.length && unknown.name().equals(field); node++) {
        data[layout.nodalData()[node]] += values[node];
      }
      device.upload(data, system.data(unknown, vector));
    }
  }

  /** vector = B vector: only the interior equations have a time derivative. */
  private void clearWalls(Matrix vector) {
    for (Unknown unknown : unknowns) {
      double[] all = device.download(system.data(unknown, vector));
      double[] inside = new double[all.length];
      grid.collocate(unknown, false).stream()
          .filter(rows -> rows.expression().equals(unknown.interior()))
          .flatMapToInt(rows -> Arrays.stream(rows.data()))
          .forEach(datum -> inside[datum] = all[datum]);
      device.upload(inside, system.data(unknown, vector));
    }
  }
}
