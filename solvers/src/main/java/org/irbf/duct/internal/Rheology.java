package org.irbf.duct.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.geometry.Interval;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.DataEdge;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.Variation;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.text.Numbers;

/**
 * A fluid's viscosity and normal-stress coefficients as functions of the shear rate, checked over
 * the range that a flow will meet.
 */
public final class Rheology {
  /**
   * Below this share of the typical shear rate the functions level off, since a power law has no
   * value at rest.
   */
  static final double LEAST_SHARE = 1e-6;

  private static final Derivative RATE = Derivative.of("shear_rate");
  private static final double SLOWEST = 1e-15;
  private static final double FASTEST = 1e15;
  private static final double RATIO = 1.05;

  /** Rounded constants may leave a relative gap of this between two branches of a viscosity. */
  private static final double LARGEST_JUMP = 0.01;

  /** The stress on a wall is taken to stay within so many times its mean. */
  private static final double STRESS_REACH = 2;

  private final Expression viscosity;
  private final Expression first;
  private final Expression second;
  private final double typicalRate;

  /** For a flow with this mean shear stress on its walls. */
  public Rheology(
      Formula viscosity, Formula first, Formula second, Parameters parameters, double wallStress) {
    this.viscosity = read(viscosity, "viscosity", parameters);
    this.first = read(first, "first_normal_coefficient", parameters);
    this.second = read(second, "second_normal_coefficient", parameters);
    double[] rates =
        DoubleStream.iterate(SLOWEST, rate -> rate < FASTEST, rate -> rate * RATIO).toArray();
    double[] stresses = values(this.viscosity.times(RATE), rates);
    int reached =
        IntStream.range(0, rates.length)
            .filter(k -> stresses[k] >= wallStress)
            .findFirst()
            .orElse(-1);
    if (reached <= 0) {
      require(
          this.viscosity,
          new double[] {1},
          value -> value > 0,
          "viscosity",
          "the viscosity must be positive");
      throw new InvalidInputException(
          "viscosity",
          "the pressure gradient needs a mean wall stress of "
              + Numbers.rounded(wallStress, 4)
              + ", but the viscosity times the shear rate is "
              + (reached == 0 ? "more even at rest" : "less at every rate"));
    }
    typicalRate = rates[reached];
    refuseJumps(wallStress);
    double[] met =
        Arrays.stream(rates)
            .filter(rate -> rate >= LEAST_SHARE * typicalRate && rate <= typicalRate)
            .toArray();
    require(
        this.viscosity,
        met,
        value -> value > 0,
        "viscosity",
        "the viscosity must be positive and finite");
    require(
        stiffness(),
        met,
        value -> value > 0,
        "viscosity",
        "the shear stress must rise with the shear rate, or the flow would split into bands; it"
            + " falls");
    require(
        this.first,
        met,
        value -> value >= 0,
        "first_normal_coefficient",
        "the first normal-stress coefficient must be finite, and cannot be negative");
    require(
        this.second,
        met,
        value -> true,
        "second_normal_coefficient",
        "the second normal-stress coefficient must be finite");
  }

  /**
   * Refuses a jump of the viscosity within the flow's range of stress, which a test of the slope
   * would miss.
   */
  private void refuseJumps(double wallStress) {
    Expression logarithmic = at(viscosity, Symbol.X.apply(Operation.EXP));
    Interval range = new Interval(Math.log(LEAST_SHARE * typicalRate), Math.log(FASTEST));
    for (DataEdge edge : Features.jumps(range, logarithmic, Variation.NONE)) {
      for (DataEdge.Crossing crossing : edge.crossings()) {
        double rate = Math.exp(crossing.coordinate());
        double[] sides = values(viscosity, new double[] {rate * (1 - 1e-9), rate * (1 + 1e-9)});
        if (Math.abs(sides[1] / sides[0] - 1) > LARGEST_JUMP
            && sides[0] * rate < STRESS_REACH * wallStress) {
          throw new InvalidInputException(
              "viscosity",
              "the viscosity jumps from "
                  + Numbers.rounded(sides[0], 4)
                  + " to "
                  + Numbers.rounded(sides[1], 4)
                  + " at shear_rate = "
                  + Numbers.rounded(rate, 4)
                  + ", so the shear stress and the rate do not determine each other there; join the"
                  + " two branches, as min or max of them does");
        }
      }
    }
  }

  /** The material functions, in the shear rate. */
  List<Datum> data() {
    return List.of(
        Datum.inside("viscosity", viscosity),
        Datum.inside("first_normal_coefficient", first),
        Datum.inside("second_normal_coefficient", second));
  }

  private static Expression read(Formula formula, String key, Parameters parameters) {
    Expression expression = parameters.read(formula, key, Map.of(RATE.field(), RATE));
    if (!expression.variables().stream().allMatch(RATE::equals)) {
      throw new InvalidInputException(
          key, "a material function may depend on shear_rate and the parameters only");
    }
    return expression;
  }

  private static double[] values(Expression function, double[] rates) {
    return new PointFunction(function).at(rates, rates, any -> rates);
  }

  private static void require(
      Expression function, double[] rates, DoublePredicate allowed, String key, String rule) {
    double[] values = values(function, rates);
    for (int k = values.length - 1; k >= 0; k--) {
      if (!(Double.isFinite(values[k]) && allowed.test(values[k]))) {
        throw new InvalidInputException(
            key, rule + " (see shear_rate = " + Numbers.rounded(rates[k], 2) + ")");
      }
    }
  }

  /** The slope of the shear stress against the rate. */
  private Expression stiffness() {
    return Calculus.partial(viscosity.times(RATE), RATE);
  }

  /** The shear rate that gives the mean wall stress, to 5 %. */
  double typicalRate() {
    return typicalRate;
  }

  /** The viscosity at some share of that rate. */
  double viscosityAt(double share) {
    return values(viscosity, new double[] {share * typicalRate})[0];
  }

  boolean hasConstantViscosity() {
    return viscosity instanceof Constant;
  }

  /** Without a second normal stress, flow straight along the duct is exact. */
  boolean drivesEddies() {
    return !second.is(0);
  }

  Expression viscosity(Expression rate) {
    return at(viscosity, rate);
  }

  Expression stiffness(Expression rate) {
    return at(stiffness(), rate);
  }

  Expression first(Expression rate) {
    return at(first, rate);
  }

  Expression second(Expression rate) {
    return at(second, rate);
  }

  private static Expression at(Expression function, Expression rate) {
    return function.substitute(any -> rate);
  }
}
