package org.irbf.viscoelastic;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.irbf.InvalidInputException;
import org.irbf.flow.internal.FlowData;
import org.irbf.formula.Formula;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.model.Bound;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.system.Equations;
import org.irbf.internal.text.Numbers;

/** An Oldroyd-B fluid's data, and the unknowns of its stress. Continuation raises We from 0. */
final class Polymer {
  private final Parameters parameters;
  private final Expression weissenberg;
  private final Expression relaxation;
  private final Expression share;
  private final double reynolds;

  /** Reads and checks the parameters. */
  Polymer(Parameters parameters) {
    this.parameters = parameters;
    weissenberg =
        inRange("weissenberg", value -> value >= 0, "the Weissenberg number cannot be negative");
    relaxation = Equations.FRACTION.times(weissenberg);
    share =
        Expression.of(1)
            .minus(
                inRange(
                    "solvent_fraction",
                    value -> value > 0 && value <= 1,
                    "the solvent's share of the viscosity must be above 0, and at most 1"));
    inRange(
        "reynolds",
        value -> value >= 0,
        "the Reynolds number cannot be negative; 0 is creeping flow");
    reynolds = parameters.require("reynolds");
    if (reynolds == 0 && parameters.varies(parameters.expression("reynolds"))) {
      throw new InvalidInputException(
          "parameters.reynolds", "a continuation in the Reynolds number must start above 0");
    }
  }

  private Expression inRange(String name, DoublePredicate allowed, String rule) {
    Expression value = parameters.expression(name);
    for (Expression sample : parameters.throughout(value)) {
      if (!allowed.test(parameters.first(sample))) {
        throw new InvalidInputException(
            parameters.first(sample) == parameters.require(name)
                ? "parameters." + name
                : "analysis.to",
            rule);
      }
    }
    return value;
  }

  boolean hasInertia() {
    return reynolds > 0;
  }

  /** Whether it has both a polymer and a memory, at any point of the run. */
  boolean isElastic() {
    return parameters.largest(weissenberg) > 0 && parameters.largest(share) > 0;
  }

  /** That of solvent and polymer together, which is also the unit of the stresses. */
  Expression viscosity() {
    return hasInertia()
        ? Expression.of(1).over(parameters.expression("reynolds"))
        : Expression.of(1);
  }

  /** The polymer's share of the viscosity. */
  Expression share() {
    return share;
  }

  StressLaw law(Formulation formulation) {
    return formulation == Formulation.LOG_CONFORMATION && isElastic()
        ? new LogConformation(relaxation, share)
        : new DirectStress(relaxation, share);
  }

  /** The equation of each of a law's unknowns, given how that unknown is carried. */
  List<Expression> equations(
      StressLaw law, StressLaw.Gradient gradient, Function<Derivative, Expression> transport) {
    List<Expression> balance = law.balance(gradient).parts();
    return IntStream.range(0, balance.size())
        .mapToObj(
            k ->
                relaxation
                    .times(law.unknowns().get(k).dt().plus(transport.apply(law.unknowns().get(k))))
                    .plus(balance.get(k)))
        .toList();
  }

  /**
   * The first values of a law's unknowns, from the stresses that the user gave; none if there are
   * none.
   */
  Map<Derivative, Expression> initial(StressLaw law, FlowData data) {
    List<String> given =
        DirectStress.FIELDS.stream()
            .map(Derivative::field)
            .filter(data.guesses()::containsKey)
            .toList();
    if (given.isEmpty()) {
      return Map.of();
    }
    Tensor stress =
        Tensor.of(
            DirectStress.FIELDS.stream()
                .map(
                    field ->
                        data.inside(
                            data.guesses().getOrDefault(field.field(), Formula.of(0)),
                            "initial." + field.field(),
                            parameters))
                .toList());
    Lattice points = Lattice.inside(data.box(), 64);
    if (!Arrays.stream(
            new PointFunction(DirectStress.margin(stress, weissenberg, share))
                .at(points.allX(), points.allY()))
        .allMatch(margin -> margin > 1e-8)) {
      throw new InvalidInputException(
          "initial." + given.get(0),
          "no polymer has this stress: I + weissenberg tau / (1 - solvent_fraction) must be"
              + " positive definite");
    }
    List<Expression> values = law.unknownsFor(stress, weissenberg).parts();
    return IntStream.range(0, values.size())
        .boxed()
        .collect(Collectors.toMap(law.unknowns()::get, values::get));
  }

  Optional<Bound> bound(StressLaw law) {
    return isElastic()
        ? Optional.of(
            new Bound(law.margin(), "the conformation tensor loses positive definiteness"))
        : Optional.empty();
  }

  /**
   * Reports the stresses, and the unknowns if they are others. Stresses far below a shear rate
   * count as none.
   */
  static void observe(StressLaw law, PostProcessor post, double shearRate) {
    List<Expression> stresses = law.stress().parts();
    for (int k = 0; k < stresses.size(); k++) {
      post.extrema(
          post.field(DirectStress.FIELDS.get(k).field(), stresses.get(k), false, 1e-3 * shearRate),
          Measurement.Role.OTHER);
    }
    if (!law.unknowns().equals(DirectStress.FIELDS)) {
      law.unknowns()
          .forEach(unknown -> post.field(unknown.field(), unknown, false, 1e-3 * shearRate));
    }
  }

  String describe(double fraction) {
    return "Weissenberg number "
        + Numbers.rounded(fraction * parameters.require("weissenberg"), 4)
        + (hasInertia() ? " and Re = " + Numbers.rounded(fraction * reynolds, 4) : "");
  }
}
