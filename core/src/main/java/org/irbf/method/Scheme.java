package org.irbf.method;

import java.util.Locale;

/** A way to approximate fields and their derivatives. */
public enum Scheme {
  /**
   * Integrated multiquadrics along grid lines: second to fourth order, and tolerant of rough data.
   */
  IRBF,
  /** Integrated Chebyshev polynomials: far more digits from far fewer nodes, for smooth data. */
  CHEBYSHEV;

  /** Its name in case files and results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
