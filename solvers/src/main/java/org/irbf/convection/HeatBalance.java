package org.irbf.convection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.irbf.flow.internal.Corner;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.Momentum;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.model.Budget;
import org.irbf.internal.model.ControlVolume;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Totals;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;

/** The heat balance on a grid: div(u T - grad(T)) + T_t = source. */
final class HeatBalance {
  private final FlowData data;
  private final Outline outline;
  private final Expression source;
  private final Set<String> held;
  private final Map<String, Expression> fluxes;
  private final double range;

  /**
   * Whether the reported Nusselt numbers are checked. Where temperatures clash there are none, and
   * a cut grid derives that of a lone wall with a temperature from this very balance. Then the
   * gradient on the walls is taken instead.
   */
  private final boolean fromNusselt;

  private final Optional<ControlVolume> volume;

  HeatBalance(
      FlowData data,
      Parameters parameters,
      Expression source,
      Map<String, Expression> temperatures,
      Map<String, Expression> fluxes,
      Set<Corner> clashes,
      double range) {
    this.data = data;
    this.source = source;
    this.fluxes = fluxes;
    this.range = range;
    outline = data.region().outline();
    held = temperatures.keySet();
    fromNusselt = clashes.isEmpty() && (data.isBoxed() || held.size() != 1);
    if (fromNusselt) {
      volume = Optional.of(ControlVolume.whole(data.region()));
      return;
    }
    List<Vector2> singular = new ArrayList<>(clashes.stream().map(Corner::point).toList());
    outline.joints().stream().filter(this::isSingular).map(Joint::point).forEach(singular::add);
    boolean rough = false;
    for (Map.Entry<String, Expression> wall : temperatures.entrySet()) {
      rough |=
          ControlVolume.isRoughOn(outline, wall.getKey(), parameters.throughout(wall.getValue()));
    }
    volume = ControlVolume.avoiding(data.region(), singular, rough);
  }

  /** The flux is unbounded past 180 degrees between two temperatures, and past 90 beside a flux. */
  private boolean isSingular(Joint joint) {
    boolean before = held.contains(joint.before().wall());
    return before == held.contains(joint.after().wall())
        ? before && joint.angle() > Math.PI + 1e-6
        : joint.angle() > Math.PI / 2 + 1e-6;
  }

  /** Reports the balance of a budget, for temperatures that differ by about the range. */
  static void report(Budget budget, double range) {
    budget.report(
        "heat_balance",
        "the heat that the source and the wall fluxes supply",
        "the net heat that leaves or is stored",
        0.1 * range);
  }

  /**
   * Reports the balance.
   *
   * @param temperature less a constant, which no net flow carries in or out
   * @param nusselt the mean flux into the fluid, by wall
   */
  void observe(
      PostProcessor post,
      Momentum momentum,
      Expression temperature,
      Expression rate,
      Map<String, Double> nusselt) {
    if (volume.isEmpty()) {
      return;
    }
    Expression carriedX = momentum.velocity(0).times(temperature);
    Expression carriedY = momentum.velocity(1).times(temperature);
    Budget budget = new Budget(post, volume.get()).supplyGiven(source).store(rate);
    fluxes.forEach(budget::supplyGiven);
    for (String wall : held) {
      if (fromNusselt) {
        double length = Totals.along(outline, wall, Expression.of(1));
        budget.remove(-Objects.requireNonNull(nusselt.get(wall)) * length);
      } else {
        budget.flowOut(wall, temperature.dx().negated(), temperature.dy().negated());
      }
    }
    if (momentum.isOpen()) {
      data.region().walls().forEach(wall -> budget.flowOut(wall, carriedX, carriedY));
    }
    report(
        budget.flowAcross(carriedX.minus(temperature.dx()), carriedY.minus(temperature.dy())),
        range);
  }
}
