package org.irbf.internal.discretisation.blended;

import java.util.List;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Vector2;

/**
 * Some sums of a space's functions, to be read at any point. A gradient is the blend of the
 * patches' gradients, which is as accurate as the true one, and continuous.
 */
public final class BlendedFunction {
  private final BlendedSpace space;
  private final List<double[]> amounts;
  private final int duals;
  private final double[][][] coefficients;

  /**
   * @param amounts of each function, for each sum
   * @param duals how many of the sums, at the end, are of the dual functions
   */
  public BlendedFunction(BlendedSpace space, List<double[]> amounts, int duals) {
    this.space = space;
    this.amounts = amounts;
    this.duals = duals;
    coefficients = new double[space.mesh().size()][amounts.size()][];
    for (int node = 0; node < coefficients.length; node++) {
      for (int k = 0; k < amounts.size(); k++) {
        coefficients[node][k] = space.patch(node).combine(amounts.get(k), isDual(k));
      }
    }
  }

  private boolean isDual(int sum) {
    return sum >= amounts.size() - duals;
  }

  /**
   * For each sum its value and, unless it is dual, its slopes along x and y, in a triangle. What is
   * unbounded at a tip is NaN there.
   */
  public double[] at(int cell, Vector2 point) {
    Triangulation mesh = space.mesh();
    Points points = new Points(new double[] {point.x()}, new double[] {point.y()});
    double[] result = new double[3 * amounts.size()];
    int[] vertices = mesh.cell(cell);
    for (int vertex = 0; vertex < 3; vertex++) {
      double share = mesh.share(cell, vertex, point);
      if (Math.abs(share) > 1e-14) {
        Sampling basis = space.patch(vertices[vertex]).basis(points, mesh.centre(cell), true);
        for (int k = 0; k < amounts.size(); k++) {
          double[] own = coefficients[vertices[vertex]][k];
          result[3 * k] += share * Sampling.dot((isDual(k) ? basis.dual() : basis.value())[0], own);
          if (!isDual(k)) {
            result[3 * k + 1] += share * Sampling.dot(basis.dx()[0], own);
            result[3 * k + 2] += share * Sampling.dot(basis.dy()[0], own);
          }
        }
      }
    }
    for (int k = 0; k < result.length && mesh.isTip(point); k++) {
      result[k] = k % 3 > 0 || isDual(k / 3) ? Double.NaN : result[k];
    }
    return result;
  }
}
