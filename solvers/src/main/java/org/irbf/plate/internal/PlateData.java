package org.irbf.plate.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.geometry.Point;
import org.irbf.geometry.Region;
import org.irbf.internal.model.Walls;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;
import org.irbf.solid.internal.Moduli;

/** What a caller has said of a plate, before its formulas are read. */
public record PlateData(
    Region region,
    Walls<Wall> walls,
    Formula load,
    List<Force> forces,
    double poisson,
    Optional<Formula> guess) {
  /** Poisson's ratio unless another is given. */
  public static final double DEFAULT_POISSON = 0.3;

  private static final int MOST_FORCES = 50;

  /** A wall's value, and its slope or else its Laplacian. */
  public record Wall(Formula value, Formula second, boolean hasSlope) {}

  /** A point force. */
  public record Force(Point point, double size) {}

  /** Clamped all round. */
  public static PlateData unloaded(Region region) {
    return new PlateData(
        region, new Walls<>(region), Formula.of(0), List.of(), DEFAULT_POISSON, Optional.empty());
  }

  /** With a load. */
  public PlateData withLoad(Formula changed) {
    return new PlateData(region, walls, changed, forces, poisson, guess);
  }

  /** With one more force. */
  public PlateData withForce(Point point, double size) {
    Outline outline = region.outline();
    Vector2 at = new Vector2(point.x(), point.y());
    if (!region.contains(at.x(), at.y())
        || outline.nearest(at, 1e-6 * outline.size()).isPresent()) {
      throw new InvalidInputException(
          "point_forces", "the force at " + at + " must lie inside the plate, clear of the walls");
    }
    if (!Double.isFinite(size) || forces.size() == MOST_FORCES) {
      throw new InvalidInputException(
          "point_forces", "there may be at most " + MOST_FORCES + " forces, each a finite number");
    }
    List<Force> more = Stream.concat(forces.stream(), Stream.of(new Force(point, size))).toList();
    return new PlateData(region, walls, load, more, poisson, guess);
  }

  /** With a wall's conditions. */
  public PlateData withWall(String name, Wall wall) {
    return new PlateData(region, walls.with(name, wall), load, forces, poisson, guess);
  }

  /** With Poisson's ratio. */
  public PlateData withPoisson(double ratio) {
    Moduli.requirePoisson(ratio);
    return new PlateData(region, walls, load, forces, ratio, guess);
  }

  /** With a first guess. */
  public PlateData withGuess(Formula first) {
    return new PlateData(region, walls, load, forces, poisson, Optional.of(first));
  }
}
