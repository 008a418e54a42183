package org.irbf.internal.discretisation.integral;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Program;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.local.Points;

/**
 * The kernels of some potentials, made ready to be integrated. The back end tabulates them for all
 * pairs of a Gauss point and a target; the entries of panels that are too near for their own rule
 * are then replaced by those of {@link NearField}.
 */
final class Layers {
  private static final Symbol WEIGHT = new Symbol("(weight)");

  /** The entries of one matrix at a time, which stay in the cache for the product that follows. */
  private static final int BLOCK_ENTRIES = 1 << 19;

  private final Program program;
  private final int[][] outputs;
  private final boolean[] free;
  private final boolean collocated;

  /**
   * Hears of the matrices for some of the targets: a row for each Gauss point, a column for each.
   */
  interface Sink {
    void accept(int firstTarget, List<Matrix> matrices);
  }

  /**
   * @param collocated whether the targets are the boundary's nodes and the potentials an operator's
   *     values, so that the free term, minus half the value, is to be included
   */
  Layers(List<Potential> potentials, boolean collocated) {
    this.collocated = collocated;
    List<Expression> kernels = new ArrayList<>();
    free = new boolean[potentials.size() * potentials.get(0).kernels().size()];
    outputs = new int[potentials.size()][potentials.get(0).kernels().size()];
    for (int row = 0; row < outputs.length; row++) {
      for (int density = 0; density < outputs[row].length; density++) {
        Expression kernel = potentials.get(row).kernels().get(density);
        if (!kernel.is(0) && !kernels.contains(kernel)) {
          free[kernels.size()] = collocated && density == 2 * row;
          kernels.add(kernel);
        }
        outputs[row][density] = kernels.indexOf(kernel);
      }
    }
    program =
        Programs.compile(
            kernels.stream().map(WEIGHT::times).toList(),
            List.of(
                Potential.WALL_X,
                Potential.WALL_Y,
                Potential.NORMAL_X,
                Potential.NORMAL_Y,
                WEIGHT,
                Symbol.X,
                Symbol.Y),
            List.of());
  }

  /** Which matrix holds a potential's kernel for a density; -1 if that is zero. */
  int output(int potential, int density) {
    return outputs[potential][density];
  }

  /** Tabulates the kernels times the quadrature weights, for a block of targets at a time. */
  void tabulate(Device device, Boundary boundary, Points targets, Sink sink) {
    Points wall = boundary.points();
    int width = Math.min(targets.size(), Math.max(32, BLOCK_ENTRIES / wall.size()));
    try (Arena arena = new Arena(device)) {
      List<Matrix> sources =
          Stream.of(wall.x(), wall.y(), wall.normalX(), wall.normalY(), boundary.weights())
              .map(arena::vector)
              .toList();
      Matrix x = arena.vector(targets.x());
      Matrix y = arena.vector(targets.y());
      List<Matrix> room =
          program.outputs().stream().map(output -> arena.matrix(wall.size(), width)).toList();
      for (int first = 0; first < targets.size(); first += width) {
        int count = Math.min(width, targets.size() - first);
        List<Matrix> matrices = room.stream().map(matrix -> matrix.columns(0, count)).toList();
        device.tabulate(
            program,
            new double[0],
            sources,
            List.of(x.rows(first, count), y.rows(first, count)),
            0,
            matrices);
        NearField near = new NearField(boundary);
        for (int k = 0; k < count; k++) {
          near.add(targets.get(first + k), k, collocated ? first + k : -2);
        }
        near.correct(device, program, free, matrices);
        sink.accept(first, matrices);
      }
    }
  }

  /**
   * Adds factor times each potential's integrals of the densities to its rows for these targets.
   */
  void addProducts(
      Device device,
      List<Matrix> matrices,
      List<Matrix> densities,
      IntToDoubleFunction factor,
      IntFunction<Matrix> rows) {
    for (int potential = 0; potential < outputs.length; potential++) {
      for (int density = 0; density < densities.size(); density++) {
        if (outputs[potential][density] >= 0) {
          device.multiply(
              factor.applyAsDouble(potential),
              matrices.get(outputs[potential][density]),
              Transpose.YES,
              densities.get(density),
              Transpose.NO,
              1,
              rows.apply(potential));
        }
      }
    }
  }
}
