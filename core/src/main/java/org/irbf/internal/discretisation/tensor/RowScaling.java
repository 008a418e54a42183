package org.irbf.internal.discretisation.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;

/** The factors that bring one field's rows of a Jacobian near those of a constant operator. */
final class RowScaling {
  /** Advection counts as a shift of so many times its mean speed over the side. */
  private static final double ADVECTION = 4;

  private final List<Axis> axes;
  private final List<double[][]> slopes;
  private final UnaryOperator<double[]> block;
  private final TensorShape shape;

  /** For each datum: on how many walls it lies, and its cell's volume, or its area on a wall. */
  private final int[] wallCounts;

  private final double[] cells;
  private final int[] inner;
  private final double[] rowScales;
  private final double[] ofOnes;

  /**
   * The operator shift f - sum of diffusivity_k f_kk, which the scaled rows are near.
   *
   * @param leastEigenvalue a smaller eigenvalue of it may be chance, and is not to be inverted
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record MeanOperator(double shift, double[] diffusivities, double leastEigenvalue) {}

  /**
   * For a field with one datum at each node.
   *
   * @param slopes by axis, the first derivative on a line
   * @param block multiplies by the field's own block of the Jacobian
   */
  RowScaling(List<Axis> axes, List<double[][]> slopes, UnaryOperator<double[]> block) {
    this.axes = axes;
    this.slopes = slopes;
    this.block = block;
    shape = Axis.dataShape(axes, Space.PLAIN);
    wallCounts = new int[shape.size()];
    cells = new double[shape.size()];
    Arrays.fill(cells, 1);
    ofOnes = block.apply(cells);
    for (int axis = 0; axis < axes.size(); axis++) {
      double[] spacings = axes.get(axis).spacings();
      for (int datum = 0; datum < cells.length && !axes.get(axis).isPeriodic(); datum++) {
        int index = shape.index(datum, axis);
        wallCounts[datum] += index % (shape.size(axis) - 1) == 0 ? 1 : 0;
        cells[datum] *= spacings[index];
      }
    }
    inner = IntStream.range(0, cells.length).filter(datum -> wallCounts[datum] == 0).toArray();
    rowScales = new double[shape.size()];
  }

  /** 1 over a value, or 1 if that is not finite. */
  static double inverse(double value) {
    return Double.isFinite(1 / value) && Double.isFinite(value) ? 1 / value : 1;
  }

  /**
   * Scales the rows away from the walls by their effect on a wave of middling length.
   *
   * @param atNodes gives a term's coefficient at every node, if the equation has the term
   */
  MeanOperator scaleInterior(Unknown unknown, Function<Derivative, Optional<double[]>> atNodes) {
    int[] nodes =
        Axis.nodeShape(axes).places(axis -> IntStream.range(0, shape.size(axis)).toArray());
    Function<Derivative, double[]> coefficient =
        term ->
            atNodes
                .apply(term)
                .map(all -> Arrays.stream(nodes).mapToDouble(node -> all[node]).toArray())
                .orElseGet(() -> new double[nodes.length]);
    Derivative value = Derivative.of(unknown.name());
    double[] reaction = coefficient.apply(value);
    double[][] second = new double[axes.size()][];
    Arrays.setAll(second, axis -> coefficient.apply(value.along(axis, 2)));
    scaleBy(second, reaction);
    double level = mean(inner, datum -> reaction[datum] * rowScales[datum]);
    double doubt = mean(inner, datum -> Math.abs(reaction[datum] * rowScales[datum] - level));
    double advection = 0;
    double slowest = Double.POSITIVE_INFINITY;
    double[] diffusivities = new double[axes.size()];
    for (int axis = 0; axis < axes.size(); axis++) {
      double[] own = second[axis];
      double[] speed = coefficient.apply(value.along(axis));
      double length = axes.get(axis).length();
      diffusivities[axis] = typical(datum -> -own[datum] * rowScales[datum]);
      advection += typical(datum -> Math.abs(speed[datum] * rowScales[datum])) / length;
      if (diffusivities[axis] != 0) {
        slowest = Math.min(slowest, Math.abs(diffusivities[axis]) / (length * length));
      }
    }
    slowest = Double.isFinite(slowest) ? slowest : 1;
    boolean coupled =
        unknown.interior().variables().stream()
            .anyMatch(one -> one instanceof Derivative term && !term.field().equals(value.field()));
    return new MeanOperator(
        level + ADVECTION * advection,
        diffusivities,
        Math.max(1e-10 * slowest, Math.min(0.1 * slowest, coupled ? slowest : doubt + advection)));
  }

