package org.irbf.result;

import org.irbf.Internal;
import org.irbf.internal.text.Numbers;

/**
 * A number of a solution.
 *
 * @param error its estimated absolute error, from the sequence of grids; infinite if unknown
 */
public record Quantity(String name, double value, double error) {
  /** Only irbf makes one, so that later releases can add to it. */
  @Internal
  public Quantity {}

  /** For people: {@code nusselt_left = 4.52163 +- 2.1e-4}. */
  @Override
  public String toString() {
    return name + " = " + Numbers.withError(value, error);
  }
}
