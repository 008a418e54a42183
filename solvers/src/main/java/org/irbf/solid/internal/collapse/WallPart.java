package org.irbf.solid.internal.collapse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.internal.discretisation.blended.Rim;
import org.irbf.internal.discretisation.blended.Triangulation;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.solid.internal.Hold;
import org.irbf.solid.internal.Loading;

/**
 * The half of a chord that lies in a wall node's cell.
 *
 * @param other the node at the chord's far end
 * @param normal outward, and as long as the part
 * @param held the directions in which the wall is held
 */
record WallPart(int other, Vector2 normal, List<Vector2> held, Vector2 traction) {
  /** The share of the far node in a field's mean over the part. */
  static final double FAR_SHARE = 0.25;

  /** Supports whose directions differ by a smaller sine are one, as along a curved guide. */
  private static final double PARALLEL = 0.35;

  /** For each node, its two parts; or none, inside the body. */
  static List<List<WallPart>> all(Triangulation nodes, Loading loading) {
    List<List<WallPart>> parts =
        Stream.<List<WallPart>>generate(ArrayList::new).limit(nodes.size()).toList();
    for (int cell = 0; cell < nodes.cellCount(); cell++) {
      for (int k = 0; k < 3; k++) {
        Rim rim = nodes.rim(cell, k);
        if (rim != null) {
          int from = nodes.cell(cell)[k];
          int to = nodes.cell(cell)[(k + 1) % 3];
          Vector2 half = nodes.point(to).minus(nodes.point(from)).times(0.5);
          parts.get(from).add(of(to, half, rim.at(0.5), loading));
          parts.get(to).add(of(from, half, rim.at(0.5), loading));
        }
      }
    }
    return parts;
  }

  private static WallPart of(int other, Vector2 half, Place place, Loading loading) {
    return new WallPart(
        other,
        new Vector2(half.y(), -half.x()),
        loading.holds(place).stream().map(Hold::direction).toList(),
        loading.traction(place));
  }

  private static boolean isSmooth(List<WallPart> parts) {
    return parts.size() == 2
        && Math.abs(parts.get(0).normal.angleTo(parts.get(1).normal)) < PARALLEL;
  }

  /**
   * The directions in which a node with these parts can move. Where a support ends on a smooth
   * wall, as at a crack tip on a line of symmetry, the node moves: holding it would lengthen the
   * support by half a cell.
   */
  static List<Vector2> free(List<WallPart> parts) {
    int fewest = parts.stream().mapToInt(part -> part.held.size()).min().orElse(0);
    List<Vector2> held =
        parts.stream()
            .filter(part -> !isSmooth(parts) || part.held.size() == fewest)
            .flatMap(part -> part.held.stream())
            .toList();
    if (held.isEmpty()) {
      return List.of(new Vector2(1, 0), new Vector2(0, 1));
    }
    Vector2 sum = new Vector2(0, 0);
    for (Vector2 direction : held) {
      if (Math.abs(direction.cross(held.get(0))) > PARALLEL) {
        return List.of();
      }
      sum = sum.plus(direction.times(Math.signum(direction.dot(held.get(0)))));
    }
    return List.of(new Vector2(-sum.y(), sum.x()).times(1 / sum.length()));
  }

  /** Whether the traction jumps between a node's two parts, with no corner there. */
  static boolean hasJump(List<WallPart> parts) {
    WallPart one = parts.get(0);
    WallPart other = parts.get(1);
    return isSmooth(parts)
        && one.traction.minus(other.traction).length()
            > 0.5 * Math.max(one.traction.length(), other.traction.length());
  }

  /** The force on it. */
  Vector2 load() {
    return traction.times(normal.length());
  }

  /** The part of a direction that the wall leaves free. */
  Vector2 freePart(Vector2 direction) {
    return direction.minus(heldPart(direction));
  }

  /** The part of a direction that the wall holds. */
  Vector2 heldPart(Vector2 direction) {
    return held.stream()
        .map(along -> along.times(along.dot(direction)))
        .reduce(new Vector2(0, 0), Vector2::plus);
  }
}
