package org.irbf.internal.discretisation.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.thread.Cancellation;
import org.irbf.result.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a cut grid: the faces into which its links and the chords between its wall nodes
 * divide the region. They are rectangles inside, and polygons along the walls.
 */
final class CutMesh implements Mesh {
  private final CutNodes nodes;
  private final CutNodes all;
  private @Nullable List<int[]> cells;

  /** Interfaces add nodes and move some, but the cells are those of the nodes without them. */
  CutMesh(CutNodes plain, CutNodes all) {
    nodes = plain;
    this.all = all;
  }

  @Override
  public double[] x() {
    return all.coordinates(IntStream.range(0, all.size()).toArray(), 0);
  }

  @Override
  public double[] y() {
    return all.coordinates(IntStream.range(0, all.size()).toArray(), 1);
  }

  @Override
  public int cellCount() {
    return cells().size();
  }

  @Override
  public int[] cell(int index) {
    return cells().get(index).clone();
  }

  /** Each edge has its cell on the left, whose outline goes on by the sharpest turn to the left. */
  private synchronized List<int[]> cells() {
    if (cells != null) {
      return cells;
    }
    List<List<Integer>> edges = edges();
    List<BitSet> used = Stream.generate(BitSet::new).limit(nodes.size()).toList();
    List<int[]> faces = new ArrayList<>();
    for (int start = 0; start < nodes.size(); start++) {
      Cancellation.check();
      for (int first = 0; first < edges.get(start).size(); first++) {
        IntStream.Builder face = IntStream.builder();
        for (int node = start, edge = first; !used.get(node).get(edge); ) {
          used.get(node).set(edge);
          face.add(node);
          int next = edges.get(node).get(edge);
          edge = leftmost(node, next, edges.get(next));
          node = next;
        }
        int[] corners = face.build().toArray();
        if (corners.length > 2) {
          faces.add(corners);
        }
      }
    }
    cells = faces;
    return faces;
  }

  private int leftmost(int from, int at, List<Integer> onwards) {
    Vector2 heading = nodes.point(at).minus(nodes.point(from));
    int best = 0;
    double sharpest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < onwards.size(); k++) {
      double turn =
          onwards.get(k) == from
              ? -Math.PI
              : heading.angleTo(nodes.point(onwards.get(k)).minus(nodes.point(at)));
      if (turn > sharpest) {
        sharpest = turn;
        best = k;
      }
    }
    return best;
  }

  /** For each node, those that an edge leads to. */
  private List<List<Integer>> edges() {
    List<List<Integer>> edges =
        Stream.<List<Integer>>generate(ArrayList::new).limit(nodes.size()).toList();
    // Two links that pass over the same crossing of lines would cut each other.
    Set<Vector2> passed = new HashSet<>();
    for (int node = 0; node < nodes.inner(); node++) {
      for (int way = 0; way < 4; way++) {
        int direction = way / 2;
        int sense = 2 * (way % 2) - 1;
        int next = nodes.next(node, direction, sense);
        if (nodes.isInner(next)) {
          edges.get(node).add(next);
        } else if (next != CutNodes.NONE
            && (nodes.index(next).minus(nodes.index(node)).length() < 1 + 1e-6
                || passed.add(
                    nodes.index(node).plus(new Vector2(1 - direction, direction).times(sense))))) {
          edges.get(node).add(next);
          edges.get(next).add(node);
        }
      }
    }
    for (int loop = 0; loop < nodes.outline().loops().size(); loop++) {
      int[] round = nodes.onLoop(loop);
      for (int k = 0; k < round.length; k++) {
        edges.get(round[k]).add(round[(k + 1) % round.length]);
      }
    }
    return edges;
  }
}
