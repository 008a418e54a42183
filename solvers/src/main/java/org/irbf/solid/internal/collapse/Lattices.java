package org.irbf.solid.internal.collapse;

import java.util.Collections;
import java.util.List;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.analysis.GridLadder;
import org.irbf.internal.analysis.GridLadder.Rounding;
import org.irbf.internal.analysis.ProblemOnGrids;
import org.irbf.internal.discretisation.blended.Seeds;
import org.irbf.internal.discretisation.blended.Spacing;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.Resolution;
import org.irbf.internal.line.Lattice;
import org.irbf.solid.internal.LoadDetails;

/** The grids of a limit analysis. A grid counts the nodes of a lattice over the body's box. */
public final class Lattices implements ProblemOnGrids {
  private static final int FEWEST = 5;
  private static final int MOST_ALONG = 2001;
  private static final int MOST_NODES = 40_000;

  /** The roots of the numbers of nodes. */
  private static final List<Integer> SIZES = List.of(12, 17, 24, 34, 48, 68, 96, 136);

  /**
   * Data are averaged over the cells, so three nodes across a band resolve it as well as five
   * samples would.
   */
  private static final double BY_MEANS = 5.0 / 3;

  private final Rectangle box;
  private final double filled;
  private final Spacing spacing;
  private final List<Integer> fixed;
  private final Features features;

  /** The spacing in the thinnest band of the strength, as a share of the lattice's. */
  private final double closest;

  /** The nodes of the body for each point of the lattice, with those of its details. */
  private final double density;

  public Lattices(Structure structure, double stretch, List<Integer> fixed) {
    Region region = structure.region();
    // A thin band of another strength needs nodes in it.
    features = structure.features().withLayers();
    spacing = structure.spacing(stretch, features);
    closest = structure.thinnestBand(features).stream().map(spacing::shareAt).reduce(1, Math::min);
    box = region.bounds();
    filled = region.outline().area() / (box.width() * box.height());
    this.fixed = fixed;
    List<Integer> typical = grid(SIZES.get(2));
    density = seeds(typical).count() / ((double) typical.get(0) * typical.get(1));
    if (!fixed.isEmpty()
        && (fixed.size() != 2
            || Collections.min(fixed) < FEWEST
            || Collections.max(fixed) > MOST_ALONG
            || nodes(fixed) > MOST_NODES)) {
      throw new InvalidInputException(
          "method.grid",
          "a limit analysis takes a grid [nx, ny] of "
              + FEWEST
              + " to "
              + MOST_ALONG
              + " nodes each way, with at most "
              + MOST_NODES
              + " in the body");
    }
  }

  /** About how many nodes lie in the body. */
  public double nodes(List<Integer> grid) {
    return density * grid.get(0) * grid.get(1);
  }

  @Override
  public GridLadder ladder() {
    return GridLadder.of(fixed, SIZES, this::grid)
        .endingBefore(grid -> nodes(grid) > MOST_NODES / 2.0, 3)
        .withFinerCheck(Rounding.CELLS, 1.4)
        .withCoarserChecks(
            Rounding.CELLS, List.of(0.5, 0.7), grid -> Collections.min(grid) >= FEWEST);
  }

  private List<Integer> grid(int size) {
    double aspect = Math.sqrt(box.width() / box.height());
    return List.of(count(size, aspect), count(size, 1 / aspect));
  }

  /** The nodes of a grid, before they are joined. */
  Seeds seeds(List<Integer> grid) {
    return Seeds.generated(spacing, grid.get(0), grid.get(1));
  }

  /** Cells are square, unless that would leave a slender body too few across. */
  private int count(int size, double aspect) {
    return 1
        + (int)
            Math.round(
                size * Math.max(1.0 / 3, Math.min(10, aspect)) / Math.sqrt(Math.max(0.01, filled)));
  }

  /**
   * The fronts of nested dissection, whose separators are ten unknowns wide, and the host's lists.
   */
  @Override
  public double bytes(List<Integer> grid) {
    return nodes(grid)
        * (800 * (7.75 * Math.log(Math.sqrt(nodes(grid)) / 4) / Math.log(2) + 36) + 20_000);
  }

  @Override
  public String describe(double fraction) {
    return "the collapse load";
  }

  /** Mechanisms and stresses have jumps. */
  @Override
  public double assuredOrder() {
    return 1;
  }

  @Override
  public Features features() {
    return features;
  }

  /**
   * Forces are integrated and nodes crowd at the loads, but a band of the strength needs nodes in
   * it.
   */
  @Override
  public Resolution resolution(List<Integer> grid) {
    return new Resolution(
        features.withoutNarrows(key -> !key.equals(Structure.STRENGTH)),
        Lattice.over(
            box, grid.stream().map(count -> 1 + (int) ((count - 1) * BY_MEANS / closest)).toList()),
        LoadDetails::isIntegrated,
        edge -> false);
  }
}
