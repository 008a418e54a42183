package org.irbf.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The grids that a problem is solved on. A grid is its number of nodes along each axis.
 *
 * <p>Without a grid of the user's, the ladder is climbed until the tolerance is met. With one, the
 * answer is that of {@link #usersGrid}, and the other grids only serve to estimate its error.
 *
 * @param coarser the grids below the user's, coarsest first; all of them if the user gave none
 * @param usersGrid the grid that the user fixed
 * @param finerCheck a grid to check the user's by, where the coarser ones cannot
 */
public record GridLadder(
    List<List<Integer>> coarser,
    Optional<List<Integer>> usersGrid,
    Optional<List<Integer>> finerCheck) {

  /** How a number of nodes, scaled by a factor, is rounded to one that a scheme admits. */
  public enum Rounding {
    /** To the nearest whole number of cells. */
    CELLS,
    /** Up to a whole number of cells. */
    CELLS_UP,
    /** To the nearest even number of cells, so that a node lies on the centreline. */
    EVEN_CELLS,
    /** To the nearest whole number, scaling the nodes and not the cells between them. */
    NODES;

    /** The nodes along one axis. */
    public int scale(int nodes, double factor) {
      double cells = Math.min(1e9, (nodes - 1) * factor);
      if (this == NODES) {
        return (int) Math.round(nodes * factor);
      }
      if (this == EVEN_CELLS) {
        return 1 + 2 * (int) Math.round(cells / 2);
      }
      return 1 + (int) (this == CELLS_UP ? Math.ceil(cells) : Math.round(cells));
    }

    /** The nodes along every axis. */
    public List<Integer> scale(List<Integer> grid, double factor) {
      List<Integer> scaled = new ArrayList<>();
      for (int nodes : grid) {
        scaled.add(scale(nodes, factor));
      }
      return List.copyOf(scaled);
    }
  }

  /** Refuses a check that has no grid to check. */
  public GridLadder {
    if (usersGrid.isEmpty() && finerCheck.isPresent()) {
      throw new IllegalArgumentException("a finer check needs a grid of the user's");
    }
    coarser = List.copyOf(coarser);
  }

  /** For refinement through these grids, coarsest first. */
  public static GridLadder refining(List<List<Integer>> grids) {
    return new GridLadder(grids, Optional.empty(), Optional.empty());
  }

  /** The user's grid, as yet without checks. */
  public static GridLadder around(List<Integer> usersGrid) {
    return new GridLadder(List.of(), Optional.of(usersGrid), Optional.empty());
  }

  /**
   * The user's grid, or else a grid of each size.
   *
   * @param usersGrid empty if the user gave none
   * @param gridOfSize shares a size between the axes
   */
  public static GridLadder of(
      List<Integer> usersGrid, List<Integer> sizes, IntFunction<List<Integer>> gridOfSize) {
    if (!usersGrid.isEmpty()) {
      return around(usersGrid);
    }
    List<List<Integer>> grids = new ArrayList<>();
    for (int size : sizes) {
      grids.add(gridOfSize.apply(size));
    }
    return refining(grids);
  }

  /** With a finer check, which is the user's grid times a growth, if there is such a grid. */
  public GridLadder withFinerCheck(Rounding rounding, double growth) {
    return isFixed()
        ? new GridLadder(coarser, usersGrid, Optional.of(rounding.scale(usersGrid.get(), growth)))
        : this;
  }

  /** With the user's grid times each of some rising factors below it, where that is admissible. */
  public GridLadder withCoarserChecks(
      Rounding rounding, List<Double> factors, Predicate<List<Integer>> admissible) {
    if (!isFixed()) {
      return this;
    }
    return withCoarser(
        factors.stream()
            .map(factor -> rounding.scale(usersGrid.get(), factor))
            .filter(admissible)
            .toList());
  }

  /**
   * With ever coarser grids below the user's, for as long as they are admissible.
   *
   * @param factor takes a grid to the next coarser one
   */
  public GridLadder coarsenedWhile(
      Rounding rounding,
      ToDoubleFunction<List<Integer>> factor,
      Predicate<List<Integer>> admissible) {
    if (!isFixed()) {
      return this;
    }
    List<List<Integer>> grids = new ArrayList<>();
    for (List<Integer> grid = usersGrid.get(); ; ) {
      List<Integer> next = rounding.scale(grid, factor.applyAsDouble(grid));
      if (next.equals(grid) || !admissible.test(next)) {
        return withCoarser(grids);
      }
      grids.add(0, next);
      grid = next;
    }
  }

  /**
   * With refinement ending before the first grid that is too large. A user's grid and its checks
   * are left alone.
   *
   * @param fewest so many grids are kept, however large
   */
  public GridLadder endingBefore(Predicate<List<Integer>> tooLarge, int fewest) {
    int end = Math.min(fewest, coarser.size());
    while (end < coarser.size() && (isFixed() || !tooLarge.test(coarser.get(end)))) {
      end++;
    }
    return withCoarser(coarser.subList(0, end));
  }

  /**
   * Without the first grids, for as long as they are too coarse. A user's grid always stays.
   *
   * @param fewest so many grids are kept, however coarse
   */
  public GridLadder skippingWhile(Predicate<List<Integer>> tooCoarse, int fewest) {
    int most = Math.min(coarser.size(), grids().size() - fewest);
    int first = 0;
    while (first < most && tooCoarse.test(coarser.get(first))) {
      first++;
    }
    return withCoarser(coarser.subList(first, coarser.size()));
  }

  /** With every grid changed alike, as by leaving out an axis. */
  public GridLadder map(UnaryOperator<List<Integer>> change) {
    return new GridLadder(
        coarser.stream().map(change).toList(), usersGrid.map(change), finerCheck.map(change));
  }

  private GridLadder withCoarser(List<List<Integer>> grids) {
    return new GridLadder(grids, usersGrid, finerCheck);
  }

  /** Whether the user fixed the grid. */
  public boolean isFixed() {
    return usersGrid.isPresent();
  }

  /** Whether a grid is solved on only for the sake of the user's. */
  public boolean isCheck(List<Integer> grid) {
    return isFixed() && !usersGrid.get().equals(grid);
  }

  /** All grids, coarsest first. */
  public List<List<Integer>> grids() {
    List<List<Integer>> all = new ArrayList<>(coarser);
    all.addAll(usersGrid.stream().toList());
    all.addAll(finerCheck.stream().toList());
    return List.copyOf(all);
  }

  /** The first of all grids. */
  public List<Integer> coarsest() {
    return grids().get(0);
  }

  /** The last of all grids. */
  public List<Integer> finest() {
    List<List<Integer>> all = grids();
    return all.get(all.size() - 1);
  }

  /** How many grids lie below one. */
  public int level(List<Integer> grid) {
    return grids().indexOf(grid);
  }

  /** The user's grid, or else the one at a level, or the finest if there are not so many. */
  public List<Integer> usersGridOr(int level) {
    return isFixed() ? usersGrid.get() : coarser.get(Math.min(level, coarser.size() - 1));
  }

  /** The user's grid, or else the one halfway up. */
  public List<Integer> usersGridOrMiddle() {
    return usersGridOr(coarser.size() / 2);
  }

  /** The product of a grid's nodes along the axes. */
  public static long nodes(List<Integer> grid) {
    long product = 1;
    for (int count : grid) {
      product *= count;
    }
    return product;
  }
}
