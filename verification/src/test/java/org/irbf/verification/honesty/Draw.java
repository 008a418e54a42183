package org.irbf.verification.honesty;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;

/** Seeded random choices, with numbers as short as a user would type them. */
final class Draw {
  private final SplittableRandom random;

  Draw(long seed) {
    random = new SplittableRandom(seed);
  }

  double between(double low, double high) {
    return Math.rint(1000 * random.nextDouble(low, high)) / 1000;
  }

  double logarithmically(double low, double high) {
    double value = low * Math.pow(high / low, random.nextDouble());
    return new BigDecimal(value).round(new MathContext(2)).doubleValue();
  }

  int integer(int low, int high) {
    return random.nextInt(low, high + 1);
  }

  boolean chance(double share) {
    return random.nextDouble() < share;
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
