package org.irbf.convection;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.irbf.flow.internal.FlowData;
import org.irbf.formula.Formula;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Totals;
import org.irbf.internal.model.Walls;
import org.irbf.internal.outline.Outline;

/**
 * How strongly the data heat a fluid.
 *
 * @param difference the temperature difference of the effective Rayleigh number
 * @param datum the range of temperatures, the flux or the source that it comes from
 */
record Heating(double difference, double datum) {
  /** That of data that do not heat. */
  static final Heating NONE = new Heating(0, 0);

  /**
   * The strongest of the range of the given temperatures, q L for a wall's mean flux q, and Q L^2
   * for the mean source Q.
   */
  static Heating of(FlowData data, Walls<Thermal> walls, Formula source, Parameters parameters) {
    Outline outline = data.region().outline();
    double length = data.length();
    Heating strongest = NONE;
    for (Expression sample : parameters.throughout(parameters.read(source, "heat_source"))) {
      strongest = strongest.or(Totals.meanMagnitude(outline, sample), length * length);
    }
    DoubleSummaryStatistics temperatures = new DoubleSummaryStatistics();
    for (String name : data.region().walls()) {
      Thermal wall = walls.of(name).orElse(Thermal.heatFlux(0));
      Expression value = parameters.read(wall.value(), wall.key(walls.source(name)));
      for (Expression sample : parameters.throughout(value)) {
        if (wall.isFlux()) {
          strongest = strongest.or(Totals.meanMagnitude(outline, name, sample), length);
        } else {
          Arrays.stream(Points.along(outline, name).values(sample)).forEach(temperatures);
        }
      }
    }
    // Initial data count where the walls' temperatures do not differ, as in a box that cools.
    if (parameters.isTimed() && !(temperatures.getMax() > temperatures.getMin())) {
      Expression first =
          parameters.read(data.guesses().getOrDefault("T", Formula.of(0)), "initial.T");
      Arrays.stream(Points.within(data.region()).values(first)).forEach(temperatures);
    }
    return strongest.or(temperatures.getMax() - temperatures.getMin(), 1);
  }

  /** This, or a datum times a factor if that is stronger. */
  Heating or(double other, double factor) {
    return other * factor > difference ? new Heating(other * factor, other) : this;
  }
}
