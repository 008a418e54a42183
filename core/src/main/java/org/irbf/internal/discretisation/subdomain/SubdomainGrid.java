package org.irbf.internal.discretisation.subdomain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.expression.NamedOperator;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Interpolation;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.system.Collocation;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Layout;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.SparseDerivatives;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.thread.Cancellation;
import org.irbf.result.Mesh;

/**
 * A tensor grid on each tile, with the values and normal slopes on each side as data that
 * neighbours share (Mai-Duy and Tran-Cong 2008). The equation holds at every node of a tile, so
 * across a side the field is twice continuously differentiable. Nested dissection sees each datum
 * as lying at its tile, so it eliminates the tiles first, side by side, and then solves for the
 * interfaces.
 */
final class SubdomainGrid implements Discretisation, Mesh {
  private final Tiling tiling;
  private final Basis basis;
  private final int[] counts;
  private final double[][] unit;
  private final List<Interpolation> interpolations = new ArrayList<>();
  private final Map<Long, Integer> numbers = new HashMap<>();
  private final List<int[]> sites = new ArrayList<>();

  /**
   * Along x and y from values alone, and then with the slopes. They are made with the derivatives.
   */
  private List<LineOperator> operators = List.of();

  SubdomainGrid(Tiling tiling, Basis basis, double stretch, int countX, int countY) {
    this.tiling = tiling;
    this.basis = basis;
    counts = new int[] {countX, countY};
    unit =
        new double[][] {
          Line.stretched(0, 1, countX, stretch), Line.stretched(0, 1, countY, stretch)
        };
    for (double[] nodes : unit) {
      interpolations.add(new Interpolation(nodes, stretch == 1 ? nodes.length : 8));
    }
    for (int tile = 0; tile < tiling.tiles().size(); tile++) {
      Cancellation.check();
      for (int j = -1; j <= countY; j++) {
        for (int i = -1; i <= countX; i++) {
          if ((isNode(0, i) || isNode(1, j))
              && numbers.putIfAbsent(key(tile, i, j), sites.size()) == null) {
            sites.add(new int[] {tile, i, j});
          }
        }
      }
    }
  }

  Tiling tiling() {
    return tiling;
  }

  /** The index of a tile's last node in a direction. */
  int last(int direction) {
    return counts[direction] - 1;
  }

  /** Along a direction, a tile's data run from -1 to its count: a slope, the values, a slope. */
  private boolean isNode(int direction, int index) {
    return index >= 0 && index < counts[direction];
  }

  private int clamped(int direction, int index) {
    return Math.max(0, Math.min(last(direction), index));
  }

  private long key(int tile, int i, int j) {
    Tiling.Tile own = tiling.tiles().get(tile);
    long x = 2L * (own.column() * last(0) + clamped(0, i)) + (isNode(0, i) ? 0 : 1);
    long y = 2L * (own.row() * last(1) + clamped(1, j)) + (isNode(1, j) ? 0 : 1);
    return x << 32 | y;
  }

  int datum(int tile, int i, int j) {
    return Objects.requireNonNull(numbers.get(key(tile, i, j)));
  }

  int node(int tile, int i, int j) {
    return (tile * counts[1] + j) * counts[0] + i;
  }

  private int tileOf(int node) {
    return node / (counts[0] * counts[1]);
  }

  private int indexOf(int direction, int node) {
    return direction == 0 ? node % counts[0] : node / counts[0] % counts[1];
  }

  private double length(int direction, int tile) {
    return tiling.length(direction, tiling.tiles().get(tile).index(direction));
  }

  private double start(int direction, int tile) {
    return tiling.start(direction, tiling.tiles().get(tile).index(direction));
  }

  /** The nodes of a tile. */
  Lattice lattice(int tile) {
    return new Lattice(line(0, tile), line(1, tile));
  }

  private double[] line(int direction, int tile) {
    return Arrays.stream(unit[direction])
        .map(at -> start(direction, tile) + length(direction, tile) * at)
        .toArray();
  }

