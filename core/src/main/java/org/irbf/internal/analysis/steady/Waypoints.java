package org.irbf.internal.analysis.steady;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.irbf.internal.analysis.GridSequence;
import org.irbf.internal.analysis.checkpoint.SavedState;

/**
 * How far the continuation from rest has come, over all grids so far: the solutions on its way that
 * their grids resolved, and how it has fared.
 */
final class Waypoints<S> {
  /** A solution at a fraction of the nonlinear terms, with the state that it is on its own grid. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  record Waypoint<S>(double fraction, S solution, double[] state) {}

  /** By rising fraction. */
  private final List<Waypoint<S>> points = new ArrayList<>();

  /** How many of them are of coarser grids than the current one. */
  private int coarser;

  /** The largest fraction that any grid has reached. */
  double furthest;

  /** The grids in a row on which it ended for another reason than lack of resolution. */
  int stalls;

  /** Whether the user's first guess led to no solution. */
  boolean guessFailed;

  /** Says that work on a finer grid begins. */
  void nextGrid() {
    coarser = points.size();
  }

  Optional<Waypoint<S>> last() {
    return points.isEmpty() ? Optional.empty() : Optional.of(points.get(points.size() - 1));
  }

  void add(double fraction, double[] state, GridSequence.Stage<S> stage) {
    points.add(new Waypoint<>(fraction, stage.solution(state), state));
    furthest = Math.max(furthest, fraction);
  }

  void dropBeyond(double fraction) {
    points.removeIf(point -> point.fraction() > fraction);
    coarser = Math.min(coarser, points.size());
  }

  /** What the current grid has added, and how the continuation stands after it. */
  SavedState toRecord() {
    List<Waypoint<S>> own = points.subList(coarser, points.size());
    return new SavedState()
        .put("fractions", own.stream().mapToDouble(Waypoint::fraction).toArray())
        .put("states", own.stream().map(Waypoint::state).toList())
        .put("coarser grids serve up to", coarser == 0 ? 0 : points.get(coarser - 1).fraction())
        .put("furthest", furthest)
        .put("stalls", stalls)
        .put("guess failed", guessFailed);
  }

  /** Takes up the record of the current grid. */
  void restore(SavedState record, GridSequence.Stage<S> stage) {
    double[] fractions = record.array("fractions");
    List<double[]> states = record.arrays("states", fractions.length, stage.system().size());
    double kept = record.number("coarser grids serve up to");
    double savedFurthest = record.number("furthest");
    int savedStalls = (int) record.number("stalls");
    guessFailed = record.isTrue("guess failed");
    stalls = savedStalls;
    furthest = savedFurthest;
    dropBeyond(kept);
    for (int k = 0; k < fractions.length; k++) {
      add(fractions[k], states.get(k), stage);
    }
  }
}
