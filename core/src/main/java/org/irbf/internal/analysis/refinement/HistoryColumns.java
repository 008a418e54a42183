package org.irbf.internal.analysis.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.analysis.Observation;
import org.irbf.result.Table;

/**
 * The measurements that a path lists for each of its states: the reported quantities, then the
 * probes.
 */
public final class HistoryColumns {
  private static final String PROBE = "probe ";

  private final List<String> measured = new ArrayList<>();
  private final List<String> names;

  /** Those of a brief observation, after some leading columns. */
  public HistoryColumns(Observation brief, List<String> leading) {
    names = new ArrayList<>(leading);
    for (Measurement measurement : brief.measurements()) {
      String[] words = measurement.name().split(" ", 3);
      boolean probe = measurement.name().startsWith(PROBE);
      if (probe
          || measurement.role() == Measurement.Role.MAIN
          || measurement.role() == Measurement.Role.OTHER) {
        measured.add(measurement.name());
        names.add(
            probe ? words[2] + "_probe" + (Integer.parseInt(words[1]) + 1) : measurement.name());
      }
    }
  }

  public double[] row(Observation brief, double... leading) {
    Map<String, Double> values = ErrorEstimate.values(brief);
    return DoubleStream.concat(
            Arrays.stream(leading),
            measured.stream().mapToDouble(name -> values.getOrDefault(name, Double.NaN)))
        .toArray();
  }

  public List<String> names() {
    return List.copyOf(names);
  }

  public Table table(List<double[]> rows) {
    return new Table(names, rows);
  }
}
