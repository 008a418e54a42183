package org.irbf.equation.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.irbf.InvalidInputException;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;

/**
 * Refuses what a box does not offer. There each field diffuses, with one condition on each wall, or
 * else is given point by point by the others, with no condition.
 */
final class BoxLimits {
  private BoxLimits() {}

  /** The number of axes along which an equation has a field's second derivative. */
  static int diffusingAxes(Expression equation, String field) {
    List<Derivative> terms = Terms.of(equation);
    return (int)
        IntStream.range(0, 3)
            .filter(axis -> terms.contains(Derivative.of(field).along(axis, 2)))
            .count();
  }

  /** Refuses any derivative beyond the second. */
  static void requireSecondOrder(TypedSystem system) {
    for (int k = 0; k < system.equations().size(); k++) {
      requireOrder(system.equations().get(k), "equations." + k);
    }
    for (String wall : system.walls()) {
      system.conditions(wall).forEach(one -> requireOrder(one, system.key(wall)));
    }
  }

  private static void requireOrder(Expression expression, String key) {
    for (Derivative term : Terms.of(expression)) {
      InvalidInputException.refuseIf(
          term.order() > 2,
          key,
          "a box takes derivatives up to the second, and not "
              + Terms.spelt(term)
              + "; give lap("
              + term.field()
              + ") a name, as a field with its own condition on each wall");
    }
  }

  /** Refuses a field that is of neither kind. */
  static void requireOneConditionEach(TypedSystem system, Roles roles) {
    for (int k = 0; k < system.fields().size(); k++) {
      String field = system.fields().get(k);
      Expression equation = roles.equations().get(k);
      String key = "equations." + system.equations().indexOf(equation);
      boolean diffuses = diffusingAxes(equation, field) > 0;
      InvalidInputException.refuseIf(
          !diffuses && Terms.order(equation, field, Derivative::order) != 0,
          key,
          "in a box, the equation for '"
              + field
              + "' must have its second derivatives, or else give it without any derivative of it"
              + " in space. First-order systems are not offered, and velocity and pressure are for"
              + " the model navier-stokes");
      for (String wall : system.walls()) {
        Derivative across = Derivative.of(field).along(Side.named(wall).axis(), 2);
        InvalidInputException.refuseIf(
            diffuses && !Terms.of(equation).contains(across),
            key,
            "in a box, the equation for '"
                + field
                + "' needs "
                + Terms.spelt(across)
                + " too, unless that direction is periodic");
        int count = roles.of(k, wall).size();
        InvalidInputException.refuseIf(
            count != (diffuses ? 1 : 0),
            system.key(wall),
            "in a box, a field takes one condition on each wall if its equation has its second"
                + " derivatives, and otherwise none; but '"
                + field
                + "' has "
                + count
                + " on '"
                + wall
                + "'");
      }
    }
  }

  /** Refuses a field whose rate is only in another field's equation, for a run in time. */
  static void requireOwnRates(TypedSystem system, Roles roles) {
    for (int k = 0; k < system.fields().size(); k++) {
      String field = system.fields().get(k);
      Expression own = roles.equations().get(k);
      InvalidInputException.refuseIf(
          Terms.order(own, field, Derivative::t) <= 0
              && diffusingAxes(own, field) > 0
              && system.equations().stream()
                  .anyMatch(one -> Terms.order(one, field, Derivative::t) > 0),
          "equations." + system.equations().indexOf(own),
          "in a box, a run in time needs "
              + field
              + "_t in the equation that has the second derivatives of '"
              + field
              + "'. Write a wave with "
              + field
              + "_tt; systems of fourth order, such as Cahn-Hilliard's, are not offered");
    }
  }
}
