package org.irbf.internal.discretisation.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.irbf.internal.local.KdTree;
import org.irbf.internal.local.LocalPolynomial;
import org.irbf.internal.outline.Vector2;
import org.jspecify.annotations.Nullable;

/**
 * Patches: least-squares polynomials round single nodes, for the derivatives and values that the
 * grid lines through a node cannot give.
 */
final class Patches {
  /** Nodes inside, for each monomial. */
  private static final double SURPLUS = 1.9;

  /** A datum at a distance of r cells has the weight (r^2 + NEAR)^-DECAY. */
  private static final double NEAR = 0.3;

  private static final double DECAY = 1.5;

  private final CutNodes nodes;

  /** The nodes on walls and interfaces in each cell, as a linked list. */
  private final int[] firstInCell;

  private final int[] nextInCell;
  private final KdTree wallNodes;
  private final @Nullable Vector2[] facing;

  /**
   * A polynomial in cells from a node, which takes the value there.
   *
   * @param members the nodes whose differences from that value are its first data
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  record Patch(int[] members, Vector2 cell, LocalPolynomial polynomial) {}

  Patches(CutNodes nodes) {
    this.nodes = nodes;
    int[] onWalls = IntStream.range(nodes.inner(), nodes.size()).filter(nodes::isWall).toArray();
    firstInCell = new int[nodes.lines().count(0) * nodes.lines().count(1)];
    Arrays.fill(firstInCell, CutNodes.NONE);
    nextInCell = new int[nodes.size()];
    for (int node : IntStream.range(0, nodes.size()).filter(any -> !nodes.isInner(any)).toArray()) {
      int cell = (int) nodes.index(node).x() + nodes.lines().count(0) * (int) nodes.index(node).y();
      nextInCell[node] = firstInCell[cell];
      firstInCell[cell] = node;
    }
    wallNodes =
        new KdTree(
            Arrays.stream(onWalls).mapToDouble(node -> nodes.index(node).x()).toArray(),
            Arrays.stream(onWalls).mapToDouble(node -> nodes.index(node).y()).toArray());
    facing = new Vector2[nodes.size()];
  }

  /** The wall node that is nearest to a position among the lines. */
  int nearestOnWall(Vector2 index) {
    return nodes.inner() + wallNodes.nearest(index.x(), index.y(), 1)[0];
  }

  /**
   * For a node on a wall, from the nodes inside alone, if they suffice. A condition on a derivative
   * then gives each wall value by itself, however close the wall's nodes lie to each other.
   */
  Patch inward(int node, int degree) {
    Patch patch = around(node, degree, nodes::isInner, List.of());
    return patch.polynomial().isQuadratic() ? patch : around(node, degree, any -> true, List.of());
  }

  /** For a node on a wall, with its outward slope, for each unit of length, as a last datum. */
  Patch sloped(int node, int degree) {
    Vector2 cell = nodes.lines().cell(nodes.index(node));
    Vector2 along = nodes.contact(node).normal().over(cell);
    return around(
        node,
        degree,
        any -> true,
        List.of(new LocalPolynomial.Datum(new Vector2(0, 0), along, 1e3 / along.length())));
  }

  /** From those of the nodes nearby that are usable. */
  Patch around(int node, int degree, IntPredicate usable) {
    return around(node, degree, usable, List.of());
  }

  /** The weights fade out towards the rim, so that symmetric nodes get symmetric patches. */
  private Patch around(
      int node, int degree, IntPredicate usable, List<LocalPolynomial.Datum> more) {
    int wanted = (int) (SURPLUS * (degree + 1) * (degree + 2) / 2);
    int reach = (int) Math.ceil(Math.sqrt(wanted * 4 / Math.PI));
    Vector2 centre = nodes.index(node);
    int[] near =
        within(centre, reach)
            .filter(other -> other != node && usable.test(other) && !isHidden(node, other))
            .toArray();
    double[] distances =
        Arrays.stream(near)
            .filter(nodes::isInner)
            .mapToDouble(other -> nodes.index(other).minus(centre).length())
            .sorted()
            .toArray();
    double rim = distances.length < wanted ? reach : Math.min(reach, distances[wanted - 1] + 0.3);
    int[] members =
        Arrays.stream(near)
            .filter(other -> nodes.index(other).minus(centre).length() < rim)
            .toArray();
    Vector2 cell = nodes.lines().cell(centre);
    List<LocalPolynomial.Datum> data = new ArrayList<>();
    for (int member : members) {
      Vector2 offset = nodes.point(member).minus(nodes.point(node));
      double distance = nodes.index(member).minus(centre).length();
      double fade = Math.sqrt(1 - Math.pow(distance / rim, 4));
      data.add(
          new LocalPolynomial.Datum(
              offset.over(cell), fade * Math.pow(distance * distance + NEAR, -DECAY)));
    }
    data.addAll(more);
    return new Patch(members, cell, new LocalPolynomial(degree, data));
  }

  /** The nodes within so many cells of a position among the lines. */
  IntStream within(Vector2 centre, int reach) {
    IntStream.Builder found = IntStream.builder();
    int across = nodes.lines().count(0);
    int last = Math.min(nodes.lines().count(1) - 1, (int) centre.y() + reach);
    for (int j = Math.max(0, (int) centre.y() - reach); j <= last; j++) {
      for (int i = Math.max(0, (int) centre.x() - reach);
          i < across && i <= centre.x() + reach;
          i++) {
        offer(nodes.at(i, j), centre, reach, found);
        for (int node = firstInCell[i + across * j];
            node != CutNodes.NONE;
            node = nextInCell[node]) {
          offer(node, centre, reach, found);
        }
      }
    }
    return found.build();
  }

  private void offer(int node, Vector2 centre, int reach, IntStream.Builder found) {
    if (node != CutNodes.NONE && nodes.index(node).minus(centre).length() < reach) {
      found.add(node);
    }
  }

  private boolean isHidden(int node, int other) {
    return nodes.areParted(node, other) || isBetween(nodes.point(node), facing(node), other);
  }

  /** Whether a solid parts a node from a point: their nearest walls stand back to back. */
  boolean isBetween(Vector2 point, Vector2 normal, int node) {
    Vector2 offset = nodes.point(node).minus(point);
    return normal.dot(facing(node)) < -0.2 && offset.dot(normal.minus(facing(node))) > 0;
  }

  /** The outward normal of the wall that is nearest to a node. */
  synchronized Vector2 facing(int node) {
    Vector2 normal = facing[node];
    if (normal == null) {
      normal =
          nodes.isWall(node)
              ? nodes.contact(node).normal()
              : facing(nodes.point(node), nodes.index(node));
      facing[node] = normal;
    }
    return normal;
  }

  /** The same for a point inside; of a thin solid's two faces, that which is turned to it. */
  Vector2 facing(Vector2 point, Vector2 index) {
    int[] near = wallNodes.nearest(index.x(), index.y(), 4);
    for (int k : near) {
      Contact contact = nodes.contact(nodes.inner() + k);
      if (contact.point().minus(point).dot(facing(nodes.inner() + k)) >= 0) {
        return facing(nodes.inner() + k);
      }
    }
    return facing(nodes.inner() + near[0]);
  }
}
