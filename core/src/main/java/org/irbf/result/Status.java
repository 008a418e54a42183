package org.irbf.result;

import java.util.Locale;

/** How far an answer can be trusted. */
public enum Status {
  /** The equations were solved, and the estimated error is within the tolerance. */
  CONVERGED,
  /** The estimated error is over the tolerance or over 5 %, or could not be estimated. */
  UNDER_RESOLVED,
  /**
   * The equations could not be solved, so there are no quantities; a transient run has the fields
   * of its last good step.
   */
  NOT_CONVERGED;

  /** Its name in results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
