package org.irbf.equation.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Box;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Interval;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Parser;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.DataEdge;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.FieldJumps;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Parameters;

/**
 * What stays continuous where a coefficient under dx() or dy() jumps. The chain rule would lose
 * such a jump, so the equations are read once more with each jumping argument f as a field of its
 * own. Integrating c dx(f) + d u_xx + ... across the edge then shows that f + (d / c) u_x is
 * continuous. That is repeated while derivatives of such an f are left, which gives a stepped beam
 * its shear and its moment. The other continuous quantities are the field and its lowest
 * derivatives.
 */
final class Fluxes {
  private final Domain domain;
  private final Parameters parameters;
  private final Map<String, Expression> arguments = new LinkedHashMap<>();

  private final List<DataEdge> edges = new ArrayList<>();

  Fluxes(Domain domain, Parameters parameters) {
    this.domain = domain;
    this.parameters = parameters;
  }

  /** Where the arguments so far jump. */
  List<DataEdge> edges() {
    return edges;
  }

  /** Those arguments, in the real fields. */
  List<Expression> arguments() {
    return arguments.values().stream().map(this::expanded).toList();
  }

  /** Whether any argument has jumped so far. */
  boolean exist() {
    return !arguments.isEmpty();
  }

  /**
   * The derivative of an expression, in which one that jumps is a field of its own.
   *
   * @throws InvalidInputException if the place of the jump is not fixed
   */
  Expression differentiate(Expression argument, Symbol coordinate) {
    if (FieldJumps.exist(expanded(argument), Terms::isTerm)) {
      throw new InvalidInputException(
          "",
          "what is differentiated here jumps where a field passes some value, and such a front is"
              + " not tracked; smooth the jump, as 0.5 + 0.5 * tanh((u - 1) / 0.05) does");
    }
    boolean holdsFlux =
        !(argument instanceof Derivative) && Terms.of(argument).stream().anyMatch(this::isFlux);
    List<DataEdge> jumps = jumpsOf(argument);
    if (jumps.stream().anyMatch(DataEdge::moving)) {
      throw new InvalidInputException(
          "",
          "what is differentiated here jumps at a place that moves during the run; smooth the jump,"
              + " as 0.5 + 0.5 * tanh((x - t) / 0.05) does");
    }
    if (!jumps.isEmpty() && domain instanceof Box) {
      throw new InvalidInputException(
          "",
          "what is differentiated here jumps, and the grids of a box cannot follow a jump under a"
              + " derivative; smooth it, as 0.5 + 0.5 * tanh((x - 0.3) / 0.05) does");
    }
    if (jumps.isEmpty() && !holdsFlux) {
      return Calculus.along(argument, coordinate);
    }
    String name = "(flux " + arguments.size() + ")";
    arguments.put(name, argument);
    edges.addAll(jumps);
    return Calculus.along(Derivative.of(name), coordinate);
  }

  private List<DataEdge> jumpsOf(Expression expression) {
    return Features.jumps(domain, expression, parameters.variation());
  }

  private boolean isFlux(Derivative term) {
    return arguments.containsKey(term.field());
  }

  /** An expression in the real fields, as it is away from the edges. */
  Expression expanded(Expression expression) {
    return expression.substitute(
        variable ->
            variable instanceof Derivative term && isFlux(term)
                ? Parser.bounded(
                    Terms.at(
                        term,
                        Map.of(
                            term.field(),
                            expanded(Objects.requireNonNull(arguments.get(term.field()))))))
                : variable);
  }

  /**
   * The continuous quantities that an equation gives its field, the value first.
   *
   * @param orders each field's order
   */
  List<Expression> continuous(Expression equation, String field, Map<String, Integer> orders) {
    Deque<Expression> quantities = new ArrayDeque<>();
    int order = Objects.requireNonNull(orders.get(field));
    boolean coupled =
        exist()
            && Terms.of(equation).stream()
                .anyMatch(term -> !term.field().equals(field) && isLeading(term, orders, 0));
    Expression rest = equation;
    while (quantities.size() < order
        && (Terms.of(rest).stream().anyMatch(term -> isFlux(term) && term.order() > 0)
            || (coupled && quantities.isEmpty()))) {
      rest = opened(integral(rest, orders, quantities.size()));
      quantities.addFirst(expanded(rest));
    }
    for (int times = order - quantities.size() - 1; times >= 0; times--) {
      Expression derivative = Derivative.of(field);
      for (int k = 0; k < times; k++) {
        derivative = domain instanceof Interval ? derivative.dx() : Points.alongNormal(derivative);
      }
      quantities.addFirst(derivative);
    }
    return List.copyOf(quantities);
  }

  /** With each argument that is no longer differentiated in place of its name. */
  private Expression opened(Expression expression) {
    return expression.substitute(
        variable ->
            variable instanceof Derivative term && isFlux(term) && term.order() == 0
                ? opened(Objects.requireNonNull(arguments.get(term.field())))
                : variable);
  }

  /** Whether a term may be infinite on the edge, after so many integrations. */
  private boolean isLeading(Derivative term, Map<String, Integer> orders, int integrations) {
    return term.order() > 0
        && (isFlux(term) || term.order() >= orders.getOrDefault(term.field(), 0) - integrations);
  }

  /**
   * The integral across the edge, over the highest term's factor if that jumps. Bounded terms add
   * nothing.
   */
  private Expression integral(
      Expression expression, Map<String, Integer> orders, int integrations) {
    Derivative lead =
        Terms.of(expression).stream()
            .filter(term -> isLeading(term, orders, integrations))
            .max(Comparator.comparing(this::isFlux).thenComparingInt(Derivative::order))
            .orElseThrow();
    Expression own = Calculus.partial(expression, lead);
    Expression unit = isContinuous(own) ? Expression.of(1) : own;
    Expression sum = Expression.of(0);
    for (Derivative term : Terms.of(expression).stream().filter(one -> one.order() > 0).toList()) {
      Expression factor = Calculus.partial(expression, term);
      Expression ratio =
          (term.equals(lead) && !unit.is(1)) || factor.equals(unit)
              ? Expression.of(1)
              : factor.over(unit);
      boolean sound =
          isContinuous(ratio)
              && Terms.of(factor).stream().noneMatch(other -> isFlux(other) && other.order() > 0);
      if (sound) {
        sum = sum.plus(ratio.times(lowered(term)));
      } else if (isLeading(term, orders, integrations)) {
        throw new InvalidInputException(
            "",
            "the derivative of a coefficient that jumps is multiplied by something else that jumps,"
                + " which has no meaning; write the whole flux under one derivative, as in dx(k *"
                + " u_x)");
      }
    }
    return sum;
  }

  /** Whether a factor is continuous if the fields are, whatever their derivatives do. */
  private boolean isContinuous(Expression factor) {
    return Terms.of(factor).stream().noneMatch(term -> term.order() > 0 || isFlux(term))
        && jumpsOf(
                factor.substitute(
                    variable -> variable instanceof Derivative ? Expression.of(0.7317) : variable))
            .isEmpty();
  }

  /** A term with one derivative fewer, times the normal's component along that derivative. */
  private Expression lowered(Derivative term) {
    boolean alongX = term.x() > 0;
    Derivative lower = term.along(alongX ? 0 : 1, -1);
    return domain instanceof Interval
        ? lower
        : lower.times(alongX ? Points.NORMAL_X : Points.NORMAL_Y);
  }
}
