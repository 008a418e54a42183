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
import org.irbf.internal.grid.Side;
import org.irbf.internal.line.RunningIntegral;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.text.Numbers;

/** The velocity on each wall, and the stream function that its flow through the walls implies. */
final class WallFlow {
  /** A net inflow below this share of the flow through the walls is taken for rounded input. */
  private static final double IMBALANCE = 1e-9;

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
        fastest = Math.max(fastest, data.largestOn(side, component, key(data, side)));
        allSmooth &= data.isSmoothOn(side, component);
        (k == 0 ? u : v).put(side, component);
      }
    }
    speed = fastest;
    smooth = allSmooth;

    // Anticlockwise from the lower left corner, psi rises by the flow out through the wall.
    double outflow = 0;
    double through = 0;
    StringJoiner shares = new StringJoiner(", ");
    String culprit = "boundary";
    for (Side side : List.of(Side.BOTTOM, Side.RIGHT, Side.TOP, Side.LEFT)) {
      Expression slope = side.isVertical() ? u(side) : v(side).negated();
      if (slope.is(0)) {
        psi.put(side, Expression.of(outflow));
        continue;
      }
      RunningIntegral rise =
          new RunningIntegral(side.trace(box, slope), side.start(box), side.end(box));
      boolean forwards = side == Side.BOTTOM || side == Side.RIGHT;
      double out = forwards ? rise.total() : -rise.total();
      double first = forwards ? outflow : outflow + out;
      psi.put(
          side,
          new Given(
              (x, y) -> first + rise.upTo(side.isVertical() ? y : x), v(side).negated(), u(side)));
      outflow += out;
      through += rise.magnitude();
      shares.add(side.wall() + " " + Numbers.rounded(-out, 10));
      culprit = key(data, side);
    }
    double negligible = 1e-13 * speed * (box.width() + box.height());
    if (!(Math.abs(outflow) <= IMBALANCE * through + negligible)) {
      throw new InvalidInputException(
          culprit,
          "the wall velocities give a net inflow of "
              + Numbers.rounded(-outflow, 4)
              + " ("
              + shares
              + "); an incompressible fluid needs 0");
    }
    open = through > negligible;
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
