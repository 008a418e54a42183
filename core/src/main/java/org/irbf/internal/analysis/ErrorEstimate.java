package org.irbf.internal.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.irbf.geometry.Rectangle;
import org.irbf.result.Quantity;

/**
 * The error of each measurement on one grid, from the answers on others.
 *
 * <p>If errors shrink by a factor r from grid to grid, the error left after a change d is d r / (1
 * - r). One quantity can change little by chance, so r is taken from whole fields, and d is never
 * put below what the change before it predicts. However fast the fields converge, r is never put
 * below what the scheme's assured order gives; and since errors of two orders can cancel in a whole
 * field, the prediction never assumes more than three times that order.
 */
final class ErrorEstimate {
  /** Past this, the sequence is not converging in any way that could be extrapolated. */
  private static final double SLOWEST_RATE = 0.8;

  private static final double ROUNDING = 1e-13;

  private final Found answer;
  private final Map<String, Double> errors = new HashMap<>();

  private ErrorEstimate(Found answer) {
    this.answer = answer;
  }

  /** For the last of a sequence of answers. */
  static ErrorEstimate ofFinest(List<Found> answers, double assuredOrder) {
    int last = answers.size() - 1;
    ErrorEstimate estimate = new ErrorEstimate(answers.get(last));
    if (last == 0) {
      return estimate;
    }
    Found fine = answers.get(last);
    Found coarse = answers.get(last - 1);
    double observed =
        last < 2
            ? 0.5
            : Math.min(
                1,
                change(coarse, fine)
                    / Math.max(change(answers.get(last - 2), coarse), Double.MIN_NORMAL));
    double assured = Math.pow(spacingRatio(coarse, fine), assuredOrder);
    double rate = Math.min(SLOWEST_RATE, Math.max(observed, assured));
    Map<String, Double> before = last < 2 ? Map.of() : changes(answers.get(last - 2), coarse);
    Map<String, Double> now = changes(coarse, fine);
    for (Measurement measurement : fine.observation().measurements()) {
      Double change = now.get(measurement.name());
      if (change != null) {
        // The place of an extremum follows every ripple of the error, so it converges raggedly.
        boolean ragged = measurement.role() == Measurement.Role.PLACE;
        double shrinking = Math.max(observed, ragged ? assured : assured * assured * assured);
        double left = Math.max(rate / (1 - rate), ragged ? 2 : 0);
        estimate.errors.put(
            measurement.name(),
            left * Math.max(change, shrinking * before.getOrDefault(measurement.name(), 0.0)));
      }
    }
    return estimate;
  }

  /** For an answer that is checked against a finer one. */
  static ErrorEstimate against(Found answer, Found finer, double assuredOrder) {
    ErrorEstimate estimate = new ErrorEstimate(answer);
    double rate = Math.min(SLOWEST_RATE, Math.pow(spacingRatio(answer, finer), assuredOrder));
    changes(answer, finer)
        .forEach((name, change) -> estimate.errors.put(name, change / (1 - rate)));
    return estimate;
  }

  private static double spacingRatio(Found coarse, Found fine) {
    return (coarse.grid().get(0) - 1.0) / (fine.grid().get(0) - 1.0);
  }

  private static double change(Found from, Found to) {
    double[] a = from.observation().signature();
    double[] b = to.observation().signature();
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += Double.isFinite(a[k] - b[k]) ? (a[k] - b[k]) * (a[k] - b[k]) : 0;
    }
    return Math.sqrt(sum);
  }

  private static Map<String, Double> changes(Found from, Found to) {
    Map<String, Double> values = values(from.observation());
    Map<String, Double> changes = new HashMap<>();
    for (Measurement measurement : to.observation().measurements()) {
      Double value = values.get(measurement.name());
      if (value != null && Double.isFinite(value - measurement.value())) {
        changes.put(
            measurement.name(),
            Math.max(
                Math.abs(value - measurement.value()),
                measurement.site().map(site -> changeAround(site, from, to)).orElse(0.0)));
      }
    }
    return changes;
  }

  /** The largest change within a cell of a point, where a ripple of the error may have a node. */
  private static double changeAround(Measurement.Site site, Found from, Found to) {
    Rectangle box = to.observation().bounds();
    double[] x = around(site.point().x(), box.left(), box.right(), to.grid().get(0));
    double[] y =
        around(site.point().y(), box.bottom(), box.top(), to.grid().get(to.grid().size() - 1));
    double[] before = from.observation().field(site.field()).sample(x, y);
    double[] after = to.observation().field(site.field()).sample(x, y);
    double largest = 0;
    for (int k = 0; k < after.length; k++) {
      largest =
          Double.isFinite(after[k] - before[k])
              ? Math.max(largest, Math.abs(after[k] - before[k]))
              : largest;
    }
    return largest;
  }

  private static double[] around(double centre, double start, double end, int nodes) {
    double reach = Math.min((end - start) / nodes, Math.min(centre - start, end - centre) / 2);
    return new double[] {
      centre - reach, centre - reach / 2, centre, centre + reach / 2, centre + reach
    };
  }

  Found answer() {
    return answer;
  }

  /** The measurement with its error, which includes what Newton's method left. */
  Quantity of(Measurement measurement) {
    double error = errors.getOrDefault(measurement.name(), Double.POSITIVE_INFINITY);
    return new Quantity(
        measurement.name(),
        measurement.value(),
        error
            + (answer.distance()
                    + (measurement.role() == Measurement.Role.PLACE
                        ? Math.sqrt(ROUNDING)
                        : ROUNDING))
                * measurement.scale());
  }

  /** The largest relative error of the measurements that are held to the tolerance. */
  double worst() {
    double worst = errors.isEmpty() ? Double.POSITIVE_INFINITY : 0;
    for (Measurement measurement : answer.observation().measurements()) {
      double error = of(measurement).error();
      if (measurement.role().isHeld() && error != 0) {
        worst =
            Math.max(
                worst,
                Double.isNaN(error) ? Double.POSITIVE_INFINITY : error / measurement.scale());
      }
    }
    return worst;
  }

  /** The measurements whose role passes a test. */
  List<Quantity> quantities(Predicate<Measurement.Role> wanted) {
    List<Quantity> quantities = new ArrayList<>();
    for (Measurement measurement : answer.observation().measurements()) {
      if (wanted.test(measurement.role()) && Double.isFinite(measurement.value())) {
        quantities.add(of(measurement));
      }
    }
    return List.copyOf(quantities);
  }

  /** The error of the measurement of this name. */
  double errorOf(String name) {
    for (Measurement measurement : answer.observation().measurements()) {
      if (measurement.name().equals(name)) {
        return of(measurement).error();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The largest relative change, between two answers on one grid, of what is held to the tolerance.
   */
  static double largestChange(Observation from, Observation to) {
    Map<String, Double> values = values(from);
    double largest = 0;
    for (Measurement measurement : to.measurements()) {
      double change =
          Math.abs(measurement.value() - values.getOrDefault(measurement.name(), Double.NaN));
      if (measurement.role().isHeld() && change > 0) {
        largest = Math.max(largest, change / measurement.scale());
      }
    }
    return largest;
  }

  /** Each measurement's value by its name. */
  static Map<String, Double> values(Observation observation) {
    Map<String, Double> values = new HashMap<>();
    for (Measurement measurement : observation.measurements()) {
      values.put(measurement.name(), measurement.value());
    }
    return values;
  }
}
