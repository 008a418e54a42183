package org.irbf.internal.discretisation.cut;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.irbf.InvalidInputException;
import org.irbf.internal.outline.Vector2;

/**
 * A contour integral round one loop of the outline, as the mean over many closed paths. Each cell
 * has a height, which falls from 1 at that loop to 0 at the others, and a link's weight is the jump
 * of the height across it. So the circuit stays clear of the walls, where derivatives are least
 * accurate, and is as symmetric as the region.
 */
final class Circuit {
  /** The height changes over the middle third of the way. */
  private static final double RATE = 3;

  private final CutNodes nodes;

  private final int across;

  private final Map<Integer, Vector2> steps = new TreeMap<>();

  Circuit(CutNodes nodes, Paths paths, int loop) {
    this.nodes = nodes;
    across = nodes.lines().count(0) - 1;
    int[] fromLoop = distances(other -> other == loop);
    int[] fromOthers = distances(other -> other != loop);
    double[] heights = new double[fromLoop.length];
    for (int cell = 0; cell < heights.length; cell++) {
      if (fromLoop[cell] == 0 && fromOthers[cell] == 0) {
        throw new InvalidInputException(
            "method.grid",
            "this grid closes a gap beside the wall '"
                + nodes.outline().loops().get(loop).pieces().get(0).wall()
                + "'; give it more lines");
      }
      double share = fromOthers[cell] / ((double) fromLoop[cell] + fromOthers[cell]);
      heights[cell] = Math.max(0, Math.min(1, 0.5 + RATE * (share - 0.5)));
    }
    for (int node = 0; node < nodes.inner(); node++) {
      int cell = (int) (nodes.index(node).x() + across * nodes.index(node).y());
      add(paths, node, 0, heights[cell] - heights[cell - across]);
      add(paths, node, 1, heights[cell - 1] - heights[cell]);
    }
  }

  private void add(Paths paths, int node, int direction, double jump) {
    if (jump != 0) {
      paths.step(node, direction, 1).addTo(steps, jump);
    }
  }

  /** dl by node, with the loop on the left: the integral of F . dl is the sum of F . step. */
  Map<Integer, Vector2> steps() {
    return steps;
  }

  /** For each cell, the fewest links that a way from some loops to it must cross. */
  private int[] distances(IntPredicate loops) {
    int up = nodes.lines().count(1) - 1;
    int[] distances = new int[across * up];
    Arrays.fill(distances, Integer.MAX_VALUE);
    Deque<Integer> queue = new ArrayDeque<>();
    for (int node = nodes.inner(); node < nodes.size(); node++) {
      if (loops.test(nodes.contact(node).loop())) {
        int cell =
            nodes.lines().below(0, nodes.point(node).x())
                + across * nodes.lines().below(1, nodes.point(node).y());
        distances[cell] = 0;
        queue.add(cell);
      }
    }
    while (!queue.isEmpty()) {
      int cell = queue.remove();
      for (int way = 0; way < 4; way++) {
        int i = cell % across + (way < 2 ? 2 * way - 1 : 0);
        int j = cell / across + (way < 2 ? 0 : 2 * way - 5);
        boolean link =
            nodes.isJoined(Math.max(i, cell % across), Math.max(j, cell / across), way < 2 ? 1 : 0);
        int distance = distances[cell] + (link ? 1 : 0);
        if (i >= 0 && i < across && j >= 0 && j < up && distance < distances[i + across * j]) {
          distances[i + across * j] = distance;
          if (link) {
            queue.addLast(i + across * j);
          } else {
            queue.addFirst(i + across * j);
          }
        }
      }
    }
    return distances;
  }
}
