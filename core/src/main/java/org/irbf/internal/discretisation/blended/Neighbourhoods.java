package org.irbf.internal.discretisation.blended;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.irbf.internal.outline.Vector2;

/** Chooses the nodes of each patch, by way of the triangles, so that none reaches across a gap. */
final class Neighbourhoods {
  private final Triangulation mesh;
  private final int[][] adjacent;
  private final double[] spacing;
  private final int[] visitor;

  private record Candidate(int node, double remoteness) {}

  Neighbourhoods(Triangulation mesh) {
    this.mesh = mesh;
    adjacent = new int[mesh.size()][];
    spacing = new double[mesh.size()];
    visitor = new int[mesh.size()];
    for (int node = 0; node < mesh.size(); node++) {
      BitSet around = new BitSet();
      for (int cell : mesh.star(node)) {
        for (int other : mesh.cell(cell)) {
          around.set(other, other != node);
        }
      }
      adjacent[node] = around.stream().toArray();
      for (int other : adjacent[node]) {
        spacing[node] += distance(node, other) / adjacent[node].length;
      }
    }
  }

  private double distance(int one, int other) {
    return mesh.point(one).minus(mesh.point(other)).length();
  }

  /** The mean length of the sides at a node. */
  double spacing(int node) {
    return spacing[node];
  }

  /**
   * The node and up to so many in all, nearest first, with distances counted in local spacings. Of
   * two that face each other on a slit, only the nearer is taken. Ask once for each node.
   */
  int[] around(int centre, int count) {
    List<Candidate> found = new ArrayList<>(List.of(new Candidate(centre, 0)));
    visitor[centre] = centre + 1;
    for (int ring = 1, first = 0;
        first < found.size() && (ring <= 3 || found.size() < count);
        ring++) {
      for (int end = found.size(); first < end; first++) {
        for (int node : adjacent[found.get(first).node()]) {
          if (visitor[node] != centre + 1) {
            visitor[node] = centre + 1;
            double apart = 2 * distance(centre, node) / (spacing[centre] + spacing[node]);
            found.add(new Candidate(node, ring == 1 ? 0 : Math.max(apart, 0.6 * ring)));
          }
        }
      }
    }
    found.sort((a, b) -> Double.compare(a.remoteness(), b.remoteness()));
    Set<Vector2> taken = new HashSet<>();
    return found.stream()
        .mapToInt(Candidate::node)
        .filter(node -> mesh.slits().isEmpty() || taken.add(mesh.point(node)))
        .limit(count)
        .toArray();
  }

  /** The nodes that end a side across the line of a slit, behind its mouth. */
  BitSet behind(Slit slit) {
    BitSet marked = new BitSet();
    for (int node = 0; node < mesh.size() && slit.mouth().isPresent(); node++) {
      Vector2 point = mesh.point(node);
      double side = slit.side(point);
      for (int other : adjacent[node]) {
        double otherSide = slit.side(mesh.point(other));
        if (side * otherSide <= 0 && side != otherSide) {
          Vector2 cut = point.plus(mesh.point(other).minus(point).times(side / (side - otherSide)));
          if (cut.minus(slit.from()).dot(slit.direction()) < -1e-3 * distance(node, other)) {
            marked.set(node);
          }
        }
      }
    }
    return marked;
  }
}
