package org.irbf.method;

import java.util.Locale;

/** How each Newton step is solved. All give the same discrete solution. */
public enum LinearSolver {
  /** Whichever is expected to be fastest. */
  AUTO,
  /** The whole Jacobian, factorised by LU. Memory grows as n^4 for n x n nodes. */
  DENSE,
  /** GMRES, preconditioned by finite differences that are factorised by nested dissection. */
  KRYLOV;

  /** Its name in case files and results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
