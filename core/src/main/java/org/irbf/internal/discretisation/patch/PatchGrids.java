package org.irbf.internal.discretisation.patch;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Line;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.GridFamily;
import org.irbf.method.Method;
import org.irbf.method.Scheme;

/** The patchworks of a region, for second-order fields. A grid is that of each subdomain. */
public final class PatchGrids implements GridFamily {
  private static final int FEWEST_NODES = 3;
  private static final int MOST_NODES = 65;
  private static final int MOST_TILES = 4096;
  private static final List<Integer> SIZES = List.of(7, 9, 13, 17, 23, 31, 41, 53);

  private final Tiling tiling;
  private final Scheme scheme;
  private final Basis basis;
  private final double stretch;
  private final boolean convex;
  private final List<Integer> fixed;

  /** For the scheme irbf or chebyshev, on a region that {@link Tiling#fits}. */
  public PatchGrids(Region region, Method method, Scheme scheme) {
    this.scheme = scheme;
    tiling = Tiling.of(region.outline(), method, MOST_TILES);
    basis =
        scheme == Scheme.CHEBYSHEV
            ? Basis.chebyshev()
            : Basis.multiquadric(method.width().orElse(1));
    stretch = scheme == Scheme.CHEBYSHEV ? 1 : method.stretch().orElse(0.9);
    convex = region instanceof Rectangle;
    fixed = method.grid();
    requireGrid(method, FEWEST_NODES, MOST_NODES);
  }

  static void requireGrid(Method method, int fewest, int most) {
    if (method.grid().size() == 1
        || method.grid().stream().anyMatch(count -> count < fewest || count > most)) {
      throw new InvalidInputException(
          "method.grid",
          "each subdomain takes a grid [nx, ny] of " + fewest + " to " + most + " nodes each way");
    }
  }

  @Override
  public Scheme scheme() {
    return scheme;
  }

  @Override
  public List<List<Integer>> sequence() {
    return sequence(fixed, SIZES);
  }

  /** Grids of some sizes, or else those round a fixed one. */
  static List<List<Integer>> sequence(List<Integer> fixed, List<Integer> sizes) {
    if (fixed.isEmpty()) {
      return sizes.stream().map(size -> List.of(size, size)).toList();
    }
    return DoubleStream.of(0.56, 0.75, 1, 1.4)
        .mapToObj(factor -> fixed.stream().map(count -> (int) Math.round(count * factor)).toList())
        .filter(grid -> Collections.min(grid) >= Math.min(5, Collections.min(fixed)))
        .toList();
  }

  @Override
  public List<Integer> typical() {
    return fixed.isEmpty() ? List.of(17, 17) : fixed;
  }

  @Override
  public Discretisation create(List<Integer> grid) {
    return new Patchwork(tiling, basis, stretch, grid.get(0), grid.get(1));
  }

  /** Each tile is one dense front, and so at most are the interfaces across the region. */
  @Override
  public double bytes(List<Integer> grid, Equations equations, boolean dense) {
    double front = (grid.get(0) + 2.0) * (grid.get(1) + 2) * equations.unknowns().size();
    int tiles = tiling.tiles().size();
    return 8 * tiles * front * (front * (dense ? tiles : 4) + 1500);
  }

  @Override
  public double assuredOrder() {
    return scheme == Scheme.CHEBYSHEV && convex ? 5 : 2;
  }

  @Override
  public double largestAlternation() {
    return 1;
  }

  @Override
  public Lattice lines(List<Integer> grid, Rectangle box) {
    return new Lattice(lines(0, grid.get(0)), lines(1, grid.get(1)));
  }

  private double[] lines(int direction, int count) {
    return IntStream.range(0, tiling.count(direction))
        .mapToObj(
            k ->
                Line.stretched(
                    tiling.start(direction, k), tiling.start(direction, k + 1), count, stretch))
        .flatMapToDouble(Arrays::stream)
        .distinct()
        .toArray();
  }
}