  private double[] coordinates(int direction) {
    return IntStream.range(0, nodeCount())
        .mapToDouble(
            node ->
                start(direction, tileOf(node))
                    + length(direction, tileOf(node)) * unit[direction][indexOf(direction, node)])
        .toArray();
  }

  @Override
  public Mesh mesh() {
    return this;
  }

  @Override
  public int nodeCount() {
    return tiling.tiles().size() * counts[0] * counts[1];
  }

  @Override
  public double[] x() {
    return coordinates(0);
  }

  @Override
  public double[] y() {
    return coordinates(1);
  }

  @Override
  public int cellCount() {
    return tiling.tiles().size() * last(0) * last(1);
  }

  @Override
  public int[] cell(int index) {
    int first =
        node(
            Objects.checkIndex(index, cellCount()) / (last(0) * last(1)),
            index % last(0),
            index / last(0) % last(1));
    return new int[] {first, first + 1, first + 1 + counts[0], first + counts[0]};
  }

  /**
   * Zero: the spacing only scales the diffusion that is added to a preconditioner, and this one is
   * exact.
   */
  @Override
  public double[] spacing(int direction) {
    return new double[nodeCount()];
  }

  @Override
  public Layout layout(Space space) {
    Layout layout =
        new Layout(
            new int[nodeCount()],
            List.of(new int[sites.size()], new int[sites.size()]),
            new double[sites.size()]);
    Arrays.setAll(
        layout.nodalData(), node -> datum(tileOf(node), indexOf(0, node), indexOf(1, node)));
    for (int datum = 0; datum < sites.size(); datum++) {
      int[] site = sites.get(datum);
      Tiling.Tile tile = tiling.tiles().get(site[0]);
      // What lies on a side between two tiles has the place of the lower one.
      layout.places().get(0)[datum] = Math.max(0, tile.column() - (site[1] <= 0 ? 1 : 0));
      layout.places().get(1)[datum] = Math.max(0, tile.row() - (site[2] <= 0 ? 1 : 0));
      int across = isNode(0, site[1]) ? 1 : 0;
      layout.lengths()[datum] =
          isNode(0, site[1]) && isNode(1, site[2]) ? 1 : unit[across][1] * length(across, site[0]);
    }
    return layout;
  }

  @Override
  public List<Collocation> collocate(Unknown unknown, boolean mixed) {
    return new SubdomainRows(this, unknown).all();
  }

  @Override
  public Derivatives derivatives(Arena arena) {
    operators =
        IntStream.range(0, 4)
            .mapToObj(
                k -> LineOperator.atNodes(arena.device(), basis, 2, new Line(unit[k % 2], k / 2)))
            .toList();
    return new SparseDerivatives(arena, (space, index) -> matrix(index.get(0), index.get(1)));
  }

  /**
   * At the corners of tiles: the slope datum along a direction, less the slope of the nodal values.
   */
  NamedOperator slopeMismatch(int direction) {
    return new NamedOperator(
        "slope mismatch " + direction,
        (points, exact) -> {
          SparseRows.Builder builder = new SparseRows.Builder(sites.size(), nodeCount(), 0);
          for (int node = 0; node < nodeCount(); node++) {
            if (indexOf(0, node) % last(0) == 0 && indexOf(1, node) % last(1) == 0) {
              add(builder, node, 1, operators.subList(2, 4), 1 - direction, direction);
              add(builder, node, -1, operators.subList(0, 2), 1 - direction, direction);
            }
            builder.endRow();
          }
          return builder.build();
        });
  }

  private SparseRows matrix(int x, int y) {
    SparseRows.Builder builder = new SparseRows.Builder(sites.size(), nodeCount(), nodeCount());
    for (int node = 0; node < nodeCount(); node++) {
      if (x > 0 && y > 0) {
        // No datum is a slope in both directions, so each ordering uses the slopes in one.
        add(builder, node, 0.5, List.of(operators.get(2), operators.get(1)), x, y);
        add(builder, node, 0.5, List.of(operators.get(0), operators.get(3)), x, y);
      } else {
        add(builder, node, 1, operators.subList(2, 4), x, y);
      }
      builder.endRow();
    }
    return builder.build();
  }

