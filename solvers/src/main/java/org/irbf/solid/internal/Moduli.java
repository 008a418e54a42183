package org.irbf.solid.internal;

import org.irbf.InvalidInputException;
import org.irbf.internal.text.Numbers;

/** The ranges that the constants of any material must lie in. */
public final class Moduli {
  private static final double SMALLEST = 1e-30;
  private static final double LARGEST = 1e30;

  private Moduli() {}

  /** Refuses a value that breaks a rule, and quotes both. */
  public static void require(boolean sound, String key, String rule, double value) {
    if (!sound) {
      throw new InvalidInputException(key, rule + ", not " + Numbers.rounded(value, 6));
    }
  }

  /** Refuses a value that is not positive, or so far from 1 that its powers might overflow. */
  public static void requirePositive(String key, String subject, double... values) {
    for (double value : values) {
      boolean sound = value >= SMALLEST && value <= LARGEST;
      require(sound, key, subject + " must be positive, from 1e-30 to 1e30", value);
    }
  }

  /** Refuses a Poisson's ratio that no isotropic material has. */
  public static void requirePoisson(double ratio) {
    boolean sound = ratio > -1 && ratio <= 0.5;
    require(sound, "poisson", "Poisson's ratio must be above -1 and at most 0.5", ratio);
  }
}
