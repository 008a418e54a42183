package org.irbf.equation.internal;

import java.util.HashMap;
import java.util.Map;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.sampling.Bounds;

/** Rough sizes of the fields, from the data that drive them, to tell a small field from noise. */
final class Magnitudes {
  private final TypedSystem system;
  private final Map<String, Expression> state;
  private final double waveNumber;
  private final Map<String, Double> sizes = new HashMap<>();

  /** Also refuses data that are not finite. */
  Magnitudes(TypedSystem system, Roles roles, Map<String, Expression> state) {
    this.system = system;
    this.state = state;
    waveNumber = 2 * Math.PI / Bounds.of(system.domain()).shortestSide();
    Points inside = system.inside();
    system
        .initial()
        .forEach((field, value) -> sizes.put(field, inside.largest(value, "initial." + field)));
    int[] pairs = system.pairs(Derivative::order);
    // A field without data of its own takes its size from those that drive it.
    for (int pass = 0; pass < pairs.length; pass++) {
      for (int k = 0; k < pairs.length; k++) {
        String field = system.fields().get(k);
        if (pass == 0 || known(field) == 0) {
          estimate(
              field, system.equations().get(pairs[k]), inside, "equations." + pairs[k], pass > 0);
          roles
              .walls()
              .get(k)
              .forEach(
                  (wall, own) ->
                      own.forEach(
                          one ->
                              estimate(field, one, system.along(wall), system.key(wall), false)));
        }
      }
    }
  }

  private void estimate(
      String field, Expression equation, Points points, String key, boolean driven) {
    Expression atRest = Terms.at(equation, state);
    double force =
        Terms.isLinear(equation)
            ? points.largest(atRest, key)
            : PostProcessor.largest(points.values(atRest));
    double stiffness = 0;
    for (Derivative term : Terms.of(equation)) {
      double factor =
          PostProcessor.largest(points.values(Terms.at(Calculus.partial(equation, term), state)))
              * Math.pow(waveNumber, term.order());
      if (term.field().equals(field)) {
        stiffness += factor;
      } else if (driven) {
        force += factor * known(term.field());
      }
    }
    if (stiffness > 0) {
      sizes.merge(field, force / stiffness, Math::max);
    }
  }

  private double known(String field) {
    return sizes.getOrDefault(field, 0.0);
  }

  /** The size of a field. If nothing tells, it is that of the largest other one, or else 1. */
  double of(String field) {
    double largest = system.fields().stream().mapToDouble(this::known).max().orElse(0);
    return known(field) > 0 ? known(field) : largest > 0 ? largest : 1;
  }
}
