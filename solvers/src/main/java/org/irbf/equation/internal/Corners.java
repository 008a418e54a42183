package org.irbf.equation.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.MultiIndex;
import org.irbf.internal.expression.PointFunction;

/** Finds where the conditions of two walls of a rectangle contradict each other. */
final class Corners {
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> jumping = new HashSet<>();

  Corners(TypedSystem system, Magnitudes sizes) {
    if (!(system.domain() instanceof Rectangle box)) {
      return;
    }
    for (Side upright : List.of(Side.LEFT, Side.RIGHT)) {
      for (Side level : List.of(Side.BOTTOM, Side.TOP)) {
        Point corner = upright.point(box, level.position(box));
        for (Expression first : system.conditions(upright.wall())) {
          for (Expression second : system.conditions(level.wall())) {
            clash(first, second, corner, box, sizes)
                .ifPresent(
                    term -> {
                      if (term.order() == 0) {
                        jumping.add(term.field());
                      }
                      warnings.add(
                          "the conditions on '"
                              + upright.wall()
                              + "' and '"
                              + level.wall()
                              + "' give "
                              + spelt(term)
                              + " two values at their corner, so the solution is not smooth there"
                              + " and converges slowly nearby");
                    });
          }
        }
      }
    }
  }

  /** Two conditions that each give one normal derivative both imply the mixed one at the corner. */
  private static Optional<Derivative> clash(
      Expression first, Expression second, Point corner, Rectangle box, Magnitudes sizes) {
    if (Terms.of(first).size() != 1
        || Terms.of(second).size() != 1
        || !Terms.isLinear(first)
        || !Terms.isLinear(second)) {
      return Optional.empty();
    }
    Derivative a = Terms.of(first).get(0);
    Derivative b = Terms.of(second).get(0);
    Derivative mixed = Derivative.of(a.field(), MultiIndex.of(a.x(), b.y()));
    boolean opaque =
        Stream.of(first, second)
            .flatMap(one -> one.variables().stream())
            .anyMatch(DataFunction.class::isInstance);
    if (!a.field().equals(b.field())
        || a.y() + b.x() + a.t() + b.t() > 0
        || (opaque && mixed.order() > 0)
        || mixed.order() > 1) {
      return Optional.empty();
    }
    double one = value(first, a, b, corner);
    double other = value(second, b, a, corner);
    double size =
        sizes.of(a.field()) / Math.pow(Math.min(box.width(), box.height()), mixed.order());
    return Math.abs(one - other) > 1e-6 * (size + Math.abs(one))
        ? Optional.of(mixed)
        : Optional.empty();
  }

  /** What a condition gives for its term, differentiated as another term is. */
  private static double value(
      Expression condition, Derivative term, Derivative like, Point corner) {
    Expression given =
        Terms.at(condition, Map.of()).over(Calculus.partial(condition, term)).negated();
    return new PointFunction(Terms.at(like, Map.of(like.field(), given)))
        .at(corner.x(), corner.y());
  }

  private static String spelt(Derivative term) {
    return term.field()
        + (term.order() == 0 ? "" : "_" + "x".repeat(term.x()) + "y".repeat(term.y()));
  }

  List<String> warnings() {
    return warnings;
  }

  /** Whether the field's own value jumps at a corner. */
  boolean jumps(String field) {
    return jumping.contains(field);
  }
}
