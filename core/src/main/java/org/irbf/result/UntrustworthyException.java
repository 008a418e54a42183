package org.irbf.result;

import org.irbf.Internal;

/** A solve ended without an answer that can be trusted. The message gives advice. */
public final class UntrustworthyException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Solution solution;

  /** For a solution whose status is not converged. */
  @Internal
  public UntrustworthyException(Solution solution) {
    super(solution.status().label() + ": " + String.join("; ", solution.warnings()));
    this.solution = solution;
  }

  /** Returns a solution if it is converged, and otherwise throws one. */
  @Internal
  public static <S extends Solution> S requireConverged(S solution) {
    if (solution.status() != Status.CONVERGED) {
      throw new UntrustworthyException(solution);
    }
    return solution;
  }

  /** What there is. */
  public Solution solution() {
    return solution;
  }
}
