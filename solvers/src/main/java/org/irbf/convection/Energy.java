package org.irbf.convection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.flow.internal.Corner;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.Momentum;
import org.irbf.formula.Formula;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Totals;
import org.irbf.internal.model.WallValues;
import org.irbf.internal.model.Walls;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.PlaneIntegrals;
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
  /** The flux along a wall is held to so many times the tolerance of its mean. */
  private static final double DISTRIBUTION_SLACK = 10;

  private static final Derivative REST = Derivative.of("T");

  private final FlowData data;
  private final Parameters parameters;
  private final Map<String, Expression> temperatures = new LinkedHashMap<>();
  private final Map<String, Expression> fluxes = new LinkedHashMap<>();
  private final Map<Corner, Expression> jumps = new LinkedHashMap<>();
  private final List<Corner> corners;
  private final Expression source;
  private final @Nullable Expression guess;
  private final HeatBalance heatBalance;
  private final double level;
  private final double range;
  private final List<Datum> given = new ArrayList<>();

  Energy(FlowData data, Walls<Thermal> walls, Formula heatSource, Parameters parameters) {
    this.data = data;
    this.parameters = parameters;
    source = data.inside(heatSource, "heat_source", parameters);
    given.add(Datum.inside("heat_source", source));
    Formula first = data.guesses().get("T");
    guess = first == null ? null : data.inside(first, "initial.T", parameters);
    Stream.ofNullable(guess).forEach(start -> given.add(Datum.initial("initial.T", start)));
    double length = data.length();
    double heating = 0;
    for (Expression sample : parameters.throughout(source)) {
      // The temperature rise from a small source depends on its total power, not on its peak.
      heating =
          Math.max(
              heating, Totals.meanMagnitude(data.region().outline(), sample) * length * length / 8);
    }
    data.largestInside(source, "heat_source", parameters);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (String name : data.region().walls()) {
      Thermal wall = walls.of(name).orElse(Thermal.heatFlux(0));
      String key = wall.key(walls.source(name));
      Expression value = parameters.read(wall.value(), key);
      (wall.isFlux() ? fluxes : temperatures).put(name, value);
      given.add(Datum.onWall(key, value, name));
      for (Expression sample : parameters.throughout(value)) {
        data.largestOn(name, sample, key);

        if (wall.isFlux()) {
          heating =
              Math.max(
                  heating, length * Totals.meanMagnitude(data.region().outline(), name, sample));
          continue;
        }
        for (double temperature : Points.along(data.region().outline(), name).values(sample)) {
          low = Math.min(low, temperature);
          high = Math.max(high, temperature);
        }
      }
    }
    level = temperatures.isEmpty() ? 0 : (low + high) / 2;
    double spread = Math.max(heating, high - low);
    range = spread > 0 ? spread : 1;
    corners = Corner.of(data.region());
    for (Corner corner : corners) {
      if (temperatures.containsKey(corner.first()) && temperatures.containsKey(corner.second())) {
        Expression jump =
            corner.jump(wall -> Objects.requireNonNull(temperatures.get(wall)), parameters);
        if (parameters.largest(jump) > 1e-10 * range) {
          jumps.put(corner, jump);
        }
      }
    }
    heatBalance =
        new HeatBalance(data, parameters, source, temperatures, fluxes, jumps.keySet(), range);
  }

  /**
   * Without a wall temperature, a steady state needs a closed box whose heat adds up to nothing.
   */
  void requireSteadyState(boolean open) {
    if (!temperatures.isEmpty() || parameters.isTimed()) {
      return;
    }
    if (parameters.analysis().kind() != Analysis.Kind.STEADY) {
      throw new InvalidInputException("boundary", "this analysis needs a wall with a temperature");
    }
    if (open) {
      throw new InvalidInputException(
          "boundary", "no wall has a temperature; give one to the wall where the fluid enters");
    }
    double net = Totals.inside(data.region().outline(), source);
    for (Map.Entry<String, Expression> wall : fluxes.entrySet()) {
      net += Totals.along(data.region().outline(), wall.getKey(), wall.getValue());
    }
    if (Math.abs(net) > 1e-8 * range) {
      throw noSteadyState(net);
    }
  }

  /** The refusal of a net heat input that no wall with a temperature can take up. */
  static InvalidInputException noSteadyState(double net) {
    return new InvalidInputException(
        "boundary",
        "no wall has a temperature and the net heat input is "
            + Numbers.rounded(net, 4)
            + ", so there is no steady state; balance the fluxes, or give a wall a temperature");
  }

  /** Whether nothing fixes the level of the temperature, as initial data would. */
  private boolean isLevelFree() {
    return temperatures.isEmpty() && parameters.analysis().kind() == Analysis.Kind.STEADY;
  }

  /** The temperature differences that the walls and the source bring about. */
  double range() {
    return range;
  }

  /** The source, the wall values and the start, as data to be resolved. */
  List<Datum> given() {
    return given;
  }

  /**
   * Whether conduction alone keeps the temperature a function of y: in a rectangle with insulated
   * sides where no datum varies along x, or if the initial temperature is such a steady state.
   */
  boolean isLayered() {
    Expression first = guess == null ? Expression.of(0) : guess;
    if (!isUniformAlongX(first)) {
      return false;
    }
    List<Expression> given = new ArrayList<>(temperatures.values());
    given.addAll(fluxes.values());
    given.add(source);
    boolean insulatedSides =
        data.isBoxed()
            && Stream.of("left", "right")
                .allMatch(side -> fluxes.getOrDefault(side, Expression.of(1)).is(0));
    return given.stream().allMatch(this::isUniformAlongX)
        && (insulatedSides
            || (given.stream().noneMatch(parameters::varies) && isConduction(first)));
  }

  private boolean isUniformAlongX(Expression datum) {
    return parameters.throughout(datum).stream()
        .allMatch(sample -> Set.of(Symbol.Y).containsAll(sample.variables()));
  }

  /** Whether a function of y meets the walls' data and conducts the source away. */
  private boolean isConduction(Expression profile) {
    double length = data.length();
    Expression inside = profile.dy().dy().plus(source).times(length * length);
    double defect = PostProcessor.largest(Points.within(data.region()).values(inside));
    for (String wall : data.region().walls()) {
      Expression onWall =
          fluxes.containsKey(wall)
              ? Points.alongNormal(profile)
                  .minus(Objects.requireNonNull(fluxes.get(wall)))
                  .times(length)
              : profile.minus(Objects.requireNonNull(temperatures.get(wall)));
      defect =
          Math.max(
              defect,
              PostProcessor.largest(Points.along(data.region().outline(), wall).values(onWall)));
    }
    return defect <= 1e-12 * range;
  }

  boolean hasGuess() {
    return guess != null;
  }

  /**
   * The unknown is measured from the middle of the wall temperatures, so that a large offset, as of
   * kelvins, costs no digits.
   */
  Expression temperature() {
    return REST.plus(known(Corner::theta));
  }

  private Expression known(Function<Corner, Expression> angle) {
    Expression sum = Expression.of(level);
    for (Map.Entry<Corner, Expression> jump : jumps.entrySet()) {
      if (jump.getKey().isExposed()) {
        sum =
            sum.plus(
                jump.getValue()
                    .times(1 / jump.getKey().opening())
                    .times(angle.apply(jump.getKey())));
      }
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
        (wall, value) ->
            conditions.put(
                wall, List.of(REST.plus(known(corner -> corner.thetaOn(wall))).minus(value))));
    fluxes.forEach(
        (wall, value) ->
            conditions.put(
                wall,
                List.of(data.outwards(wall, temperature().dx(), temperature().dy()).minus(value))));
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

  void observe(PostProcessor post, Momentum momentum) {
    if (!jumps.isEmpty()) {
      post.interpolateLocally();
    }
    Expression reported =
        isLevelFree() ? temperature().minus(post.at(temperature(), data.datum())) : temperature();
    Field field = post.field("T", reported, false, 0.01 * range);
    post.track(field);
    Map<String, Double> means = new LinkedHashMap<>();
    Map<String, Double> alongWalls = new LinkedHashMap<>();
    double typical = range / Math.max(data.box().width(), data.box().height());
    double largest = 1e-3 * typical;
    for (String wall : data.region().walls()) {
      WallValues along = post.wall(wall);
      along.report("T", along.values(reported));
      double[] flux =
          fluxes.containsKey(wall)
              ? along.values(Objects.requireNonNull(fluxes.get(wall)))
              : along.outwards(temperature().dx(), temperature().dy());
      along.report("heat_flux", flux);
      if (jumps.keySet().stream().anyMatch(corner -> corner.touches(wall))) {
        continue;
      }
      double mean =
          fluxes.containsKey(wall)
              ? givenMean(post, wall)
              : balanced(post, wall, momentum).orElse(along.mean(flux));
      means.put(wall, mean);
      largest = Math.max(largest, Math.abs(mean));
      // Where a wall ends on another, the flux may be unbounded.
      if (temperatures.containsKey(wall)
          && corners.stream().noneMatch(corner -> corner.touches(wall))
          && !post.isBrief()) {
        double own = along.mean(flux);
        alongWalls.put(wall, own);
        // The mean flux is far more accurate than the pointwise one, so the latter is shifted to
        // have that mean.
        along.report("heat_flux_corrected", along.each(k -> flux[k] + mean - own));
      }
    }
    // A mean flux that the data or a symmetry fix is the same on every grid. If all are, the field
    // itself must be held to the tolerance.
    boolean telling = !Collections.disjoint(means.keySet(), temperatures.keySet());
    boolean enough = telling && temperatures.size() > 1 && largest > 0.1 * typical;
    for (Map.Entry<String, Double> mean : means.entrySet()) {
      post.measure(
          "nusselt_" + mean.getKey(),
          mean.getValue(),
          enough ? largest : Math.max(largest, typical),
          temperatures.containsKey(mean.getKey()) ? Measurement.Role.MAIN : Measurement.Role.OTHER);
    }
    for (Map.Entry<String, Double> mean : alongWalls.entrySet()) {
      post.measure(
          "distribution " + mean.getKey(),
          mean.getValue(),
          DISTRIBUTION_SLACK * Math.max(largest, typical),
          Measurement.Role.CHECK);
    }
    if (!enough) {
      post.hold(field);
    }
    post.extrema(field, Measurement.Role.OTHER);
    if (!post.isBrief()) {
      heatBalance.observe(post, momentum, temperature().minus(level), rate(), means);
    }
  }

  private Expression rate() {
    return parameters.isTimed()
        ? REST.dt().plus(parameters.rateOf(known(Corner::theta)))
        : Expression.of(0);
  }

  private double givenMean(PostProcessor post, String name) {
    Outline outline = data.region().outline();
    Expression given = post.now(Objects.requireNonNull(fluxes.get(name)));
    return given.is(0)
        ? 0
        : Totals.along(outline, name, given) / Totals.along(outline, name, Expression.of(1));
  }

  /**
   * The mean flux through a wall with a temperature, from the flux of grad(T) - u T, whose
   * divergence is T_t - source. The fluxes that other walls are given, and all that the fluid
   * carries, are known.
   */
  private OptionalDouble balanced(PostProcessor post, String name, Momentum momentum) {
    Set<String> others = new HashSet<>(temperatures.keySet());
    others.remove(name);
    Optional<PlaneIntegrals.WallBalance> balance = post.plane().balance(name, others);
    if (balance.isEmpty()) {
      return OptionalDouble.empty();
    }
    Expression alongX = momentum.velocity(0).times(temperature().minus(level));
    Expression alongY = momentum.velocity(1).times(temperature().minus(level));
    double sum =
        balance
            .get()
            .flux(
                post.values(temperature().dx().minus(alongX)),
                post.values(temperature().dy().minus(alongY)),
                post.values(rate().minus(post.smoothed(source))));
    Expression share = new DataFunction(balance.get()::share);
    for (String other :
        data.region().walls().stream().filter(wall -> !others.contains(wall)).toList()) {
      WallValues wall = post.wall(other);
      double[] carried = wall.outwards(share.times(alongX), share.times(alongY));
      double[] given =
          wall.values(share.times(post.smoothed(fluxes.getOrDefault(other, Expression.of(0)))));
      sum +=
          wall.integral(wall.each(k -> (Double.isFinite(carried[k]) ? carried[k] : 0) - given[k]));
    }
    return OptionalDouble.of(sum / Totals.along(data.region().outline(), name, Expression.of(1)));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Corner corner : jumps.keySet()) {
      warnings.add(
          "the temperatures of the "
              + corner.first()
              + " and "
              + corner.second()
              + " walls differ where they meet, so the heat flux through both is infinite and they"
              + " have no Nusselt number");
    }
    return warnings;
  }
}
