package org.irbf.method;

import org.irbf.InvalidInputException;

/**
 * A thin layer that nodes are drawn towards, by the map x = position + thickness sinh(s) of evenly
 * spread s (Le, Mai-Duy, Tran-Cong and Baker 2007).
 */
public record Layer(double position, double thickness) {
  /** Refuses a thickness that is not positive. */
  public Layer {
    if (!Double.isFinite(position + thickness) || !(thickness >= 1e-100)) {
      throw new InvalidInputException(
          "method", "a layer needs a finite position and a positive thickness");
    }
  }
}
