package org.irbf.equation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Interval;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Generic;
import org.irbf.internal.expression.Laurent;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.local.Points;
import org.irbf.internal.system.WallLimit;

/**
 * The walls where an equation is singular, and its limits there. It is singular where a coefficient
 * is unbounded, as in u_xx + u_x / x on the axis, or where its highest derivative drops out, as in
 * x u_xx + u_x.
 *
 * <p>For a smooth solution, every coefficient of the equation's series in the distance from the
 * wall vanishes. The first one that the wall's conditions do not already imply takes its place
 * there.
 */
final class SingularWalls {
  private final List<StraightWall> walls;
  private final List<Limit> limits;
  private final List<Failure> failures;

  /**
   * The limit on a wall of the equation with this index.
   *
   * @param extra whether it is the series' leading coefficient, and of lower order than the
   *     equation: a condition for a bounded solution that the wall's own conditions left out
   */
  private record Limit(StraightWall wall, int equation, Expression expression, boolean extra) {}

  /**
   * An equation that has no limit on a wall.
   *
   * @param opaque whether the cause is a Java function, which has no series
   */
  private record Failure(StraightWall wall, int equation, boolean opaque) {
    String message() {
      if (opaque) {
        return "a Java function is not finite on the wall '"
            + wall.name()
            + "'; give it as a parsed formula, whose limit there can be taken";
      }
      return "an equation is singular on the wall '"
          + wall.name()
          + "', and no smooth solution meets both it and the conditions there. Check those"
          + " conditions, change the variable so that the solution is smooth (as x = s^2 does"
          + " for sqrt(x)), or move the wall a little off the singularity";
    }
  }

  private SingularWalls(List<StraightWall> walls, List<Limit> limits, List<Failure> failures) {
    this.walls = walls;
    this.limits = limits;
    this.failures = failures;
  }

