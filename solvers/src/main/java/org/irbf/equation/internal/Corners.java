package org.irbf.equation.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.sampling.Bounds;

/** Finds where the conditions of two walls of a rectangle or a box contradict each other. */
final class Corners {
  private static final int EDGE_POINTS = 129;

  private final List<String> warnings = new ArrayList<>();
  private final Set<String> jumping = new HashSet<>();

  Corners(TypedSystem system, Magnitudes sizes) {
    List<Side> sides = Side.of(system.hasSides() ? system.dimension() : 0);
    for (Side one : sides) {
      for (Side other : sides) {
        if (one.axis() < other.axis()) {
          compare(system, one, other, sizes);
        }
      }
    }
  }

  private void compare(TypedSystem system, Side one, Side other, Magnitudes sizes) {
    for (Expression first : system.conditions(one.wall())) {
      for (Expression second : system.conditions(other.wall())) {
        Optional<Derivative> term =
            clash(one, first, other, second, Bounds.of(system.domain()), sizes);
        if (term.isPresent()) {
          if (term.get().order() == 0) {
            jumping.add(term.get().field());
          }
          warnings.add(
              "the conditions on '"
                  + one.wall()
                  + "' and '"
                  + other.wall()
                  + "' give "
                  + Terms.spelt(term.get())
                  + " two values "
                  + (system.dimension() == 2 ? "at their corner" : "along their edge")
                  + ", so the solution is not smooth there and converges slowly nearby");
        }
      }
    }
  }

  /** Two conditions that each give one normal derivative both imply the mixed one at the corner. */
  private static Optional<Derivative> clash(
      Side one, Expression first, Side other, Expression second, Bounds box, Magnitudes sizes) {
    if (Terms.of(first).size() != 1
        || Terms.of(second).size() != 1
        || !Terms.isLinear(first)
        || !Terms.isLinear(second)) {
      return Optional.empty();
    }
    Derivative a = Terms.of(first).get(0);
    Derivative b = Terms.of(second).get(0);
    Derivative mixed = a.along(other.axis(), b.order());
    boolean opaque =
        Stream.of(first, second)
            .flatMap(condition -> condition.variables().stream())
            .anyMatch(DataFunction.class::isInstance);
    if (!a.field().equals(b.field())
        || a.index().get(one.axis()) < a.order()
        || b.index().get(other.axis()) < b.order()
        || a.t() + b.t() > 0
        || (opaque && mixed.order() > 0)
        || mixed.order() > 1) {
      return Optional.empty();
    }
    Coordinates edge =
        box.face(one.axis(), one.outward())
            .face(other.axis(), other.outward())
            .lattice(EDGE_POINTS)
            .points();
    double[] own = values(first, a, b, edge);
    double[] others = values(second, b, a, edge);
    double size = sizes.of(a.field()) / Math.pow(box.shortestSide(), mixed.order());
    return IntStream.range(0, own.length)
            .anyMatch(k -> Math.abs(own[k] - others[k]) > 1e-6 * (size + Math.abs(own[k])))
        ? Optional.of(mixed)
        : Optional.empty();
  }

  /** What a condition gives for its term, differentiated as another term is. */
  private static double[] values(
      Expression condition, Derivative term, Derivative like, Coordinates edge) {
    Expression given =
        Terms.at(condition, Map.of()).over(Calculus.partial(condition, term)).negated();
    return new PointFunction(Terms.at(like, Map.of(like.field(), given))).at(edge);
  }

  List<String> warnings() {
    return warnings;
  }

  /** Whether the field's own value jumps at a corner. */
  boolean jumps(String field) {
    return jumping.contains(field);
  }
}
