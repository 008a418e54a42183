package org.irbf.internal.line;

import org.apache.commons.numbers.core.DD;

/** ln x in double-double, from ln(m / c) = 2 atanh((m - c) / (m + c)) about tabulated points c. */
final class Logarithm {
  private static final int STEPS = 128;
  private static final DD THIRD = DD.fromQuotient(1, 3);
  private static final DD FIFTH = DD.fromQuotient(1, 5);
  private static final DD[] TABLE = table();

  private Logarithm() {}

  static DD of(DD x) {
    int exponent = Math.getExponent(x.hi());
    DD mantissa = x.scalb(-exponent);
    int step = (int) Math.rint((mantissa.hi() - 1) * STEPS);
    return TABLE[STEPS]
        .multiply(exponent)
        .add(TABLE[step])
        .add(ofRatio(mantissa, 1 + (double) step / STEPS));
  }

  /** ln(m / c), for m within 1 / 128 of c. */
  private static DD ofRatio(DD m, double c) {
    DD z = m.subtract(c).divide(m.add(c));
    DD square = z.square();
    double q = square.hi();
    double tail = q * (1.0 / 7 + q * (1.0 / 9 + q * (1.0 / 11 + q / 13)));
    return FIFTH
        .add(tail)
        .multiply(square)
        .add(THIRD)
        .multiply(square)
        .add(1)
        .multiply(z)
        .multiply(2);
  }

  private static DD[] table() {
    DD[] table = new DD[STEPS + 1];
    table[0] = DD.ZERO;
    for (int k = 1; k <= STEPS; k++) {
      table[k] = table[k - 1].add(ofRatio(DD.of(1 + (double) k / STEPS), 1 + (k - 1.0) / STEPS));
    }
    return table;
  }
}
