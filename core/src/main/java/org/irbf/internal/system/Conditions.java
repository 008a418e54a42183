package org.irbf.internal.system;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/** A field's wall conditions at nodes, and what becomes of them where walls meet. */
public final class Conditions {
  private Conditions() {}

  /** One of a wall's conditions, for a point with this outward normal. */
  public static Expression at(Unknown unknown, String wall, int index, Vector2 normal) {
    return Points.withNormal(
        stated(unknown, wall, index), Expression.of(normal.x()), Expression.of(normal.y()));
  }

  /** The same at a place. */
  public static Expression at(Unknown unknown, Place place, int index) {
    return at(unknown, place.piece().wall(), index, place.normal());
  }

  /** The same for many nodes, with the normal at each by its number. */
  public static Expression along(
      Unknown unknown, String wall, int index, Map<Integer, Vector2> normals) {
    return Points.withNormal(
        stated(unknown, wall, index), component(normals, 0), component(normals, 1));
  }

  /** One of the quantities that are continuous across an edge, for a normal along an axis. */
  public static Expression continuous(Unknown unknown, int index, int axis) {
    return unknown
        .continuous()
        .get(index)
        .substitute(
            leaf ->
                leaf instanceof Derivative part && Points.NORMAL.contains(part)
                    ? Expression.of(Points.NORMAL.indexOf(part) == axis ? 1 : 0)
                    : leaf);
  }

  /** The x (0) or y (1) of vectors that are known at some nodes, and are read only there. */
  public static Expression component(Map<Integer, Vector2> vectors, int direction) {
    return DataFunction.atNodes(node -> Objects.requireNonNull(vectors.get(node)).along(direction));
  }

  /**
   * The equation for the value where walls end. A condition prevails over the interior equation.
   */
  public static Expression atJoint(Unknown unknown, List<Place> ends) {
    Vector2 outward = ends.stream().map(Place::normal).reduce(new Vector2(0, 0), Vector2::plus);
    List<Expression> conditions =
        ends.stream()
            .filter(end -> !stated(unknown, end.piece().wall(), 0).equals(unknown.interior()))
            .map(end -> at(unknown, end, 0))
            .toList();
    return conditions.isEmpty()
        ? unknown.interior()
        : merged(unknown.name(), conditions, outward::along);
  }

  private static Expression stated(Unknown unknown, String wall, int index) {
    return Objects.requireNonNull(unknown.walls().get(wall)).get(index);
  }

  /**
   * One equation from the conditions of walls that meet: the sum of those of lowest order, so the
   * order of the walls never matters.
   *
   * @param outward by axis, the sum of the walls' outward normals
   */
  public static Expression merged(
      String field, List<Expression> conditions, IntToDoubleFunction outward) {
    int order = conditions.stream().mapToInt(one -> lead(field, one).order()).min().orElseThrow();
    List<Expression> lowest =
        conditions.stream().filter(one -> lead(field, one).order() == order).toList();
    Expression first = lowest.get(0);
    Derivative firstLead = lead(field, first);
    if (lowest.size() > 1 && lowest.stream().allMatch(one -> lead(field, one).equals(firstLead))) {
      // Dividing by the leading factors keeps conditions on one derivative from cancelling.
      return lowest.stream()
          .map(one -> normalised(one, firstLead))
          .reduce(Expression.of(0), Expression::plus);
    }
    // At the upper left corner, u_x and u_y weigh the corner's value with opposite signs, and their
    // sum would not determine it. So a condition is negated if its sign differs from the first's.
    Expression sum = first;
    for (Expression other : lowest.subList(1, lowest.size())) {
      Expression agreement =
          weight(first, firstLead, outward).times(weight(other, lead(field, other), outward));
      sum =
          sum.plus(agreement.apply(Operation.SIGN).minus(-0.5).apply(Operation.SIGN).times(other));
    }
    return sum;
  }

  /**
   * Has the sign with which a condition's highest derivatives, taken one-sidedly, weigh a corner.
   */
  private static Expression weight(
      Expression condition, Derivative lead, IntToDoubleFunction outward) {
    Expression sum = Expression.of(0);
    for (Variable variable : condition.variables()) {
      if (variable instanceof Derivative term
          && term.field().equals(lead.field())
          && term.order() == lead.order()) {
        double direction = 1;
        for (int axis = 0; axis <= term.index().lastAxis(); axis++) {
          direction *= Math.pow(outward.applyAsDouble(axis), term.index().get(axis));
        }
        sum = sum.plus(Calculus.partial(condition, term).times(direction));
      }
    }
    return sum.substitute(variable -> variable instanceof Derivative ? Expression.of(1) : variable);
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
