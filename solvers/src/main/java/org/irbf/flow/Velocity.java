package org.irbf.flow;

import java.util.List;
import org.irbf.Internal;
import org.irbf.formula.Formula;

/** The velocity of the fluid at a wall: along it for a sliding wall, through it for an opening. */
public final class Velocity {
  private final Formula u;
  private final Formula v;

  private Velocity(Formula u, Formula v) {
    this.u = u;
    this.v = v;
  }

  /** The same velocity all along the wall. */
  public static Velocity velocity(double u, double v) {
    return new Velocity(Formula.of(u), Formula.of(v));
  }

  /** A velocity that varies along the wall. */
  public static Velocity velocity(Formula u, Formula v) {
    return new Velocity(u, v);
  }

  /** Its components along x and y. */
  @Internal
  public List<Formula> components() {
    return List.of(u, v);
  }
}
