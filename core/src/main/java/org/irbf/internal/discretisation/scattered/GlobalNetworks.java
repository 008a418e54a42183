package org.irbf.internal.discretisation.scattered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sparse.SparseRows;

/**
 * Dense derivative matrices from one network over all nodes for each direction: the coefficients of
 * least norm that give the nodal values are eliminated by QR (Mai-Duy and Tran-Cong 2005).
 */
final class GlobalNetworks implements CloudOperators {
  private final Device device;
  private final double length;
  private final int[] onWalls;
  private final double[][] coordinates;
  private final List<Network> networks = new ArrayList<>();
  private final Map<List<Integer>, double[]> matrices = new HashMap<>();

  /** The least norm depends on the unit of length, so the region is scaled to a unit box first. */
  GlobalNetworks(Device device, Cloud cloud, double relativeWidth) {
    this.device = device;
    onWalls = cloud.contacts().stream().mapToInt(Cloud.Contact::node).distinct().sorted().toArray();
    Vector2 low = cloud.outline().outer().low();
    Vector2 sides = cloud.outline().outer().high().minus(low);
    length = Math.max(sides.x(), sides.y());
    coordinates =
        new double[][] {
          Arrays.stream(cloud.x()).map(x -> (x - low.x()) / length).toArray(),
          Arrays.stream(cloud.y()).map(y -> (y - low.y()) / length).toArray()
        };
    for (int direction = 0; direction < 2; direction++) {
      int lines =
          1
              + (int)
                  Math.max(
                      2,
                      Math.round(sides.along(1 - direction) / cloud.cell().along(1 - direction)));
      networks.add(
          new Network(coordinates[direction], coordinates[1 - direction], lines, relativeWidth));
    }
  }

  /** The matrix that takes values to a derivative along a direction, row after row. */
  private double[] matrix(int direction, int derivative) {
    return matrices.computeIfAbsent(
        List.of(direction, derivative),
        key -> rows(direction, 0, derivative, IntStream.range(0, coordinates[0].length).toArray()));
  }

  /** The rows that take one derivative at all nodes to another at some. */
  private double[] rows(int direction, int from, int to, int[] nodes) {
    try (Arena arena = new Arena(device)) {
      Network network = networks.get(direction);
      double[] along = coordinates[direction];
      double[] across = coordinates[1 - direction];
      Matrix sides =
          network.sample(
              arena,
              to,
              Arrays.stream(nodes).mapToDouble(node -> along[node]).toArray(),
              Arrays.stream(nodes).mapToDouble(node -> across[node]).toArray());
      device.leastSquares(network.sample(arena, from, along, across), sides);
      double[] rows = device.download(sides.rows(0, along.length));
      double scale = Math.pow(length, from - to);
      Arrays.setAll(rows, k -> scale * rows[k]);
      return rows;
    }
  }

  @Override
  public SparseRows derivative(int x, int y) {
    if (x == 0 || y == 0) {
      return full(matrix(x == 0 ? 1 : 0, x + y));
    }
    int count = coordinates[0].length;
    try (Arena arena = new Arena(device)) {
      Matrix alongX = arena.matrix(count, count, matrix(0, 1));
      Matrix alongY = arena.matrix(count, count, matrix(1, 1));
      Matrix mean = arena.matrix(count, count);
      device.multiply(0.5, alongX, alongY, 0, mean);
      device.multiply(0.5, alongY, alongX, 1, mean);
      return full(device.download(mean));
    }
  }

  @Override
  public SparseRows again(int direction) {
    int count = coordinates[0].length;
    double[] rows = rows(direction, 1, 2, onWalls);
    int[] starts = new int[count + 1];
    for (int node = 0; node < count; node++) {
      starts[node + 1] = starts[node] + (Arrays.binarySearch(onWalls, node) >= 0 ? count : 0);
    }
    return SparseRows.of(
        count, starts, IntStream.range(0, rows.length).map(k -> k % count).toArray(), rows);
  }

  private SparseRows full(double[] rows) {
    int count = coordinates[0].length;
    int[] columns = new int[rows.length];
    Arrays.setAll(columns, k -> k % count);
    return SparseRows.of(
        count, IntStream.rangeClosed(0, count).map(row -> row * count).toArray(), columns, rows);
  }
}
