package org.irbf.solid.internal.cone;

/**
 * What became of a {@link ConeProgramme}. The dual is to maximise -b'y - h'z, subject to A'y + G'z
 * + c = 0 with z in the cones.
 *
 * @param x the optimum; if unbounded, a direction in which the cost falls without end
 * @param y with z, the dual's optimum; if infeasible, A'y + G'z = 0 and b'y + h'z < 0 prove it
 * @param accuracy the largest of the relative gap and the relative residuals
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record ConeResult(
    Verdict verdict, double[] x, double[] y, double[] z, double accuracy, int steps) {
  /** How the search ended. */
  public enum Verdict {
    /** At the optimum, to the accuracy that was asked for. */
    OPTIMAL,
    /** No point meets the constraints. */
    INFEASIBLE,
    /** The dual is infeasible: from any feasible point the cost falls without end. */
    UNBOUNDED,
    /** Short of the accuracy, with the best point that was found. */
    STALLED
  }
}
