package org.irbf.flow.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Given;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.grid.Side;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.RunningIntegral;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.text.Numbers;

/** The velocity on each wall, and the stream function that its flow through the walls implies. */
final class WallFlow {
  /** A net inflow below this share of the flow through the walls is taken for rounded input. */
  private static final double IMBALANCE = 1e-9;

  private static final int GAUSS_POINTS = 24;

  private final Map<Side, Expression> u = new EnumMap<>(Side.class);
  private final Map<Side, Expression> v = new EnumMap<>(Side.class);
  private final Map<Side, Expression> psi = new EnumMap<>(Side.class);
  private final double speed;
  private final boolean smooth;
  private final boolean open;

  WallFlow(FlowData data, Parameters parameters) {
    Rectangle box = data.box();
    double fastest = 0;
    boolean allSmooth = true;
    for (Side side : Side.values()) {
      List<Formula> velocity = data.velocities().of(side.wall()).orElse(FlowData.ZERO);
      for (int k = 0; k < 2; k++) {
        Expression component = parameters.read(velocity.get(k), key(data, side));
        for (Expression sample : parameters.throughout(component)) {
          fastest = Math.max(fastest, data.largestOn(side, sample, key(data, side)));
          allSmooth &= data.isSmoothOn(side, sample);
        }
        (k == 0 ? u : v).put(side, component);
      }
    }
    speed = fastest;
    smooth = allSmooth;

    // Anticlockwise from the lower left corner, psi rises by the flow out through the wall.
    Expression outflow = Expression.of(0);
    double through = 0;
    StringJoiner shares = new StringJoiner(", ");
    String culprit = "boundary";
    for (Side side : List.of(Side.BOTTOM, Side.RIGHT, Side.TOP, Side.LEFT)) {
      Expression slope = side.isVertical() ? u(side) : v(side).negated();
      if (slope.is(0)) {
        psi.put(side, outflow);
        continue;
      }
      boolean forwards = side == Side.BOTTOM || side == Side.RIGHT;
      culprit = key(data, side);
      Expression total;
      Expression partial;
      if (parameters.varies(slope)) {
        total = gaussSum(box, side, slope, Expression.of(side.end(box)));
        partial = gaussSum(box, side, slope, side.isVertical() ? Symbol.Y : Symbol.X);
        through +=
            requireExact(
                box, side, parameters.throughout(slope), parameters.throughout(total), culprit);
      } else {
        RunningIntegral rise =
            new RunningIntegral(side.trace(box, slope), side.start(box), side.end(box));
        total = Expression.of(rise.total());
        partial =
            new Given((x, y) -> rise.upTo(side.isVertical() ? y : x), v(side).negated(), u(side));
        through += rise.magnitude();
      }
      Expression out = forwards ? total : total.negated();
      psi.put(side, (forwards ? outflow : outflow.plus(out)).plus(partial));
      outflow = outflow.plus(out);
      shares.add(side.wall() + " " + Numbers.rounded(-parameters.first(out), 10));
    }
    double negligible = 1e-13 * speed * (box.width() + box.height());
    if (!(parameters.largest(outflow) <= IMBALANCE * through + negligible)) {
      throw new InvalidInputException(
          culprit,
          "the wall velocities give a net inflow of "
              + (parameters.varies(outflow)
                  ? "up to "
                      + Numbers.rounded(parameters.largest(outflow), 4)
                      + " in size during the run"
                  : Numbers.rounded(-parameters.first(outflow), 4) + " (" + shares + ")")
              + "; an incompressible fluid needs 0");
    }
    open = through > negligible;
  }

  /**
   * The integral along a side from its start, as an expression in whatever else the integrand
   * holds.
   */
  private static Expression gaussSum(
      Rectangle box, Side side, Expression integrand, Expression upTo) {
    GaussRule rule = new GaussRule(GAUSS_POINTS);
    Expression length = upTo.minus(side.start(box));
    Expression sum = Expression.of(0);
    for (int k = 0; k < rule.size(); k++) {
      Expression along = length.times(rule.point(k, 0, 1)).plus(Expression.of(side.start(box)));
      Expression across = Expression.of(side.position(box));
      sum =
          sum.plus(
              integrand
                  .substitute(
                      variable ->
                          variable instanceof Symbol symbol
                              ? (symbol.equals(Symbol.Y) == side.isVertical() ? along : across)
                              : variable)
                  .times(rule.weight(k, 0, 1)));
    }
    return sum.times(length);
  }

  /**
   * Refuses profiles whose Gauss sums miss their integrals; returns the largest integral of a
   * magnitude.
   */
  private static double requireExact(
      Rectangle box, Side side, List<Expression> profiles, List<Expression> sums, String key) {
    double largest = 0;
    for (int k = 0; k < profiles.size(); k++) {
      RunningIntegral exact =
          new RunningIntegral(side.trace(box, profiles.get(k)), side.start(box), side.end(box));
      double sum = new PointFunction(sums.get(Math.min(k, sums.size() - 1))).at(0, 0);
      if (!(Math.abs(sum - exact.total()) <= IMBALANCE * exact.magnitude())) {
        throw new InvalidInputException(
            key,
            "a flow through the wall that changes during the run must have a smooth profile, with"
                + " few waves");
      }
      largest = Math.max(largest, exact.magnitude());
    }
    return largest;
  }

  private static String key(FlowData data, Side side) {
    return "boundary." + data.velocities().source(side.wall()) + ".velocity";
  }

  Expression u(Side side) {
    return Objects.requireNonNull(u.get(side));
  }

  Expression v(Side side) {
    return Objects.requireNonNull(v.get(side));
  }

  Expression psi(Side side) {
    return Objects.requireNonNull(psi.get(side));
  }

  /** The largest velocity component on any wall. */
  double speed() {
    return speed;
  }

  boolean isSmooth() {
    return smooth;
  }

  /** Whether any fluid passes through a wall. */
  boolean isOpen() {
    return open;
  }
}
