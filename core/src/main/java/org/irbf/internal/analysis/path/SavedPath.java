package org.irbf.internal.analysis.path;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.irbf.internal.analysis.PathPoint;
import org.irbf.internal.analysis.checkpoint.SavedState;

/** The record of a path by arclength: its points so far, and the length of its next step. */
final class SavedPath {
  final List<double[]> places;
  final List<double[]> tangents;
  final double[] distances;

  /** Those of the later points follow from these and from their states. */
  final Optional<double[]> firstWeights;

  final OptionalDouble nextStep;

  /** From a record whose states have a size. */
  SavedPath(SavedState record, int size) {
    distances = record.array("distances");
    SavedState.require(distances.length > 0, "it has no point");
    places = record.arrays("points", distances.length, size + 1);
    tangents = record.arrays("tangents", distances.length, size + 1);
    firstWeights =
        record.has("weights") ? Optional.of(record.array("weights", size + 1)) : Optional.empty();
    nextStep =
        record.has("next step")
            ? OptionalDouble.of(record.number("next step"))
            : OptionalDouble.empty();
  }

  static SavedState toRecord(List<PathPoint> points, double nextStep) {
    return new SavedState()
        .put("points", points.stream().map(PathPoint::place).toList())
        .put("tangents", points.stream().map(PathPoint::tangent).toList())
        .put("distances", points.stream().mapToDouble(PathPoint::distance).toArray())
        .put("weights", points.get(0).weights())
        .put("next step", nextStep);
  }
}
