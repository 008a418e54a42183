package org.irbf.flow.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.Panels;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.RunningIntegral;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Vector2;
import org.jspecify.annotations.Nullable;

/**
 * The flow out through one piece of a wall, from its start up to a point, which is what the stream
 * function rises by. A flow that changes during the run is a Gauss sum, and so an expression in
 * whatever changes; any other is integrated adaptively, across kinks too.
 */
final class Passage {
  /** A net inflow below this share of the flow through the walls is taken for rounded input. */
  static final double IMBALANCE = 1e-9;

  private static final GaussRule RULE = new GaussRule(24);

  private final Piece piece;
  private final List<Expression> velocity;
  private final @Nullable RunningIntegral fixed;
  private final boolean varies;
  private final double magnitude;

  /** With the piece's velocity, and the key that it was given under. */
  Passage(Piece piece, List<Expression> velocity, Parameters parameters, String key) {
    this.piece = piece;
    this.velocity = velocity;
    List<Expression> u = parameters.throughout(velocity.get(0));
    List<Expression> v = parameters.throughout(velocity.get(1));
    List<DoubleUnaryOperator> profiles =
        IntStream.range(0, Math.max(u.size(), v.size()))
            .mapToObj(k -> profile(u.get(k % u.size()), v.get(k % v.size())))
            .toList();
    double[] cuts =
        Stream.concat(u.stream(), v.stream())
            .flatMapToDouble(one -> Arrays.stream(Panels.along(piece, one)))
            .sorted()
            .distinct()
            .toArray();
    List<RunningIntegral> rises =
        profiles.stream().allMatch(profile -> isNil(profile, cuts))
            ? List.of()
            : profiles.stream().map(profile -> new RunningIntegral(profile, 0, 1, cuts)).toList();
    magnitude = rises.stream().mapToDouble(RunningIntegral::magnitude).max().orElse(0);
    varies = rises.size() > 1;
    fixed = rises.size() == 1 ? rises.get(0) : null;
    for (int k = 0; varies && k < rises.size(); k++) {
      if (!(Math.abs(RULE.integrate(profiles.get(k), 0, 1) - rises.get(k).total())
          <= IMBALANCE * magnitude)) {
        throw new InvalidInputException(
            key,
            "a flow through the wall that changes during the run must have a smooth profile, with"
                + " few waves");
      }
    }
  }

  /** The flow for each unit of t. On a wall that only slides, its rounding error is set to 0. */
  private DoubleUnaryOperator profile(Expression u, Expression v) {
    if (u.is(0) && v.is(0)) {
      return t -> 0;
    }
    PointFunction alongX = new PointFunction(u);
    PointFunction alongY = new PointFunction(v);
    return t -> {
      Vector2 at = piece.at(t);
      Vector2 speed = new Vector2(alongX.at(at.x(), at.y()), alongY.at(at.x(), at.y()));
      double out = speed.cross(piece.velocity(t));
      return Math.abs(out) > 1e-10 * speed.length() * piece.velocity(t).length() ? out : 0;
    };
  }

  private static boolean isNil(DoubleUnaryOperator profile, double[] cuts) {
    return IntStream.range(0, 257).allMatch(k -> profile.applyAsDouble(k / 256.0) == 0)
        && IntStream.range(1, cuts.length)
            .allMatch(k -> profile.applyAsDouble((cuts[k - 1] + cuts[k]) / 2) == 0);
  }

  /** Roughly the integral of its magnitude; 0 for a closed piece. */
  double magnitude() {
    return magnitude;
  }

  /** Whether it changes during the run. */
  boolean varies() {
    return varies;
  }

  /** The flow up to t, unless it changes during the run. */
  double fixedUpTo(double t) {
    return fixed == null ? 0 : t >= 1 ? fixed.total() : fixed.upTo(t);
  }

  /** The flow up to t if it changes during the run, with t an expression in x and y. */
  Expression varyingUpTo(Expression t) {
    Expression sum = Expression.of(0);
    for (int k = 0; varies && k < RULE.size(); k++) {
      Expression along = t.times(RULE.point(k, 0, 1));
      List<Expression> at = List.of(ofCurve(0, 0, along), ofCurve(0, 1, along));

      Expression moved =
          velocityAt(0, at)
              .times(ofCurve(1, 1, along))
              .minus(velocityAt(1, at).times(ofCurve(1, 0, along)));
      sum = sum.plus(moved.times(RULE.weight(k, 0, 1)));
    }
    return sum.times(t);
  }

  private Expression velocityAt(int component, List<Expression> at) {
    return velocity
        .get(component)
        .substitute(
            variable ->
                variable.equals(Symbol.X)
                    ? at.get(0)
                    : variable.equals(Symbol.Y) ? at.get(1) : variable);
  }

  /** A coordinate of the piece's point (order 0) or velocity (1) at t. */
  private Expression ofCurve(int order, int direction, Expression t) {
    if (piece.isStraight()) {
      Expression step = Expression.of(piece.velocity(0).along(direction));
      return order == 1 ? step : step.times(t).plus(Expression.of(piece.at(0).along(direction)));
    }
    if (t instanceof Constant known) {
      return Expression.of(piece.arc().derivative(order, known.value()).along(direction));
    }
    PointFunction parameter = new PointFunction(t);
    return new DataFunction(
        (x, y) -> piece.arc().derivative(order, parameter.at(x, y)).along(direction));
  }
}
