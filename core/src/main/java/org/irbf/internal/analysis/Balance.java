package org.irbf.internal.analysis;

import java.util.List;
import java.util.Optional;

/**
 * A conservation law on one grid: two totals that are equal for the exact solution, and that were
 * computed independently of each other.
 *
 * @param name of the quantity that reports it, such as "heat_balance"
 * @param scale the size that the difference of the two sides is relative to; positive
 */
public record Balance(String name, Side one, Side other, double scale) {
  /**
   * One of the two totals.
   *
   * @param meaning what it is, for a message: "the total load"
   */
  public record Side(String meaning, double value) {}

  /** (one - other) / scale. */
  public double imbalance() {
    return (one.value() - other.value()) / scale;
  }

  /** The imbalance, which is reported, and the two sides, which only need error estimates. */
  public List<Measurement> measurements() {
    return List.of(
        new Measurement(name, imbalance(), 1, Measurement.Role.OTHER, Optional.empty()),
        measurement(one),
        measurement(other));
  }

  public Measurement measurement(Side side) {
    return new Measurement(
        name + ": " + side.meaning(),
        side.value(),
        scale,
        Measurement.Role.HIDDEN,
        Optional.empty());
  }
}
