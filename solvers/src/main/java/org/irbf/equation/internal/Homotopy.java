package org.irbf.equation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.system.Equations;

/**
 * A way from a linear problem to a nonlinear one: L(u) + fraction (F(u) - L(u)), where L is F
 * linearised about a state. That is the first guess, or else zero, or else one.
 */
final class Homotopy {
  private final Optional<Map<String, Expression>> state;

  /**
   * If the fields evolve, their initial values need not be smooth, and are not linearised about.
   */
  Homotopy(TypedSystem system, boolean evolves) {
    List<Map<String, Expression>> candidates = new ArrayList<>();
    for (int level = 0; level < 2; level++) {
      Map<String, Expression> candidate = new HashMap<>();
      for (String field : system.fields()) {
        Expression guess = system.initial().get(field);
        boolean usable =
            guess != null
                && !evolves
                && guess.variables().stream().noneMatch(DataFunction.class::isInstance);
        candidate.put(field, guess != null && usable ? guess : Expression.of(level));
      }
      candidates.add(candidate);
    }
    state =
        system.all().allMatch(Terms::isLinear)
            ? Optional.of(candidates.get(0))
            : candidates.stream().filter(one -> suits(system, one)).findFirst();
  }

  /** Whether the linearisation is finite, and keeps a highest derivative of every equation. */
  private static boolean suits(TypedSystem system, Map<String, Expression> state) {
    Points inside = system.inside();
    return system.fields().stream().allMatch(field -> fixesLevel(system, field, state))
        && system.equations().stream().allMatch(one -> suits(one, state, inside))
        && system.walls().stream()
            .allMatch(
                wall ->
                    system.conditions(wall).stream()
                        .allMatch(one -> suits(one, state, system.along(wall))));
  }

  private static boolean suits(Expression equation, Map<String, Expression> state, Points points) {
    if (Terms.isLinear(equation)) {
      return true;
    }
    boolean leads = false;
    for (Derivative term : Terms.of(equation)) {
      double[] factors = points.values(Terms.at(Calculus.partial(equation, term), state));
      if (!Arrays.stream(factors).allMatch(Double::isFinite)) {
        return false;
      }
      leads |=
          (term.order() == Terms.order(equation) || term.t() > 0)
              && PostProcessor.largest(factors) > 0;
    }
    return leads
        && Arrays.stream(points.values(Terms.at(equation, state))).allMatch(Double::isFinite);
  }

  /**
   * Whether the linearisation has a field itself or its rate in it, and not only its derivatives in
   * space.
   */
  private static boolean fixesLevel(
      TypedSystem system, String field, Map<String, Expression> state) {
    Derivative level = Derivative.of(field);
    return system
        .all()
        .anyMatch(
            one ->
                !Terms.at(Calculus.partial(one, level), state).is(0)
                    || Terms.of(one).contains(level.dt()));
  }

  /** The state that is linearised about, if any suits. */
  Optional<Map<String, Expression>> state() {
    return state;
  }

  /** The expression at a fraction of the way. */
  Expression of(Expression equation) {
    if (state.isEmpty() || Terms.isLinear(equation)) {
      return equation;
    }
    Map<String, Expression> about = state.get();
    Expression linear = Terms.at(equation, about);
    for (Derivative term : Terms.of(equation)) {
      linear =
          linear.plus(
              Terms.at(Calculus.partial(equation, term), about)
                  .times(term.minus(Terms.at(term, about))));
    }
    return Equations.FRACTION
        .times(equation)
        .plus(Expression.of(1).minus(Equations.FRACTION).times(linear));
  }
}
