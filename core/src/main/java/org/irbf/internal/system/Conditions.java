package org.irbf.internal.system;

import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Variable;

/** What becomes of two walls' conditions where the walls meet. */
public final class Conditions {
  private Conditions() {}

  /** The one of lower order; two of the same order are added, so their order never matters. */
  public static Expression merged(String field, Expression first, Expression second) {
    Derivative firstLead = lead(field, first);
    Derivative secondLead = lead(field, second);
    if (firstLead.order() != secondLead.order()) {
      return firstLead.order() < secondLead.order() ? first : second;
    }
    // Dividing by the leading factors keeps two conditions on one derivative from cancelling.
    return firstLead.equals(secondLead)
        ? normalised(first, firstLead).plus(normalised(second, secondLead))
        : first.plus(second);
  }

  private static Expression normalised(Expression condition, Derivative lead) {
    return Calculus.partial(condition, lead) instanceof Constant factor && factor.value() != 0
        ? condition.over(factor)
        : condition;
  }

  /** The highest derivative in a condition on a field. */
  public static Derivative lead(String field, Expression condition) {
    Derivative lead = Derivative.of(field);
    for (Variable variable : condition.variables()) {
      if (variable instanceof Derivative derivative && derivative.order() > lead.order()) {
        lead = derivative;
      }
    }
    return lead;
  }
}
