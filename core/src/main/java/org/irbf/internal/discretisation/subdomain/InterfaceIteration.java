package org.irbf.internal.discretisation.subdomain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Sparse;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.Points;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.NonlinearSystem;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.thread.Workers;

/**
 * Fitted tiles, joined by iteration. At each point of an interface the lower tile is given the
 * value and the upper one the slope, and one sweep replaces both by the means of the two tiles'
 * own. The residual is state - sweep(state), so each GMRES step is one sweep; that converges where
 * plain relaxation can fail. The state is the tiles' nodal values, and then those interface data.
 */
final class InterfaceIteration implements NonlinearSystem {
  /**
   * The unit of length, in sizes of the region. It sets the weight of the equation against the
   * conditions.
   */
  private static final double UNIT = 3;

  /** Roughly the nanoseconds that a tile takes. */
  private static final double TILE_WORK = 1e6;

  private final Device device;
  private final DeviceVectors vectors;
  private final Sparse matrix;
  private final Matrix side;
  private final Matrix ones;
  private final double smallest;
  private final List<Link> links = new ArrayList<>();

  /** A point of an interface across a direction. Its value is datum 2 k, and its slope the next. */
  private record Link(int lower, int upper, int direction, Vector2 point) {}

  /**
   * A tile's outputs, the entries of the state that they add to, and the entries that are its
   * inputs.
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  private record Response(double[][] factors, List<Integer> targets, List<Integer> sources) {}

  InterfaceIteration(
      Arena arena, SubdomainGrid grid, Outline outline, Unknown unknown, double width) {
    device = arena.device();
    vectors = new DeviceVectors(arena);
    smallest = unknown.smallestScale();
    int tiles = grid.tiling().tiles().size();
    for (int tile = 0; tile < tiles; tile++) {
      link(grid, outline, tile);
    }
    int size = grid.nodeCount() + 2 * links.size();
    Response[] responses = new Response[tiles];
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
      workers.share(
          tiles,
          TILE_WORK * tiles,
          4,
          (first, end) -> {
            for (int tile = first; tile < end; tile++) {
              responses[tile] = respond(grid, outline, unknown, width, tile);
            }
          });
    }
    List<Map<Integer, Double>> rows =
        IntStream.range(0, size)
            .<Map<Integer, Double>>mapToObj(row -> new HashMap<>(Map.of(row, 1.0)))
            .toList();
    double[] known = new double[size];
    for (Response response : responses) {
      for (int k = 0; k < response.factors().length; k++) {
        int row = response.targets().get(k);
        double share = row < grid.nodeCount() ? 1 : 0.5;
        for (int j = 0; j < response.sources().size(); j++) {
          rows.get(row)
              .merge(response.sources().get(j), -share * response.factors()[k][j], Double::sum);
        }
        known[row] += share * response.factors()[k][response.sources().size()];
      }
    }
    SparseRows.Builder builder = new SparseRows.Builder(size, size, size);
    for (Map<Integer, Double> row : rows) {
      row.forEach(builder::add);
      builder.endRow();
    }
    matrix = builder.build().on(arena);
    side = arena.vector(known);
    Arrays.fill(known, 1);
    ones = arena.vector(known);
  }

  private void link(SubdomainGrid grid, Outline outline, int tile) {
    Tiling.Tile own = grid.tiling().tiles().get(tile);
    Lattice centres = grid.lattice(tile);
    for (int direction = 0; direction < 2; direction++) {
      int upper = grid.tiling().number(own.column() + 1 - direction, own.row() + direction);
      for (int k = 0; k <= grid.last(1 - direction) && upper >= 0; k++) {
        Vector2 point =
            new Vector2(
                centres.x()[direction == 0 ? grid.last(0) : k],
                centres.y()[direction == 0 ? k : grid.last(1)]);
        if (outline.contains(point.x(), point.y())) {
          links.add(new Link(tile, upper, direction, point));
        }
      }
    }
  }

  private Response respond(
      SubdomainGrid grid, Outline outline, Unknown unknown, double width, int tile) {
    Lattice centres = grid.lattice(tile);
    Derivative field = Derivative.of(unknown.name());
    double length = UNIT * outline.size();
    List<FittedTile.Rows> given = new ArrayList<>();
    List<FittedTile.Rows> readings =
        new ArrayList<>(List.of(new FittedTile.Rows(field, Points.of(centres))));
    List<Integer> sources = new ArrayList<>();
    List<Integer> targets =
        new ArrayList<>(
            IntStream.rangeClosed(
                    grid.node(tile, 0, 0), grid.node(tile, grid.last(0), grid.last(1)))
                .boxed()
                .toList());
    for (int k = 0; k < links.size(); k++) {
      Link link = links.get(k);
      if (link.lower() == tile || link.upper() == tile) {
        Points point = Points.of(List.of(link.point()));
        List<FittedTile.Rows> both =
            List.of(
                new FittedTile.Rows(field, point),
                new FittedTile.Rows(link.direction() == 0 ? field.dx() : field.dy(), point));
        int taken = link.lower() == tile ? 0 : 1;
        given.add(both.get(taken));
        sources.add(grid.nodeCount() + 2 * k + taken);
        readings.addAll(both);
        targets.addAll(List.of(grid.nodeCount() + 2 * k, grid.nodeCount() + 2 * k + 1));
      }
    }
    try (Arena arena = new Arena(device)) {
      return new Response(
          new FittedTile(arena, centres, width, length).respond(outline, unknown, given, readings),
          targets,
          sources);
    }
  }

  @Override
  public int size() {
    return side.rows();
  }

  /** Has no effect, since the equation is linear. */
  @Override
  public void setFraction(double fraction) {}

  /** Has no effect, since the equation is steady. */
  @Override
  public void setTimeStep(double rate, Matrix anchor) {}

  @Override
  public void evaluate(Matrix x, Matrix residual) {
    multiply(x, residual);
    vectors.combine(1, residual, -1, side, residual);
  }

  @Override
  public void multiply(Matrix direction, Matrix product) {
    device.multiply(matrix, direction, product);
  }

  /** The tiles are factorised already, and the interfaces need no preconditioner. */
  @Override
  public void factorise() {}

  @Override
  public void precondition(Matrix vector) {}

  @Override
  public double factorisationCost() {
    return 0;
  }

  @Override
  public void weigh(Matrix x, Matrix weights) {
    vectors.scale(
        1 / Math.max(Math.max(vectors.norm(x), vectors.norm(side)), smallest), ones, weights);
  }
}
