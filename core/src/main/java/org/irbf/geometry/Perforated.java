package org.irbf.geometry;

import java.util.List;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.internal.outline.Outline;

/** A region with one more hole. */
final class Perforated implements Region {
  private static final int MOST_HOLES = 100;

  private final Outline outline;
  private final List<String> walls;
  private final List<String> holes;

  Perforated(Region region, String name, Shape hole) {
    WallNames.require(name, "domain.holes");
    if (region.walls().contains(name) || name.equals(Outline.OUTER)) {
      throw new InvalidInputException(
          "domain.holes", "there is a wall named '" + name + "' already");
    }
    if (region.holes().size() == MOST_HOLES) {
      throw new InvalidInputException(
          "domain.holes", "there may be at most " + MOST_HOLES + " holes");
    }
    outline = region.outline().withHole(name, hole.outline().outer());
    walls = Stream.concat(region.walls().stream(), Stream.of(name)).toList();
    holes = Stream.concat(region.holes().stream(), Stream.of(name)).toList();
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public List<String> walls() {
    return walls;
  }

  @Override
  public List<String> holes() {
    return holes;
  }
}
