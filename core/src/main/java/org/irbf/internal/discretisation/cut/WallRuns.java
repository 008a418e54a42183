package org.irbf.internal.discretisation.cut;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.irbf.internal.line.Interpolation;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.WallRun;

/** The nodes along the walls of a cut grid, from corner to corner, with their quadrature. */
final class WallRuns {
  /** A node closer than this share of a cell to the one before is left out. */
  private static final double LEAST_GAP = 0.4;

  /** The nodes of an interpolating polynomial. */
  private static final int WIDTH = 6;

  private WallRuns() {}

  static Map<String, List<WallRun>> of(CutNodes nodes) {
    Map<String, List<WallRun>> runs = new HashMap<>();
    Map<String, Double> covered = new HashMap<>();
    for (int loop = 0; loop < nodes.outline().loops().size(); loop++) {
      int[] round = nodes.onLoop(loop);
      int[] corners =
          IntStream.range(0, round.length)
              .filter(k -> nodes.contact(round[k]).isCorner())
              .toArray();
      for (int c = 0; c < Math.max(1, corners.length); c++) {
        int first = corners.length == 0 ? 0 : corners[c];
        int last =
            c + 1 < corners.length
                ? corners[c + 1]
                : round.length + (corners.length == 0 ? 0 : corners[0]);
        String wall = nodes.contact(round[first]).place().piece().wall();
        WallRun run =
            run(
                nodes,
                thinned(
                    nodes,
                    IntStream.rangeClosed(first, last).map(k -> round[k % round.length]).toArray()),
                covered.getOrDefault(
                    wall, corners.length == 0 ? nodes.contact(round[0]).distance() : 0));
        runs.computeIfAbsent(wall, name -> new ArrayList<>()).add(run);
        covered.put(wall, run.distances()[run.nodes().length - 1]);
      }
    }
    return runs;
  }

  private static int[] thinned(CutNodes nodes, int[] all) {
    List<Integer> kept = new ArrayList<>(List.of(all[0]));
    Vector2 end = nodes.index(all[all.length - 1]);
    for (int k = 1; k + 1 < all.length; k++) {
      Vector2 index = nodes.index(all[k]);
      if (index.minus(nodes.index(kept.get(kept.size() - 1))).length() > LEAST_GAP
          && index.minus(end).length() > LEAST_GAP) {
        kept.add(all[k]);
      }
    }
    kept.add(all[all.length - 1]);
    return kept.stream().mapToInt(Integer::intValue).toArray();
  }

  private static WallRun run(CutNodes nodes, int[] members, double start) {
    WallRun run = WallRun.blank(members.length);
    double length = nodes.outline().loops().get(nodes.contact(members[0]).loop()).length();
    for (int k = 0; k < members.length; k++) {
      Contact contact = nodes.contact(members[k]);
      Vector2 normal = (k == 0 ? contact.place() : contact.before()).normal();
      double step = k == 0 ? 0 : contact.distance() - nodes.contact(members[k - 1]).distance();
      run.nodes()[k] = members[k];
      run.distances()[k] =
          k == 0 ? start : run.distances()[k - 1] + (step > 0 ? step : step + length);
      run.normalX()[k] = normal.x();
      run.normalY()[k] = normal.y();
    }
    Interpolation interpolation = new Interpolation(run.distances(), WIDTH);
    for (int k = 1; k < members.length; k++) {
      interpolation.integral(run.distances()[k - 1], run.distances()[k]).addTo(run.weights());
    }
    return run;
  }
}
