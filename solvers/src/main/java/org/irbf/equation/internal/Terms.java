package org.irbf.equation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.local.Points;

/** Questions about the fields and derivatives in an expression. */
final class Terms {
  private Terms() {}

  /** The fields and derivatives that it reads. */
  static List<Derivative> of(Expression expression) {
    List<Derivative> terms = new ArrayList<>();
    for (Variable variable : expression.variables()) {
      if (isTerm(variable)) {
        terms.add((Derivative) variable);
      }
    }
    return terms;
  }

  static boolean isTerm(Variable variable) {
    return variable instanceof Derivative
        && !variable.equals(Points.NORMAL_X)
        && !variable.equals(Points.NORMAL_Y);
  }

  /** The highest order of a field by some measure, or -1 if the field is absent. */
  static int order(Expression expression, String field, ToIntFunction<Derivative> measure) {
    return of(expression).stream()
        .filter(term -> term.field().equals(field))
        .mapToInt(measure)
        .max()
        .orElse(-1);
  }

  /** Measures a term by its derivatives along one axis. */
  static ToIntFunction<Derivative> along(int axis) {
    return term -> term.index().get(axis);
  }

  /** The most derivatives that a term has along any one axis. */
  static int mostAlongOneAxis(Derivative term) {
    return Math.max(Math.max(term.x(), term.y()), term.index().get(2));
  }

  /** As a user writes it, without its derivatives in time. */
  static String spelt(Derivative term) {
    String axes = "x".repeat(term.x()) + "y".repeat(term.y()) + "z".repeat(term.index().get(2));
    return axes.isEmpty() ? term.field() : term.field() + "_" + axes;
  }

  /** The highest order in space of any field. */
  static int order(Expression expression) {
    return of(expression).stream().mapToInt(Derivative::order).max().orElse(-1);
  }

  static boolean isLinear(Expression expression) {
    return of(expression).stream()
            .allMatch(term -> of(Calculus.partial(expression, term)).isEmpty())
        && !Calculus.hasSteps(expression, Terms::isTerm);
  }

  /** The part of a linear expression that has the fields in it. */
  static Expression homogeneous(Expression expression) {
    return of(expression).stream()
        .map(term -> Calculus.partial(expression, term).times(term))
        .reduce(Expression.of(0), Expression::plus);
  }

  static boolean hasTime(Expression expression) {
    return of(expression).stream().anyMatch(term -> term.t() > 0);
  }

  /** With each field replaced by a steady function of place; one that has none is zero. */
  static Expression at(Expression expression, Map<String, Expression> state) {
    return expression.substitute(
        variable -> {
          if (!isTerm(variable)) {
            return variable;
          }
          Derivative term = (Derivative) variable;
          Expression value =
              term.t() > 0 ? Expression.of(0) : state.getOrDefault(term.field(), Expression.of(0));
          for (int axis = 0; axis <= term.index().lastAxis(); axis++) {
            for (int k = 0; k < term.index().get(axis); k++) {
              value = value.along(axis);
            }
          }
          return value;
        });
  }
}
