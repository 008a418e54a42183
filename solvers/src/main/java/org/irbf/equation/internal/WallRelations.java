package org.irbf.equation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Generic;
import org.irbf.internal.expression.MultiIndex;

/**
 * What is known to hold between the fields' derivatives on a straight wall. It tells whether one
 * more relation says anything new, by Gaussian elimination on the gradients at a generic point.
 */
final class WallRelations {
  private final StraightWall wall;
  private final Map<Derivative, Expression> values = new HashMap<>();
  private final List<Map<Derivative, Double>> gradients = new ArrayList<>();

  WallRelations(StraightWall wall) {
    this.wall = wall;
  }

  /** Notes that an expression vanishes on the wall. */
  void add(Expression relation) {
    Map<Derivative, Double> gradient = reduced(relation);
    if (!gradient.isEmpty()) {
      gradients.add(gradient);
    }
    List<Derivative> terms = Terms.of(relation);
    if (terms.size() == 1 && Terms.isLinear(relation)) {
      Derivative term = terms.get(0);
      Expression factor = Calculus.partial(relation, term);
      if (term.t() == 0 && term.order() == wall.across(term) && !Generic.vanishes(factor)) {
        values.put(term, Terms.at(relation, Map.of()).over(factor).negated());
      }
    }
  }

  /**
   * A term's value, if a relation gives it outright, or else the term. If u is given, so are u_y
   * and u_t.
   */
  Expression valueOf(Derivative term) {
    int across = wall.across(term);
    Derivative base = Derivative.of(term.field(), MultiIndex.along(wall.direction(), across));
    Expression value = values.get(base);
    if (value == null
        || (!term.equals(base)
            && value.variables().stream().anyMatch(DataFunction.class::isInstance))) {
      return term;
    }
    return Terms.at(term.along(wall.direction(), -across), Map.of(term.field(), value));
  }

  /** Whether a relation is independent of those so far. */
  boolean isNew(Expression relation) {
    return !reduced(relation).isEmpty();
  }

  /** The nonzero entries of a gradient, once the earlier ones' first entries are eliminated. */
  private Map<Derivative, Double> reduced(Expression relation) {
    Map<Derivative, Double> gradient = new LinkedHashMap<>();
    for (Derivative term : Terms.of(relation)) {
      gradient.put(term, Generic.value(Calculus.partial(relation, term)));
    }
    for (Map<Derivative, Double> earlier : gradients) {
      Map.Entry<Derivative, Double> pivot = earlier.entrySet().iterator().next();
      double factor = gradient.getOrDefault(pivot.getKey(), 0.0) / pivot.getValue();
      if (factor != 0 && Double.isFinite(factor)) {
        earlier.forEach((term, slope) -> gradient.merge(term, -factor * slope, Generic::sum));
      }
    }
    gradient.values().removeIf(slope -> slope == 0);
    return gradient;
  }
}
