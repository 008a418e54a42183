package org.irbf.internal.system;

import java.util.List;
import java.util.Map;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;

/**
 * A problem's equations, stated once.
 *
 * @param definitions further fields, each a constant combination of derivatives of the unknowns.
 *     One is computed at all nodes and then differentiated as a plain field, which is how a
 *     fourth-order equation is built from second-order operators.
 * @param limits what takes the place of an interior equation on walls where it is singular
 */
public record Equations(
    List<Unknown> unknowns, Map<String, Expression> definitions, List<WallLimit> limits) {
  /**
   * The strength of the nonlinear terms. The equations must be the real ones at 1, and should be
   * easy to solve at 0; the steady solver finds its way between.
   */
  public static final Symbol FRACTION = new Symbol("(fraction)");

  /** The eigenvalue, or the parameter of a continuation. */
  public static final Symbol PARAMETER = new Symbol("(parameter)");

  /** Equations that are regular up to the walls. */
  public Equations(List<Unknown> unknowns, Map<String, Expression> definitions) {
    this(unknowns, definitions, List.of());
  }

  /** Whether a field lives on the inner nodes alone, as the pressure of a flow does. */
  public boolean hasPressure() {
    return unknowns.stream().anyMatch(unknown -> unknown.space().isInner());
  }
}
