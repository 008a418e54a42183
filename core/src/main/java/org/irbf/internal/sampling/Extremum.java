package org.irbf.internal.sampling;

/** The least or greatest value of a field, and where it is. */
public record Extremum(double value, Location place) {
  /** Which of the two. */
  public enum Kind {
    MIN,
    MAX;

    /** By how much one value is more extreme than another; negative if it is less so. */
    public double lead(double value, double other) {
      return this == MAX ? value - other : other - value;
    }

    /** The name of the quantity, such as psi_min. */
    public String label(String field) {
      return field + (this == MAX ? "_max" : "_min");
    }

    /** The index of the most extreme finite value in a range. Within the margin, the first wins. */
    public int best(double[] values, int first, int end, double margin) {
      int best = first;
      for (int k = first + 1; k < end; k++) {
        if (Double.isFinite(values[k])
            && !(Double.isFinite(values[best]) && lead(values[k], values[best]) <= margin)) {
          best = k;
        }
      }
      return best;
    }

    /** The index of the most extreme finite value. */
    public int best(double[] values) {
      return best(values, 0, values.length, 0);
    }
  }
}
