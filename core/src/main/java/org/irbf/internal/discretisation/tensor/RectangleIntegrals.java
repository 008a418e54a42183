package org.irbf.internal.discretisation.tensor;

import java.util.Arrays;
import java.util.List;
import org.irbf.internal.system.PlaneIntegrals;
import org.irbf.internal.system.WallRun;

/** Integrals along the sides and the lines of a tensor grid with two axes. */
record RectangleIntegrals(Axis alongX, Axis alongY) implements PlaneIntegrals {
  @Override
  public List<WallRun> runs(String wall) {
    Side side = Side.named(wall);
    int nx = alongX.count();
    Axis axis = side.isVertical() ? alongY : alongX;
    int count = axis.count();
    int offset = side.outward() < 0 ? 0 : side.isVertical() ? nx - 1 : nx * (alongY.count() - 1);
    boolean rising = side == Side.BOTTOM || side == Side.RIGHT;
    double[] weights = axis.weights();
    WallRun run = WallRun.blank(count);
    for (int k = 0; k < count; k++) {
      int along = rising ? k : count - 1 - k;
      run.nodes()[k] = offset + along * (side.isVertical() ? nx : 1);
      run.distances()[k] = Math.abs(axis.nodes()[along] - axis.nodes()[rising ? 0 : count - 1]);
      run.weights()[k] = weights[along];
      (side.isVertical() ? run.normalX() : run.normalY())[k] = side.outward();
    }
    return List.of(run);
  }

  /**
   * Integrates from the middle along two paths, x then y and y then x. They are blended so that a
   * node is reached across its nearest wall, never along it, where a singular corner would spoil
   * the line.
   */
  @Override
  public double[] potential(double[] gradientX, double[] gradientY) {
    int nx = alongX.count();
    int ny = alongY.count();
    double[] inX = finite(gradientX);
    double[] inY = finite(gradientY);
    double[][] rows = new double[ny][];
    double[][] columns = new double[nx][];
    Arrays.setAll(rows, j -> alongX.integrate(inX, j * nx, 1));
    Arrays.setAll(columns, i -> alongY.integrate(inY, i, nx));
    double[] result = new double[nx * ny];
    for (int j = 0; j < ny; j++) {
      for (int i = 0; i < nx; i++) {
        double fromSides = alongX.clearance(i) * alongX.clearance(i);
        double fromEnds = alongY.clearance(j) * alongY.clearance(j);
        double share = fromSides + fromEnds == 0 ? 0.5 : fromSides / (fromSides + fromEnds);
        result[i + j * nx] =
            share * (rows[alongY.middle()][i] + columns[i][j])
                + (1 - share) * (columns[alongX.middle()][j] + rows[j][i]);
      }
    }
    return result;
  }

  private static double[] finite(double[] values) {
    double[] result = new double[values.length];
    Arrays.setAll(result, k -> Double.isFinite(values[k]) ? values[k] : 0);
    return result;
  }
}
