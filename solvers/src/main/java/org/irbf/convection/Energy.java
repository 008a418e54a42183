package org.irbf.convection;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.irbf.InvalidInputException;
import org.irbf.flow.internal.Corner;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.Momentum;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.grid.Side;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.RunningIntegral;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Survey;
import org.irbf.internal.model.Walls;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;
import org.irbf.result.Field;
import org.jspecify.annotations.Nullable;

/**
 * The energy equation, T_t + u . grad(T) = lap(T) + source. Where two wall temperatures clash at a
 * corner, the harmonic function that carries the jump, a multiple of the angle, is known and the
 * unknown is the rest.
 */
final class Energy {
  private static final Derivative REST = Derivative.of("T");

  private final Rectangle box;
  private final Parameters parameters;
  private final Map<Side, Expression> temperatures = new EnumMap<>(Side.class);
  private final Map<Side, Expression> fluxes = new EnumMap<>(Side.class);
  private final Map<Corner, Expression> jumps = new LinkedHashMap<>();
  private final Expression source;
  private final @Nullable Expression guess;
  private final double level;
  private final double range;
  private boolean smooth;

  Energy(FlowData data, Walls<Thermal> walls, Formula heatSource, Parameters parameters) {
    box = data.box();
    this.parameters = parameters;
    source = data.inside(heatSource, "heat_source", parameters);
    smooth = true;
    for (Expression sample : parameters.throughout(source)) {
      smooth &= data.isSmoothInside(sample);
    }
    Formula given = data.guesses().get("T");
    guess = given == null ? null : data.inside(given, "initial.T", parameters);
    double length = Math.min(box.width(), box.height());
    double heating = data.largestInside(source, "heat_source", parameters) * length * length / 8;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (Side side : Side.values()) {
      Thermal wall = walls.of(side.wall()).orElse(Thermal.heatFlux(0));
      String key =
          "boundary." + walls.source(side.wall()) + (wall.isFlux() ? ".heat_flux" : ".temperature");
      Expression value = parameters.read(wall.value(), key);
      (wall.isFlux() ? fluxes : temperatures).put(side, value);
      for (Expression sample : parameters.throughout(value)) {
        double largest = data.largestOn(side, sample, key);
        smooth &= data.isSmoothOn(side, sample);
        if (wall.isFlux()) {
          heating = Math.max(heating, largest * length);
          continue;
        }
        DoubleUnaryOperator along = side.trace(box, sample);
        for (double position : Lattice.between(side.start(box), side.end(box), 33)) {
          low = Math.min(low, along.applyAsDouble(position));
          high = Math.max(high, along.applyAsDouble(position));
        }
      }
    }
    level = temperatures.isEmpty() ? 0 : (low + high) / 2;
    double spread = Math.max(heating, high - low);
    range = spread > 0 ? spread : 1;
    for (Corner corner : Corner.of(box)) {
      if (temperatures.containsKey(corner.upright()) && temperatures.containsKey(corner.level())) {
        Expression jump =
            corner.jump(side -> Objects.requireNonNull(temperatures.get(side)), parameters);
        if (parameters.largest(jump) > 1e-10 * range) {
          jumps.put(corner, jump);
        }
      }
    }
  }

  /**
   * Without a wall temperature, a steady state needs a closed box whose heat adds up to nothing.
   */
  void requireSteadyState(boolean open) {
    if (!isLevelFree()) {
      return;
    }
    if (parameters.analysis().kind() != Analysis.Kind.STEADY) {
      throw new InvalidInputException("boundary", "this analysis needs a wall with a temperature");
    }
    if (open) {
      throw new InvalidInputException(
          "boundary", "no wall has a temperature; give one to the wall where the fluid enters");
    }
    PointFunction inside = new PointFunction(source);
    GaussRule rule = new GaussRule(48);
    double net =
        rule.integrate(
            y -> rule.integrate(x -> inside.at(x, y), box.left(), box.right()),
            box.bottom(),
            box.top());
    for (Map.Entry<Side, Expression> wall : fluxes.entrySet()) {
      Side side = wall.getKey();
      net +=
          new RunningIntegral(side.trace(box, wall.getValue()), side.start(box), side.end(box))
              .total();
    }
    if (Math.abs(net) > 1e-8 * range) {
      throw new InvalidInputException(
          "boundary",
          "no wall has a temperature and the net heat input is "
              + Numbers.rounded(net, 4)
              + ", so there is no steady state; balance the fluxes, or give a wall a temperature");
    }
  }

