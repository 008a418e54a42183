package org.irbf.internal.discretisation.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.Zones;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Vector2;

/**
 * The interfaces of a cut grid, along which a coefficient jumps. Lines end on them as on walls,
 * with a pair of nodes, one just to each side. A crossing of lines that lies too near an interface
 * is moved onto it, and is one of such a pair.
 */
final class InterfaceNodes {
  /** Two nodes, and the normal that points from the first to the second. */
  record Pair(int first, int second, Vector2 normal) {}

  private final CutNodes plain;
  private final Zones zones;
  private final double hair;
  private final List<Vector2> points = new ArrayList<>();
  private final List<Pair> pairs = new ArrayList<>();
  private final BitSet moved = new BitSet();
  private final int[][] links;

  /** Those of the nodes of a region without interfaces. */
  InterfaceNodes(CutNodes plain, Zones zones) {
    this.plain = plain;
    this.zones = zones;
    Loop outer = plain.outline().outer();
    hair =
        Features.grain(outer.low().x(), outer.high().x())
            + Features.grain(outer.low().y(), outer.high().y());
    IntStream.range(0, plain.size()).mapToObj(plain::point).forEach(points::add);
    long[] own = zones.at(Points.of(points));
    for (int way = 0; way < 4; way++) {
      int each = way;
      List<Vector2> beside =
          IntStream.range(0, plain.inner())
              .mapToObj(node -> along(node, each, CutNodes.CLEARANCE))
              .toList();
      long[] found = zones.at(Points.of(beside));
      for (int node = 0; node < plain.inner(); node++) {
        if (found[node] != own[node] && !moved.get(node)) {
          moved.set(node);
          addPair(node, plain.point(node), beside.get(node));
        }
      }
    }
    links = new int[4][plain.inner()];
    Map<List<Integer>, Pair> onLinks = new HashMap<>();
    for (int node = 0; node < plain.inner(); node++) {
      for (int way = 0; way < 4; way++) {
        links[way][node] = moved.get(node) ? CutNodes.NONE : link(node, way, own, onLinks);
      }
    }
  }

  /** So many cells from a node along a line: to the left, right, down or up. */
  private Vector2 along(int node, int way, double cells) {
    Vector2 cell = plain.lines().cell(plain.index(node));
    return plain
        .point(node)
        .plus(
            new Vector2(way < 2 ? cell.x() : 0, way < 2 ? 0 : cell.y())
                .times(way % 2 == 0 ? -cells : cells));
  }

  private int link(int node, int way, long[] own, Map<List<Integer>, Pair> onLinks) {
    int next = plain.next(node, way / 2, way % 2 == 0 ? -1 : 1);
    if (next == CutNodes.NONE || (own[next] == own[node] && !moved.get(next))) {
      return next;
    }
    Pair known = onLinks.get(List.of(next, node));
    if (known != null) {
      return known.second();
    }
    // The line may pass over a crossing that was moved, but one that only grazes the interface
    // ends.
    Vector2 beyond =
        own[next] != own[node] ? plain.point(next) : along(next, way, CutNodes.CLEARANCE);
    if (zones.at(beyond) == own[node]) {
      return CutNodes.NONE;
    }
    points.add(plain.point(node));
    Pair pair = addPair(points.size() - 1, plain.point(node), beyond);
    if (!moved.get(next)) {
      onLinks.put(List.of(node, next), pair);
    }
    return pair.first();
  }

  /**
   * Puts a node on the near side of the interface between two points, and a new one on the far
   * side.
   */
  private Pair addPair(int first, Vector2 from, Vector2 to) {
    Zones.Border border = zones.border(from, to);
    points.set(first, border.point().minus(border.normal().times(hair)));
    points.add(border.point().plus(border.normal().times(hair)));
    pairs.add(new Pair(first, points.size() - 1, border.normal()));
    return pairs.get(pairs.size() - 1);
  }

  /** All nodes, with the new ones last. */
  List<Vector2> points() {
    return points;
  }

  List<Pair> pairs() {
    return pairs;
  }

  /** The crossings of lines that were moved onto an interface. */
  BitSet moved() {
    return moved;
  }

  /** For each way along a line and each node inside, the next node. */
  int[][] links() {
    return links;
  }
}
