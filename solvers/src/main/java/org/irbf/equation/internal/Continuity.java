package org.irbf.equation.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Interval;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.DataEdge;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.system.GridFamily;

/** The quantities of a typed system that join the pieces of a grid, and which field takes each. */
final class Continuity {
  private final List<List<Expression>> own = new ArrayList<>();
  private final List<DataEdge> interfaces;
  private final List<Datum> data = new ArrayList<>();

  /** For a system whose equations have been read. */
  Continuity(TypedSystem system, Statement statement, Parameters parameters) {
    Fluxes fluxes = new Fluxes(statement.domain(), parameters);
    Notation notation = new Notation(statement, parameters, List.of(), fluxes::differentiate);
    List<Expression> equations = new ArrayList<>();
    for (String text : statement.equations()) {
      String key = "equations." + equations.size();
      int known = fluxes.arguments().size();
      equations.add(notation.equation(text, key));
      fluxes.arguments().stream().skip(known).forEach(flux -> data.add(Datum.inside(key, flux)));
    }
    interfaces = fluxes.edges();
    int[] pairs = system.pairs(Derivative::order);
    int[] orders = system.orders(Derivative::order);
    Map<String, Integer> byName = new HashMap<>();
    IntStream.range(0, pairs.length).forEach(k -> byName.put(statement.fields().get(k), orders[k]));
    for (int k = 0; k < pairs.length; k++) {
      String field = statement.fields().get(k);
      Expression equation = equations.get(pairs[k]);
      // In the plane only fields of second order are ever joined by conditions.
      boolean joined = statement.domain() instanceof Interval || orders[k] == 2;
      own.add(
          joined
              ? Notation.keyed(
                  "equations." + pairs[k], () -> fluxes.continuous(equation, field, byName))
              : List.of());
    }
  }

  /** Where a coefficient jumps under a derivative, so that the fields are not smooth. */
  List<DataEdge> interfaces() {
    return interfaces;
  }

  /** What jumps there, which the chain rule may have taken out of the equations. */
  List<Datum> data() {
    return data;
  }

  /**
   * The reciprocal of each leading coefficient that jumps or is narrow. The solution varies as that
   * reciprocal, which may be narrower than the coefficient.
   */
  static List<Expression> roughReciprocals(
      Expression equation, Domain domain, Parameters parameters) {
    int order = Terms.order(equation);
    return Terms.of(equation).stream()
        .filter(term -> order > 0 && term.order() == order)
        .map(term -> Calculus.partial(equation, term))
        .distinct()
        .filter(factor -> !(factor instanceof Constant) && Terms.of(factor).isEmpty())
        .filter(factor -> parameters.features(domain, List.of(Datum.inside("", factor))).isRough())
        .map(factor -> Expression.of(1).over(factor))
        .toList();
  }

  /** Refuses grids that would lose the jump of a coefficient under a derivative. */
  void requireFollowedBy(GridFamily family, TypedSystem system) {
    if (interfaces.isEmpty()) {
      return;
    }
    String start =
        "a coefficient jumps under dx() or dy() near "
            + interfaces.get(0).crossings().get(0).point()
            + ", ";
    String otherwise = ", or smooth the jump, as 0.5 + 0.5 * tanh((x - 1) / 0.01) does";
    InvalidInputException.refuseIf(
        !(system.domain() instanceof Interval) && !isOfSecondOrder(system),
        "equations",
        start
            + "which in the plane needs fields of second order with one condition on each wall;"
            + " give lap(w) a name, as a field of its own"
            + otherwise);
    InvalidInputException.refuseIf(
        !interfaces.stream().allMatch(family::follows),
        "method.scheme",
        start
            + "which these grids cannot follow. Leave out the scheme, the grid and the subdomains;"
            + " across a periodic direction, or with a layer, the jump must run along the other"
            + " axis. Do that"
            + otherwise);
  }

  /** Whether each field is given outright, or is of second order with one condition a wall. */
  private static boolean isOfSecondOrder(TypedSystem system) {
    int[] orders = system.orders(Derivative::order);
    Roles nodal = Roles.nodal(system, 1, false);
    return IntStream.range(0, orders.length)
        .allMatch(
            k ->
                orders[k] == (nodal.isDerived(k) ? 0 : 2)
                    && nodal.spaces().get(k).endDerivatives() == 0);
  }

  /** Each field's own, as many as its order. */
  List<List<Expression>> byOrder() {
    return own;
  }

  /**
   * Gives each field its number of continuity conditions: its own first, and then those left over
   * from other fields.
   */
  List<List<Expression>> shared(IntUnaryOperator room) {
    Deque<Expression> spare = new ArrayDeque<>();
    for (int k = 0; k < own.size(); k++) {
      own.get(k).stream().skip(room.applyAsInt(k)).forEach(spare::add);
    }
    List<List<Expression>> shares = new ArrayList<>();
    for (int k = 0; k < own.size(); k++) {
      List<Expression> share =
          new ArrayList<>(own.get(k).stream().limit(room.applyAsInt(k)).toList());
      while (share.size() < room.applyAsInt(k) && !spare.isEmpty()) {
        share.add(spare.remove());
      }
      shares.add(share);
    }
    return shares;
  }
}
