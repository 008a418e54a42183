package org.irbf.internal.model;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.system.Discretisation;

/**
 * Damping for a field that is carried without diffusion: speed h (D1 D1 - D2) f along each
 * direction, with D1 and D2 the scheme's own derivatives. The two agree on all that the grid
 * resolves, so only waves a few nodes long are damped, and the order of the scheme is kept.
 */
public final class Dissipation {
  /** The node spacings along x and y, for use in equations. Each grid supplies its own. */
  public static final List<Symbol> SPACINGS =
      List.of(new Symbol("(spacing x)"), new Symbol("(spacing y)"));

  private Dissipation() {}

  /** The term to add beside f_t, for a speed along x and one along y. */
  public static Expression of(Derivative field, Expression speedX, Expression speedY) {
    return speedX
        .times(SPACINGS.get(0))
        .times(slope(field, "x").dx().minus(field.dx().dx()))
        .plus(speedY.times(SPACINGS.get(1)).times(slope(field, "y").dy().minus(field.dy().dy())));
  }

  /** The definitions that the term needs among the equations'. */
  public static Map<String, Expression> definitions(Derivative field) {
    return Map.of(slope(field, "x").field(), field.dx(), slope(field, "y").field(), field.dy());
  }

  private static Derivative slope(Derivative field, String direction) {
    return Derivative.of("(" + field.field() + " along " + direction + ")");
  }

  /** An expression with a grid's spacings in it. */
  static Expression on(Discretisation grid, Expression expression) {
    if (Collections.disjoint(expression.variables(), SPACINGS)) {
      return expression;
    }
    Map<Variable, Expression> spacings = new HashMap<>();
    for (int direction = 0; direction < 2; direction++) {
      double[] spacing = grid.spacing(direction);
      spacings.put(SPACINGS.get(direction), DataFunction.atNodes(node -> spacing[node]));
    }
    return expression.substitute(variable -> spacings.getOrDefault(variable, variable));
  }
}
