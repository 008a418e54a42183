package org.irbf.internal.analysis.path;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.irbf.internal.analysis.DynamicProblem;
import org.irbf.internal.analysis.PathPoint;
import org.irbf.internal.analysis.checkpoint.GridRecords;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.analysis.eigen.Eigenpair;
import org.irbf.internal.analysis.eigen.Spectrum;
import org.irbf.internal.analysis.path.EventFinder.Located;
import org.irbf.internal.device.Matrix;
import org.irbf.result.Event;

/**
 * The eigenvalues and events of one branch, each taken from its record or else found and saved. A
 * record is named by the parameter at which it was found, so it serves no other point.
 */
final class PathFindings {
  private final GridRecords records;
  private final Spectrum spectrum;
  private final DynamicProblem.DynamicStage<?> stage;
  private final int branch;

  PathFindings(
      GridRecords records, Spectrum spectrum, DynamicProblem.DynamicStage<?> stage, int branch) {
    this.stage = stage;
    this.records = records;
    this.spectrum = spectrum;
    this.branch = branch;
  }

  Spectrum spectrum() {
    return spectrum;
  }

  private String name(String what, int index, PathPoint point) {
    return what + " point " + index + " of path " + branch + " (" + point.parameter() + ")";
  }

  /** The eigenvalues at a point, whose state is x. */
  List<Eigenpair> eigenvalues(int index, PathPoint point, Matrix x, Spectrum.Demand demand) {
    return spectrum.find(records, name("eigenvalues at", index, point), stage, x, demand);
  }

  /**
   * An event that follows a point.
   *
   * @param rank tells it from others of its kind there
   */
  Located event(Event.Kind kind, int rank, int index, PathPoint point, Supplier<Located> search) {
    String name = name(kind.label() + " " + rank + " after", index, point);
    Optional<Located> saved = records.read(name, record -> restore(kind, record));
    if (saved.isPresent()) {
      return saved.get();
    }
    Located event = search.get();
    records.save(name, () -> toRecord(event));
    return event;
  }

  private SavedState toRecord(Located event) {
    return spectrum
        .toRecord(Stream.ofNullable(event.pair()).toList())
        .put("place", event.place())
        .put("uncertainty", event.uncertainty())
        .put("point", event.point().place())
        .put("tangent", event.point().tangent())
        .put("weights", event.point().weights())
        .put("distance", event.point().distance());
  }

  private Located restore(Event.Kind kind, SavedState record) {
    int length = records.size() + 1;
    PathPoint point =
        new PathPoint(
            record.array("point", length),
            record.array("tangent", length),
            record.array("weights", length),
            record.number("distance"));
    double place = record.number("place");
    double uncertainty = record.number("uncertainty");
    List<Eigenpair> crossing = spectrum.restore(record, stage.disturbances().system().size());
    return new Located(
        kind, place, point, uncertainty, crossing.isEmpty() ? null : crossing.get(0));
  }
}
