package org.irbf.internal.feature;

/**
 * A stretch of x (0), y (1) or z (2) over which a datum varies too fast for a polynomial of low
 * degree.
 *
 * @param moving whether it is there only at some time of the run
 */
public record Narrow(String key, int direction, double from, double to, boolean moving) {
  /** Its length. */
  public double length() {
    return to - from;
  }
}