  private void scaleBy(double[][] second, double[] reaction) {
    double[] sizes = new double[second.length];
    double stiffness = 0;
    for (int axis = 0; axis < sizes.length; axis++) {
      double[] own = second[axis];
      sizes[axis] = typical(datum -> Math.abs(own[datum]));
      stiffness += sizes[axis] * shape.size(axis) * Math.pow(Math.PI / axes.get(axis).length(), 2);
    }
    for (int datum : inner) {
      double least = Double.POSITIVE_INFINITY;
      double most = 0;
      double sum = 0;
      for (int axis = 0; axis < sizes.length; axis++) {
        if (sizes[axis] > 0) {
          least = Math.min(least, Math.abs(second[axis][datum]) / sizes[axis]);
          most = Math.max(most, Math.abs(second[axis][datum]) / sizes[axis]);
          sum -= second[axis][datum];
        }
      }
      double sign = Math.copySign(1, sum != 0 ? sum : reaction[datum]);
      double diffusion = most == 0 ? 0 : Math.sqrt(most * Math.max(least, 1e-6 * most));
      double size = Math.max(1e-9, diffusion) * stiffness + Math.max(0, sign * reaction[datum]);
      rowScales[datum] = sign * inverse(size);
    }
  }

  /**
   * Scales the rows of an axis's two walls to a diagonal of 1, and returns for each the share of
   * that which the value has: 1 if it is given, and 0 if the slope is. A periodic axis has none.
   */
  List<Double> scaleWalls(int axis) {
    if (axes.get(axis).isPeriodic()) {
      return List.of();
    }
    double[] nodes = axes.get(axis).nodes();
    double[] ramp = new double[shape.size()];
    Arrays.setAll(ramp, datum -> nodes[shape.index(datum, axis)] - nodes[0]);
    double[] ofRamp = block.apply(ramp);
    List<Double> shares = new ArrayList<>();
    for (int end : new int[] {0, nodes.length - 1}) {
      int[] wall =
          IntStream.range(0, ramp.length)
              .filter(datum -> wallCounts[datum] == 1 && shape.index(datum, axis) == end)
              .toArray();
      // A condition a f + b f' gives a for f = 1, and a x + b for f = x.
      for (int datum : wall) {
        double b = ofRamp[datum] - ofOnes[datum] * ramp[datum];
        rowScales[datum] = inverse(ofOnes[datum] + b * slopes.get(axis)[end][end]);
      }
      // It is rounded, so that walls that are alike share their modes.
      double share = mean(wall, datum -> ofOnes[datum] * rowScales[datum]);
      shares.add(Math.abs(share) < 1e-14 ? 0 : (double) (float) share);
    }
    return shares;
  }

  /** The factor of each row that has been scaled; 0 for the others. */
  double[] rowScales() {
    return rowScales;
  }

  /** 1 over the diagonal where walls meet, and 0 elsewhere. */
  double[] edgeScales() {
    double[] scales = new double[wallCounts.length];
    long bounded = axes.stream().filter(axis -> !axis.isPeriodic()).count();
    for (int count = 2; count <= bounded; count++) {
      int wanted = count;
      double[] diagonal =
          block.apply(
              Arrays.stream(wallCounts).mapToDouble(own -> own == wanted ? 1 : 0).toArray());
      Arrays.setAll(
          scales, datum -> wallCounts[datum] == wanted ? inverse(diagonal[datum]) : scales[datum]);
    }
    return scales;
  }

  /** A mean of square roots, which neither a pole on a wall nor a region of zeros dominates. */
  private double typical(IntToDoubleFunction values) {
    double root =
        mean(
            inner,
            datum -> {
              double value = values.applyAsDouble(datum);
              return Math.copySign(Math.sqrt(Math.abs(value)), value);
            });
    return root * Math.abs(root);
  }

  private double mean(int[] data, IntToDoubleFunction values) {
    double sum = 0;
    double volume = 0;
    for (int datum : data) {
      sum += cells[datum] * values.applyAsDouble(datum);
      volume += cells[datum];
    }
    return sum / volume;
  }
}