  private void add(
      SparseRows.Builder builder, int node, double factor, List<LineOperator> pair, int x, int y) {
    Stencil down = stencil(pair.get(0), 0, node, x);
    Stencil across = stencil(pair.get(1), 1, node, y);
    for (int j = 0; j < across.weights().length; j++) {
      for (int i = 0; i < down.weights().length; i++) {
        double weight = factor * down.weights()[i] * across.weights()[j];
        if (weight != 0) {
          builder.add(datum(tileOf(node), down.first() + i, across.first() + j), weight);
        }
      }
    }
  }

  private Stencil stencil(LineOperator operator, int direction, int node, int derivative) {
    if (derivative == 0) {
      return new Stencil(indexOf(direction, node), new double[] {1});
    }
    double length = length(direction, tileOf(node));
    double[] weights = operator.row(derivative, indexOf(direction, node)).weights();
    Arrays.setAll(
        weights, k -> weights[k] * Math.pow(length, operator.line().derivative(k) - derivative));
    return new Stencil(-operator.line().endDerivatives(), weights);
  }

  @Override
  public double[] transfer(Space space, Discretisation source, double[] data) {
    SubdomainGrid from = (SubdomainGrid) source;
    double[] result = new double[sites.size()];
    Arrays.setAll(
        result,
        datum -> {
          int[] site = sites.get(datum);
          return combine(
              from.onto(0, this, site[1]),
              from.onto(1, this, site[2]),
              (i, j) -> data[from.datum(site[0], i, j)]);
        });
    return result;
  }

  private Stencil onto(int direction, SubdomainGrid target, int index) {
    return target.isNode(direction, index)
        ? interpolations.get(direction).at(target.unit[direction][index])
        : new Stencil(index < 0 ? -1 : counts[direction], new double[] {1});
  }

  private interface Entries {
    double at(int i, int j);
  }

  private static double combine(Stencil down, Stencil across, Entries entries) {
    Cancellation.check();
    double sum = 0;
    for (int j = 0; j < across.weights().length; j++) {
      for (int i = 0; i < down.weights().length; i++) {
        sum +=
            down.weights()[i]
                * across.weights()[j]
                * entries.at(down.first() + i, across.first() + j);
      }
    }
    return sum;
  }

  /** Not measured; only the comparison of grids judges the resolution. */
  @Override
  public double alternation(double[] values) {
    return 0;
  }

  @Override
  public double[] interpolate(double[] values, Lattice points, boolean local) {
    double[] x = points.x();
    double[] y = points.y();
    double[] result = new double[x.length * y.length];
    Stencil[] downs = new Stencil[x.length];
    int[] columns = new int[x.length];
    Arrays.fill(columns, -1);
    for (int j = 0; j < y.length; j++) {
      double[] line = new double[counts[0]];
      int current = -1;
      for (int i = 0; i < x.length; i++) {
        int tile = tiling.at(x[i], y[j]);
        if (tile >= 0 && tile != current) {
          Stencil across = at(1, tile, y[j]);
          Arrays.setAll(line, k -> across.apply(values, node(tile, k, 0), counts[0]));
          current = tile;
        }
        if (tile >= 0 && columns[i] != tiling.tiles().get(tile).column()) {
          columns[i] = tiling.tiles().get(tile).column();
          downs[i] = at(0, tile, x[i]);
        }
        result[i + j * x.length] = tile < 0 ? Double.NaN : downs[i].apply(line, 0, 1);
      }
    }
    return result;
  }

  private Stencil at(int direction, int tile, double coordinate) {
    return interpolations
        .get(direction)
        .at(
            Math.max(
                0, Math.min(1, (coordinate - start(direction, tile)) / length(direction, tile))));
  }
}
