package org.irbf.internal.discretisation.scattered;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Batch;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.local.Monomials;
import org.irbf.internal.local.PlaneMultiquadric;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sparse.SparseRows;

/**
 * Derivatives from a patch that moves from node to node, after Le, Mai-Duy, Tran-Cong and Baker
 * (2010). Each patch interpolates its nodes by integrated multiquadrics and a quartic. The quartic
 * makes the error fall as h^4 on any nodes, and the kernel keeps the weights small.
 */
final class MovingPatches implements CloudOperators {
  /** The nodes of a patch. */
  static final int NODES = 35;

  private static final int[][] POWERS = Monomials.upTo(4, true);
  private static final int SIZE = NODES + POWERS.length;

  /** The derivatives x, y, xx, xy and yy, in the order of the monomials after the constant. */
  private static final int DERIVATIVES = 5;

  /** So many patches are solved as one batch. */
  private static final int BATCH = 256;

  private final Cloud cloud;
  private final PointFunction kernel;
  private final List<PointFunction> kernelDerivatives;
  private final int[] columns;
  private final double[][] weights;

  MovingPatches(Device device, Cloud cloud, double relativeWidth) {
    this.cloud = cloud;
    // A patch is scaled to radius 1.
    Expression radial = PlaneMultiquadric.radial(relativeWidth * Math.sqrt(Math.PI / NODES));
    kernel = new PointFunction(radial);
    kernelDerivatives =
        Stream.of(radial.dx(), radial.dy(), radial.dx().dx(), radial.dx().dy(), radial.dy().dy())
            .map(PointFunction::new)
            .toList();
    columns = new int[cloud.size() * NODES];
    weights = new double[DERIVATIVES][columns.length];
    for (int first = 0; first < cloud.size(); first += BATCH) {
      try (Arena arena = new Arena(device)) {
        solve(arena, first, Math.min(BATCH, cloud.size() - first));
      }
    }
  }

  private void solve(Arena arena, int first, int count) {
    double[] matrices = new double[count * SIZE * SIZE];
    double[] sides = new double[count * SIZE * DERIVATIVES];
    double[] radii = new double[count];
    Arrays.setAll(radii, patch -> assemble(first + patch, patch, matrices, sides));
    Matrix solutions = arena.matrix(SIZE, count * DERIVATIVES, sides);
    arena
        .device()
        .solve(
            Batch.sideBySide(arena.matrix(SIZE, count * SIZE, matrices), count),
            Batch.sideBySide(solutions, count));
    double[] solved = arena.device().download(solutions);
    for (int patch = 0; patch < count; patch++) {
      for (int d = 0; d < DERIVATIVES; d++) {
        double scale =
            Math.pow(radii[patch] * cloud.cell().x(), -POWERS[d + 1][0])
                * Math.pow(radii[patch] * cloud.cell().y(), -POWERS[d + 1][1]);
        for (int k = 0; k < NODES; k++) {
          weights[d][(first + patch) * NODES + k] =
              scale * solved[(patch * DERIVATIVES + d) * SIZE + k];
        }
      }
    }
  }

  /**
   * Fills one system [K P; P' 0] w = the derivatives of its functions, and returns the patch's
   * radius.
   */
  private double assemble(int node, int patch, double[] matrices, double[] sides) {
    Vector2 centre = cloud.point(node);
    int[] near = cloud.nearest(centre.x(), centre.y(), NODES);
    double radius = cloud.offset(near[NODES - 1], centre.x(), centre.y()).length();
    Arrays.sort(near);
    System.arraycopy(near, 0, columns, node * NODES, NODES);
    // These point from each node to the centre, where the derivatives are wanted.
    double[] x = new double[NODES];
    double[] y = new double[NODES];
    double[] dx = new double[NODES * (NODES + 1) / 2];
    double[] dy = new double[dx.length];
    int start = patch * SIZE * SIZE;
    for (int i = 0, pair = 0; i < NODES; i++) {
      Vector2 offset = cloud.offset(near[i], centre.x(), centre.y()).times(1 / radius);
      x[i] = -offset.x();
      y[i] = -offset.y();
      Monomials.fill(POWERS, offset.x(), offset.y(), matrices, start + i * SIZE + NODES, 1);
      Monomials.fill(POWERS, offset.x(), offset.y(), matrices, start + NODES * SIZE + i, SIZE);
      for (int j = 0; j <= i; j++, pair++) {
        dx[pair] = x[i] - x[j];
        dy[pair] = y[i] - y[j];
      }
    }
    double[] values = kernel.at(dx, dy);
    for (int i = 0, pair = 0; i < NODES; i++) {
      for (int j = 0; j <= i; j++, pair++) {
        matrices[start + i * SIZE + j] = values[pair];
        matrices[start + j * SIZE + i] = values[pair];
      }
    }
    // Nodes in a few straight rows do not determine a quartic; this small diagonal keeps the system
    // regular then.
    for (int k = NODES + 1 + DERIVATIVES; k < SIZE; k++) {
      matrices[start + k * SIZE + k] = -1e-13;
    }
    for (int d = 0; d < DERIVATIVES; d++) {
      int side = (patch * DERIVATIVES + d) * SIZE;
      System.arraycopy(kernelDerivatives.get(d).at(x, y), 0, sides, side, NODES);
      sides[side + NODES + d + 1] = Math.max(POWERS[d + 1][0], POWERS[d + 1][1]);
    }
    return radius;
  }

  @Override
  public SparseRows derivative(int x, int y) {
    return SparseRows.of(
        cloud.size(),
        IntStream.rangeClosed(0, cloud.size()).map(row -> row * NODES).toArray(),
        columns,
        weights[2 * (x + y - 1) + y]);
  }

  @Override
  public SparseRows again(int direction) {
    return derivative(1 - direction, direction);
  }
}
