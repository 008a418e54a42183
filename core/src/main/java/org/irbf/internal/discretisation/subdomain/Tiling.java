package org.irbf.internal.discretisation.subdomain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.irbf.InvalidInputException;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;
import org.irbf.method.Method;

/** A region whose walls run along the axes, cut by whole lines into rectangles. */
public final class Tiling {
  private final Outline outline;
  private final double[][] breaks;
  private final int[][] numbers;
  private final List<Tile> tiles = new ArrayList<>();

  /** A rectangle, by its column and row. */
  record Tile(int column, int row) {
    int index(int direction) {
      return direction == 0 ? column : row;
    }
  }

  /** Cut along every wall, and each strip between those into so many more. */
  private Tiling(Outline outline, int partsX, int partsY) {
    this.outline = outline;
    breaks = new double[][] {breaks(outline, 0, partsX), breaks(outline, 1, partsY)};
    numbers = new int[count(0)][count(1)];
    for (int row = 0; row < count(1); row++) {
      for (int column = 0; column < count(0); column++) {
        boolean inside = outline.contains(middle(0, column), middle(1, row));
        numbers[column][row] = inside ? tiles.size() : -1;
        if (inside) {
          tiles.add(new Tile(column, row));
        }
      }
    }
  }

  /** Cut into a method's subdomains, if that makes no more than so many rectangles. */
  static Tiling of(Outline outline, Method method, int most) {
    List<Integer> parts = method.subdomains().isEmpty() ? List.of(1, 1) : method.subdomains();
    if (parts.size() != 2
        || (breaks(outline, 0, 1).length - 1.0)
                * (breaks(outline, 1, 1).length - 1)
                * parts.get(0)
                * parts.get(1)
            > most) {
      throw new InvalidInputException(
          "method.subdomains",
          "this scheme takes subdomains [mx, my] that cut the region's box into at most "
              + most
              + " rectangles");
    }
    return new Tiling(outline, parts.get(0), parts.get(1));
  }

  private static double[] breaks(Outline outline, int direction, int parts) {
    double[] walls =
        outline.pieces().stream()
            .mapToDouble(piece -> piece.at(0).along(direction))
            .sorted()
            .toArray();
    DoubleStream.Builder all = DoubleStream.builder().add(walls[0]);
    for (int k = 1; k < walls.length; k++) {
      if (walls[k] - walls[k - 1] > outline.slack()) {
        Arrays.stream(Lattice.between(walls[k - 1], walls[k], parts + 1)).skip(1).forEach(all);
      }
    }
    return all.build().toArray();
  }

  /** The number of columns (0) or rows (1). */
  int count(int direction) {
    return breaks[direction].length - 1;
  }

  /** Where a column or row starts. */
  double start(int direction, int index) {
    return breaks[direction][index];
  }

  double length(int direction, int index) {
    return start(direction, index + 1) - start(direction, index);
  }

  private double middle(int direction, int index) {
    return start(direction, index) + length(direction, index) / 2;
  }

  List<Tile> tiles() {
    return tiles;
  }

  /** The number of the tile in a column and row, or -1 if there is none. */
  int number(int column, int row) {
    return column < 0 || row < 0 || column >= count(0) || row >= count(1)
        ? -1
        : numbers[column][row];
  }

  /** A tile that holds a point, or -1. */
  int at(double x, double y) {
    int best = -1;
    for (int corner = 0; corner < 4; corner++) {
      best =
          Math.max(
              best,
              number(
                  strip(0, x + (corner % 2 * 2 - 1) * outline.slack()),
                  strip(1, y + (corner / 2 * 2 - 1) * outline.slack())));
    }
    return best;
  }

  private int strip(int direction, double coordinate) {
    int found = Arrays.binarySearch(breaks[direction], coordinate);
    return found >= 0 ? found : -found - 2;
  }

  /** The wall at the low (0) or high (1) end of a tile in a direction. */
  String wall(Tile tile, int direction, int end) {
    double across = start(direction, tile.index(direction) + end);
    double along = middle(1 - direction, tile.index(1 - direction));
    return outline
        .nearest(
            direction == 0 ? new Vector2(across, along) : new Vector2(along, across),
            1e-6 * outline.size())
        .orElseThrow()
        .piece()
        .wall();
  }
}
