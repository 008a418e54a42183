package org.irbf.internal.device;

/** A factorisation met a pivot of exactly zero. */
public final class SingularMatrixException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** For a matrix of the given order. */
  public SingularMatrixException(int order) {
    super("a matrix of order " + order + " is singular");
  }
}
