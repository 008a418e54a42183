package org.irbf.internal.discretisation.integral;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.local.Points;
import org.irbf.internal.newton.DeviceVectors;

/**
 * Solutions as the boundary densities and volume coefficients of Green's identity, one in each
 * column.
 *
 * @param layers each density less the particular solution's trace, at the Gauss points
 * @param coefficients of each source that is not zero, in the volume's basis
 */
public record Densities(
    Boundary boundary, Volume volume, List<Matrix> layers, Map<String, Matrix> coefficients) {
  /** Each potential at points inside the region, with a row for each point. */
  public List<Matrix> evaluate(Arena arena, List<Potential> potentials, Points targets) {
    return evaluate(arena, potentials, new Layers(potentials, false), targets);
  }

  List<Matrix> evaluate(Arena arena, List<Potential> potentials, Layers kernels, Points targets) {
    Device device = arena.device();
    List<Matrix> values =
        potentials.stream()
            .map(any -> arena.matrix(targets.size(), layers.get(0).columns()))
            .toList();
    if (targets.size() == 0) {
      return values;
    }
    kernels.tabulate(
        device,
        boundary,
        targets,
        (first, matrices) ->
            kernels.addProducts(
                device,
                matrices,
                layers,
                k -> 1,
                k -> values.get(k).rows(first, matrices.get(0).columns())));
    for (int k = 0; k < values.size(); k++) {
      volume.add(device, 1, potentials.get(k).particular(), coefficients, targets, values.get(k));
    }
    return values;
  }

  /** Those of the particular solution alone, which are minus its traces. */
  public static Densities ofSources(
      Arena arena,
      Operator operator,
      Boundary boundary,
      Volume volume,
      Map<String, Matrix> coefficients,
      int columns) {
    List<Matrix> layers = new ArrayList<>();
    for (Expression trace : operator.traces()) {
      Matrix layer = arena.matrix(boundary.points().size(), columns);
      volume.add(arena.device(), -1, trace, coefficients, boundary.points(), layer);
      layers.add(layer);
    }
    return new Densities(boundary, volume, layers, coefficients);
  }

  /** Adds values at the Gauss points to a density of one column. */
  public void add(Arena arena, int density, double[] values) {
    new DeviceVectors(arena)
        .combine(1, layers.get(density), 1, arena.vector(values), layers.get(density));
  }

  /** One density of the first solution, at the Gauss points. */
  public double[] whole(Arena arena, Operator operator, int density) {
    Matrix sum = arena.matrix(boundary.points().size(), layers.get(density).columns());
    arena.device().copy(layers.get(density), sum);
    volume.add(
        arena.device(), 1, operator.traces().get(density), coefficients, boundary.points(), sum);
    return arena.device().download(sum.column(0));
  }
}
