package org.irbf.internal.system;

import java.util.List;
import java.util.Map;
import java.util.Objects;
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

/** A field's wall conditions at nodes, and what becomes of two where their walls meet. */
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

  /** The same for many points, each with its normal. */
  public static Expression along(
      Unknown unknown, String wall, int index, Map<Vector2, Vector2> normals) {
    return Points.withNormal(
        stated(unknown, wall, index), component(normals, 0), component(normals, 1));
  }

  /**
   * One of the quantities that are continuous across an edge, for a normal along x (0) or y (1).
   */
  public static Expression continuous(Unknown unknown, int index, int direction) {
    return Points.withNormal(
        unknown.continuous().get(index), Expression.of(1 - direction), Expression.of(direction));
  }

  /** The x (0) or y (1) of vectors that are known at some points, and are read only there. */
  public static Expression component(Map<Vector2, Vector2> vectors, int direction) {
    return new DataFunction(
        (x, y) -> Objects.requireNonNull(vectors.get(new Vector2(x, y))).along(direction));
  }

  /**
   * The equation for the value where walls end. A condition prevails over the interior equation.
   */
  public static Expression atJoint(Unknown unknown, List<Place> ends) {
    Vector2 outward = ends.stream().map(Place::normal).reduce(new Vector2(0, 0), Vector2::plus);
    return ends.stream()
        .filter(end -> !stated(unknown, end.piece().wall(), 0).equals(unknown.interior()))
        .map(end -> at(unknown, end, 0))
        .reduce((first, second) -> merged(unknown.name(), first, second, outward))
        .orElse(unknown.interior());
  }

  private static Expression stated(Unknown unknown, String wall, int index) {
    return Objects.requireNonNull(unknown.walls().get(wall)).get(index);
  }

  /**
   * The one of lower order; two of the same order are added, so their order never matters.
   *
   * @param outward the sum of the two walls' outward normals
   */
  public static Expression merged(
      String field, Expression first, Expression second, Vector2 outward) {
    Derivative firstLead = lead(field, first);
    Derivative secondLead = lead(field, second);
    if (firstLead.order() != secondLead.order()) {
      return firstLead.order() < secondLead.order() ? first : second;
    }
    if (firstLead.equals(secondLead)) {
      // Dividing by the leading factors keeps two conditions on one derivative from cancelling.
      return normalised(first, firstLead).plus(normalised(second, secondLead));
    }
    // At the upper left corner, u_x and u_y weigh the corner's value with opposite signs, and their
    // sum would not determine it. So the second is negated if the two signs differ.
    Expression agreement =
        weight(first, firstLead, outward).times(weight(second, secondLead, outward));
    return first.plus(
        agreement.apply(Operation.SIGN).minus(-0.5).apply(Operation.SIGN).times(second));
  }

  /**
   * Has the sign with which a condition's highest derivatives, taken one-sidedly, weigh a corner.
   */
  private static Expression weight(Expression condition, Derivative lead, Vector2 outward) {
    Expression sum = Expression.of(0);
    for (Variable variable : condition.variables()) {
      if (variable instanceof Derivative term
          && term.field().equals(lead.field())
          && term.order() == lead.order()) {
        double direction = Math.pow(outward.x(), term.x()) * Math.pow(outward.y(), term.y());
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
