package org.irbf.verification;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.internal.expression.PointFunction;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;

/** Distances from an exact solution. A value of ours that is missing gives NaN, which fails. */
final class Errors {
  private Errors() {}

  /** The 2-norm of the error over that of the exact values. */
  static double relative(double[] ours, double[] exact) {
    return relative(ours, exact, k -> true);
  }

  /** The same over some of the entries. */
  static double relative(double[] ours, double[] exact, IntPredicate counts) {
    double error = 0;
    double size = 0;
    for (int k : IntStream.range(0, ours.length).filter(counts).toArray()) {
      error += (ours[k] - exact[k]) * (ours[k] - exact[k]);
      size += exact[k] * exact[k];
    }
    return Math.sqrt(error / size);
  }

  /**
   * The same of several fields together, over the nodes. The exact values lie field after field.
   */
  static double relative(
      Solution solution, List<String> fields, Function<Mesh, DoubleStream> exact) {
    if (solution.mesh().isEmpty()) {
      return Double.NaN;
    }
    DoubleStream ours =
        fields.stream().flatMapToDouble(name -> Arrays.stream(solution.field(name).values()));
    return relative(ours.toArray(), exact.apply(solution.mesh().get()).toArray());
  }

  /** The error on each of some grids, which go by their numbers of nodes. */
  static double[] onGrids(int[] nodes, IntToDoubleFunction error) {
    return Arrays.stream(nodes).mapToDouble(error).toArray();
  }

  /** The largest difference. */
  static double largest(double[] ours, double[] exact) {
    return IntStream.range(0, ours.length)
        .mapToDouble(k -> Math.abs(ours[k] - exact[k]))
        .max()
        .orElseThrow();
  }

  /** The largest difference of a multiple of a field from a function, over the nodes. */
  static double largest(Solution solution, String field, double factor, PointFunction exact) {
    if (solution.mesh().isEmpty()) {
      return Double.NaN;
    }
    Mesh mesh = solution.mesh().get();
    double[] ours =
        Arrays.stream(solution.field(field).values()).map(value -> factor * value).toArray();
    return largest(ours, exact.at(mesh.x(), mesh.y()));
  }
}
