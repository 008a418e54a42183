package org.irbf.internal.newton;

/** Equations F(x, p) = 0, in which one parameter p can change. */
public interface ParametricSystem extends NonlinearSystem {
  /** Sets p. */
  void setParameter(double value);
}