  /** Those of a system whose equations and conditions have been read. */
  static SingularWalls of(TypedSystem system) {
    SingularWalls found =
        new SingularWalls(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (String name : system.walls()) {
      StraightWall.of(system, name).ifPresent(wall -> found.examine(system, wall));
    }
    return found;
  }

  private void examine(TypedSystem system, StraightWall wall) {
    walls.add(wall);
    Points points = system.along(wall.name());
    int[] pairs = system.pairs(Derivative::order);
    List<Integer> singular = new ArrayList<>();
    List<Expression> holding = new ArrayList<>();
    system.conditions(wall.name()).forEach(condition -> holding.add(wall.withNormal(condition)));
    for (int field = 0; field < pairs.length; field++) {
      Expression equation = system.equations().get(pairs[field]);
      if (isSingular(equation, wall, points)) {
        singular.add(field);
      } else {
        holding.add(equation);
      }
    }
    if (singular.isEmpty()) {
      return;
    }
    WallRelations relations = new WallRelations(wall);
    holding.forEach(one -> relations.add(wall.expand(one, relations::valueOf).coefficient(0)));
    // Derived fields come last, since they rely on all that the other equations say.
    int[] orders = system.orders(Derivative::order);
    singular.sort(Comparator.comparing(field -> orders[field] == 0));
    for (int field : singular) {
      Expression equation = system.equations().get(pairs[field]);
      Laurent series = wall.expand(equation, relations::valueOf);
      Optional<String> derived =
          Optional.of(system.fields().get(field)).filter(name -> orders[field] == 0);
      int highest =
          system.domain() instanceof Interval
              ? Notation.HIGHEST_ON_INTERVAL
              : Notation.HIGHEST_IN_PLANE;
      boolean opaque = hasUnboundedFunction(equation, points);
      Optional<Expression> limit =
          firstNew(series, relations, derived)
              .filter(one -> !opaque && Terms.order(one) <= highest && isFinite(one, points));
      if (limit.isPresent()) {
        boolean extra =
            Terms.order(limit.get()) < Terms.order(equation)
                && relations.isNew(leading(wall.expand(equation)));
        relations.add(limit.get());
        limits.add(new Limit(wall, pairs[field], limit.get(), extra));
      } else if (!isFinite(equation, points)
          || !Double.isFinite(Generic.value(wall.at(equation)))) {
        // Otherwise it has no series but can still be evaluated, as exp(-1 / x) can.
        failures.add(new Failure(wall, pairs[field], opaque));
      }
    }
  }

  private static boolean isSingular(Expression equation, StraightWall wall, Points points) {
    Laurent series = wall.expand(equation);
    int order = Terms.of(equation).stream().mapToInt(wall::across).max().orElse(0);
    return series.isSingular()
        || Terms.of(series.coefficient(0)).stream().noneMatch(term -> wall.across(term) == order)
        || hasUnboundedFunction(equation, points);
  }

  private static boolean hasUnboundedFunction(Expression equation, Points points) {
    return equation.variables().stream()
        .anyMatch(one -> one instanceof DataFunction && !isFinite(one, points));
  }

  /** Whether the coefficients are finite. On a wall its ends, which are corners, do not count. */
  private static boolean isFinite(Expression expression, Points points) {
    Points inner = points.size() > 2 ? points.range(1, points.size() - 1) : points;
    return Generic.isDefined(expression)
        && Programs.fixedParts(List.of(expression)).stream()
            .allMatch(part -> Arrays.stream(inner.values(part)).allMatch(Double::isFinite));
  }

  /**
   * The first coefficient that is independent of what is known; for a derived field, it must also
   * contain the field.
   */
  private static Optional<Expression> firstNew(
      Laurent series, WallRelations relations, Optional<String> derived) {
    for (int power = series.lowest(); power < Laurent.MOST_ZEROS; power++) {
      Expression coefficient = series.coefficient(power);
      if (!Generic.isDefined(coefficient)) {
        break;
      }
      Expression relation =
          coefficient.substitute(
              variable ->
                  Terms.isTerm(variable) && cancels(coefficient, (Derivative) variable)
                      ? Expression.of(0)
                      : variable);
      if (Terms.of(relation).isEmpty() && !Generic.vanishes(relation)) {
        break;
      }
      if (relations.isNew(relation)
          && derived
              .map(name -> Terms.order(relation, name, Derivative::order) >= 0)
              .orElse(true)) {
        return Optional.of(relation);
      }
    }
    return Optional.empty();
  }

  private static Expression leading(Laurent series) {
    return series.coefficient(series.leading(Laurent.MOST_ZEROS));
  }

  private static boolean cancels(Expression expression, Derivative term) {
    return Generic.vanishes(Calculus.partial(expression, term))
        && !Calculus.hasSteps(expression, term::equals);
  }

  /** The same for the linear system without its data. */
  SingularWalls homogeneous() {
    return new SingularWalls(
        walls,
        limits.stream()
            .map(
                one ->
                    new Limit(
                        one.wall(),
                        one.equation(),
                        Terms.homogeneous(one.expression()),
                        one.extra()))
            .toList(),
        failures);
  }

  /** The limits of the equation with an index, for the field that answers for it. */
  List<WallLimit> limits(String field, int equation, UnaryOperator<Expression> homotopy) {
    return limits.stream()
        .filter(one -> one.equation() == equation)
        .map(
            one ->
                new WallLimit(
                    field,
                    one.wall().extent(),
                    one.wall().reach(),
                    homotopy.apply(one.expression())))
        .toList();
  }

  /** The most times that a limit differentiates a field along one direction. */
  int highest(String field) {
    return limits.stream()
        .mapToInt(one -> Terms.order(one.expression(), field, Terms::mostAlongOneAxis))
        .max()
        .orElse(0);
  }

  /** Whether each equation can be evaluated on every wall, as it stands or by its limit. */
  boolean hasAllLimits() {
    return failures.isEmpty();
  }

  /**
   * Whether a wall has a condition on top of the one for a bounded solution, as u(1) = 1 is for
   * Legendre's equation. Such a problem has at most one solution, and only for special data.
   */
  boolean hasExtraCondition() {
    return limits.stream().anyMatch(Limit::extra);
  }

  /** One for each wall where an equation is known to have no limit. */
  List<String> warnings() {
    return failures.stream().filter(one -> !one.opaque()).map(Failure::message).distinct().toList();
  }

  /** Refuses an equation without a limit, for a scheme that evaluates all of them on the walls. */
  void requireLimits() {
    if (!failures.isEmpty()) {
      Failure first = failures.get(0);
      throw new InvalidInputException("equations." + first.equation(), first.message());
    }
  }

  /** A function of position, with its limit on walls where it reads 0 / 0, as sin(x) / x does. */
  Expression continued(Expression value) {
    Expression result = value;
    for (StraightWall wall : walls) {
      Laurent series = wall.expand(value);
      if (series.isSingular()
          && poleOrder(series) == 0
          && Generic.isDefined(series.coefficient(0))) {
        Expression distance = wall.coordinate().minus(wall.position()).apply(Operation.ABS);
        result = distance.minus(wall.reach()).select(result, series.coefficient(0));
      }
    }
    return result;
  }

  /** A coefficient times the powers of the distances from the walls that make it finite on them. */
  Expression withoutPoles(Expression coefficient) {
    Expression result = coefficient;
    for (StraightWall wall : walls) {
      for (int k = poleOrder(wall.expand(coefficient)); k > 0; k--) {
        result = result.times(wall.coordinate().minus(wall.position()));
      }
    }
    return continued(result);
  }

  private static int poleOrder(Laurent series) {
    return Math.max(0, -series.leading(0));
  }
}
