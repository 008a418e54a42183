package org.irbf.verification;

import org.irbf.internal.text.Numbers;

/**
 * The values that a check may take without having become worse than it was when it was recorded. A
 * paper's tolerance can be a million times our error, and would then hide nearly any fault.
 *
 * @param text the limit as the report prints it
 */
record RegressionLimit(double low, double high, String text) {
  /** The share of a value that the back end, the threads and the processor may change. */
  static final double ROUNDING = 1e-8;

  private static final double GROWTH = 3;

  /** A small error is mostly rounding. It may grow so many times, up to {@link #SMALL_ERROR}. */
  private static final double GROWTH_OF_ROUNDING = 100;

  private static final double SMALL_ERROR = 1e-7;

  private static final double FLOOR = 1e-12;
  private static final double LOSS_OF_ORDER = 0.3;

  /** The limit of a check that once had this value. */
  static RegressionLimit of(Check check, double recorded) {
    return switch (check.kind()) {
      case DISTANCE -> {
        double limit = distance(check, Math.abs(recorded - check.reference()));
        yield new RegressionLimit(
            check.reference() - limit, check.reference() + limit, Numbers.rounded(limit, 2));
      }
      case RANGE -> {
        double shift = Math.max(check.tolerance() / 10, check.scatter());
        yield new RegressionLimit(
            recorded - shift, recorded + shift, range(recorded - shift, recorded + shift));
      }
      case ORDER -> {
        double least = recorded - Math.max(LOSS_OF_ORDER, check.scatter());
        yield new RegressionLimit(
            least, Double.POSITIVE_INFINITY, "at least " + Numbers.rounded(least, 3));
      }
    };
  }

  private static double distance(Check check, double error) {
    double grown = Math.max(GROWTH * error, Math.min(GROWTH_OF_ROUNDING * error, SMALL_ERROR));
    // A value can meet a rounded reference by luck, far closer than either is known.
    double luck =
        check.reference() == 0 || check.estimate().isPresent() ? 0 : check.tolerance() / 1000;
    double floor = Math.max(luck, FLOOR + ROUNDING * Math.abs(check.reference()));
    return Math.max(grown, Math.max(floor, error + check.scatter()));
  }

  /** A range as the report prints it. */
  static String range(double low, double high) {
    return Numbers.rounded(low, 4) + " to " + Numbers.rounded(high, 4);
  }

  /** Whether a value is within it. NaN is not. */
  boolean holds(double value) {
    return low <= value && value <= high;
  }
}
