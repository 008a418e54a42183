package org.irbf.internal.analysis.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.analysis.DynamicProblem;
import org.irbf.internal.analysis.checkpoint.SavedState;

/**
 * A state leaves out the parts of its fields that are known in closed form, and a model may choose
 * them by the data of the whole run: a mean temperature, or the flow at a corner. A record
 * therefore holds them, so that a run with another end does not misread its states.
 */
final class KnownParts {
  private static final String ITEM = "known parts";
  private static final List<String> STATES = List.of("frame states", "past levels");

  /** Shares of the saved span that are no round numbers, since data tend to be 0 at those. */
  private static final double[] MOMENTS = {0.618, 0.999};

  private static final double ROUNDING = 1e-11;

  private final DynamicProblem.DynamicStage<?> stage;
  private final double start;

  KnownParts(DynamicProblem.DynamicStage<?> stage, double start) {
    this.stage = stage;
    this.start = start;
  }

  /** For each moment, those of each field. */
  private List<double[]> upTo(double time) {
    List<double[]> parts = new ArrayList<>();
    for (double share : MOMENTS) {
      parts.addAll(stage.knownParts(start + share * (time - start)));
    }
    return parts;
  }

  void addTo(SavedState record, double time) {
    record.put(ITEM, upTo(time));
  }

  /** The record with its states shifted to this run's known parts, if those differ by constants. */
  SavedState adapt(SavedState record) {
    if (!record.has(ITEM)) {
      return record;
    }
    List<double[]> own = upTo(record.number("time"));
    if (record.agrees(ITEM, own)) {
      return record;
    }
    List<double[]> saved = record.arrays(ITEM, own.size(), own.get(0).length);
    double[] shifts = new double[own.size() / MOMENTS.length];
    Arrays.setAll(shifts, field -> saved.get(field)[0] - own.get(field)[0]);
    for (int k = 0; k < own.size(); k++) {
      SavedState.require(
          differBy(saved.get(k), own.get(k), shifts[k % shifts.length]),
          "the new end changes which singular parts are taken out of the fields");
    }
    double[] shift = stage.uniformState(shifts);
    SavedState shifted = new SavedState();
    record.texts().forEach(shifted::putTexts);
    record.numbers().forEach(shifted::put);
    for (String item : STATES) {
      shifted.put(item, record.arrays(item).stream().map(state -> plus(state, shift)).toList());
    }
    return shifted.remove("factorised at");
  }

  private static boolean differBy(double[] saved, double[] own, double shift) {
    double size = Math.abs(shift) + Arrays.stream(own).map(Math::abs).max().orElse(0);
    return IntStream.range(0, own.length)
        .allMatch(node -> Math.abs(saved[node] - own[node] - shift) <= ROUNDING * size);
  }

  /** A level of second order has the rate after the state, and that stays. */
  private static double[] plus(double[] level, double[] shift) {
    double[] sum = level.clone();
    for (int k = 0; k < Math.min(sum.length, shift.length); k++) {
      sum[k] += shift[k];
    }
    return sum;
  }
}
