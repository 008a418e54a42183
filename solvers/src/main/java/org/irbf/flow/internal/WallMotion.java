package org.irbf.flow.internal;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.irbf.formula.Formula;

/**
 * What a wall does to the velocity.
 *
 * @param components one for each axis if the velocity is given; otherwise none
 */
public record WallMotion(Kind kind, List<Formula> components) {
  /** The kinds of wall. */
  public enum Kind {
    /** The fluid has a given velocity on it. */
    GIVEN,
    /** The fluid leaves freely. */
    OUTFLOW,
    /** Nothing crosses it, and it exerts no shear. */
    SLIP,
    /** It is joined to the opposite wall. */
    PERIODIC;

    /** Its key in a wall's table. */
    public String key() {
      return this == GIVEN ? "velocity" : name().toLowerCase(Locale.ROOT);
    }
  }

  /** A wall at rest, in so many dimensions. */
  static WallMotion atRest(int dimension) {
    return new WallMotion(Kind.GIVEN, Collections.nCopies(dimension, Formula.of(0)));
  }

  /** Whether only the equations in velocity and pressure can take it. */
  public boolean needsPressure() {
    return kind == Kind.SLIP || kind == Kind.PERIODIC;
  }
}