  /** Whether nothing fixes the level of the temperature, as initial data would. */
  private boolean isLevelFree() {
    return temperatures.isEmpty() && !parameters.isTimed();
  }

  /** The temperature differences that the walls and the source bring about. */
  double range() {
    return range;
  }

  boolean isSmooth() {
    return smooth;
  }

  boolean hasGuess() {
    return guess != null;
  }

  /**
   * The unknown is measured from the middle of the wall temperatures, so that kelvins cost no
   * digits.
   */
  Expression temperature() {
    return REST.plus(known(Corner::theta));
  }

  private Expression known(Function<Corner, Expression> angle) {
    Expression sum = Expression.of(level);
    for (Map.Entry<Corner, Expression> jump : jumps.entrySet()) {
      sum =
          sum.plus(
              jump.getValue()
                  .times(2)
                  .over(Expression.of(Math.PI))
                  .times(angle.apply(jump.getKey())));
    }
    return sum;
  }

  Unknown unknown(Momentum momentum, Expression furtherSource) {
    Expression interior =
        REST.dt()
            .plus(parameters.rateOf(known(Corner::theta)))
            .plus(Equations.FRACTION.times(momentum.advection(temperature())))
            .minus(REST.laplacian())
            .minus(source)
            .minus(furtherSource);
    Map<String, List<Expression>> conditions = new HashMap<>();
    temperatures.forEach(
        (side, value) ->
            conditions.put(
                side.wall(),
                List.of(REST.plus(known(corner -> corner.thetaOn(side))).minus(value))));
    fluxes.forEach(
        (side, value) ->
            conditions.put(side.wall(), List.of(side.normal(temperature()).minus(value))));
    return new Unknown(
        REST.field(),
        Space.PLAIN,
        known(Corner::theta),
        interior,
        conditions,
        isLevelFree() ? Optional.of(REST) : Optional.empty(),
        Optional.ofNullable(guess),
        0.01 * range);
  }

  void observe(Survey survey) {
    if (!jumps.isEmpty()) {
      survey.interpolateLocally();
    }
    Expression reported =
        isLevelFree() ? temperature().minus(survey.at(temperature(), box.centre())) : temperature();
    Field field = survey.field("T", reported, false, 0.01 * range);
    survey.track(field);
    Map<Side, Double> means = new EnumMap<>(Side.class);
    double largest = 1e-3 * range / Math.max(box.width(), box.height());
    for (Side side : Side.values()) {
      if (!hasJump(side)) {
        Expression flux = fluxes.get(side);
        double mean =
            flux == null
                ? survey.grid().wallMean(side.wall(), survey.values(side.normal(temperature())))
                : new RunningIntegral(
                            side.trace(box, survey.now(flux)), side.start(box), side.end(box))
                        .total()
                    / (side.end(box) - side.start(box));
        means.put(side, mean);
        largest = Math.max(largest, Math.abs(mean));
      }
    }
    boolean telling = false;
    for (Map.Entry<Side, Double> mean : means.entrySet()) {
      telling |= temperatures.containsKey(mean.getKey());
    }
    // Mean fluxes that the data or a symmetry fix say nothing of the error, so the field must.
    double typical = range / Math.max(box.width(), box.height());
    boolean enough = telling && temperatures.size() > 1 && largest > 0.1 * typical;
    for (Map.Entry<Side, Double> mean : means.entrySet()) {
      boolean main = temperatures.containsKey(mean.getKey());
      survey.measure(
          "nusselt_" + mean.getKey().wall(),
          mean.getValue(),
          enough ? largest : Math.max(largest, typical),
          main ? Measurement.Role.MAIN : Measurement.Role.OTHER);
    }
    if (!enough) {
      survey.hold(field);
    }
    survey.extrema(field, Measurement.Role.OTHER);
  }

  private boolean hasJump(Side side) {
    for (Corner corner : jumps.keySet()) {
      if (corner.upright() == side || corner.level() == side) {
        return true;
      }
    }
    return false;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Corner corner : jumps.keySet()) {
      warnings.add(
          "the temperatures of the "
              + corner.upright().wall()
              + " and "
              + corner.level().wall()
              + " walls differ where they meet, so the heat flux through both is infinite and they"
              + " have no Nusselt number");
    }
    return warnings;
  }
}
