package org.irbf.viscoelastic;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.InvalidInputException;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.Momentum;
import org.irbf.geometry.Domain;
import org.irbf.internal.analysis.GridLadder;
import org.irbf.internal.device.Operation;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Application;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.model.Bound;
import org.irbf.internal.model.Dissipation;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Request;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.FamilyLike;
import org.irbf.internal.system.GridFamily;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;
import org.irbf.result.Field;

/**
 * An Oldroyd-B fluid in a rectangle. The momentum equation keeps the whole viscosity, and is pushed
 * by the polymer's stress less its Newtonian value, both differentiated alike. So it stays elliptic
 * with little solvent, and at We = 0 it is the Newtonian discrete system exactly.
 */
final class PlaneFlow implements Model {
  private static final Derivative PSI = Derivative.of("psi");

  /** u_x and u_y + v_x, as fields that can be differentiated like the stresses. */
  private static final Derivative STRETCH = Derivative.of("(stretch)");

  private static final Derivative STRAIN = Derivative.of("(strain)");

  /** A wave two nodes long is not carried, so stretching makes it grow unless it is damped. */
  private static final double DAMPING = 0.2;

  /** The share of the typical speed that damps across the streamlines too. */
  private static final double CROSSWIND = 0.1;

  private static final int MOST_NODES = 130 * 130;

  private final FlowData data;
  private final Parameters parameters;

  private final Polymer polymer;
  private final Momentum momentum;
  private final StressLaw law;
  private final Momentum.Load load;
  private final Map<Derivative, Expression> initial;

  PlaneFlow(FlowData data, Request request, Polymer polymer, Optional<Formulation> chosen) {
    this.data = data;
    this.polymer = polymer;
    parameters = request.parameters();

    if (!data.isBoxed()) {
      throw new InvalidInputException(
          "boundary", "a viscoelastic flow takes no outflow; give the velocity there");
    }
    // Chebyshev's two second derivatives are the same, which leaves nothing to damp with.
    momentum =
        new Momentum(
            data,
            request,
            polymer.viscosity(),
            polymer.hasInertia(),
            !polymer.isElastic(),
            polymer.initial(polymer.law(Formulation.STRESS), data).values().stream()
                .map(one -> Datum.initial("initial", one))
                .toList());
    if (momentum.isSingular()) {
      throw new InvalidInputException(
          "boundary",
          "the wall velocity jumps at a corner, where the polymer's stress would be infinite; let"
              + " it fall to its neighbour's, as \"16 * x^2 * (1 - x)^2\" does");
    }
    law =
        polymer.law(
            chosen.orElse(momentum.isOpen() ? Formulation.STRESS : Formulation.LOG_CONFORMATION));
    Tensor elastic =
        law.stress()
            .minus(new Tensor(STRETCH.times(2), STRAIN, STRETCH.times(-2)).times(polymer.share()))
            .times(polymer.viscosity());
    load =
        new Momentum.Load(
            Expression.of(0), Expression.of(0), elastic.parts(), polymer.hasInertia());
    initial = polymer.initial(law, data);
    List<String> saved =
        request.start().stream()
            .flatMap(start -> start.fields().stream())
            .map(Field::name)
            .toList();
    if (saved.contains("tau_xx") && !saved.contains(law.unknowns().get(0).field())) {
      throw new InvalidInputException(
          "formulation",
          "the result to start from has stresses but not their logarithm; use formulation ="
              + " \"stress\"");
    }
  }

  GridFamily grids() {
    return new FamilyLike(momentum.grids()) {
      /**
       * It ends early, since a layer that those grids cannot resolve is seldom resolved by the
       * next.
       */
      @Override
      public GridLadder ladder() {
        return super.ladder().endingBefore(grid -> GridLadder.nodes(grid) > MOST_NODES, 3);
      }

      /** The damping doubles the width of the stresses' stencils. */
      @Override
      public double bytes(List<Integer> grid, Equations equations, boolean dense) {
        return (dense ? 1 : 2.5) * super.bytes(grid, equations, dense);
      }

      /** Stresses ripple near their layers long after the flow is resolved. */
      @Override
      public double largestAlternation() {
        return 0.04;
      }
    };
  }

  @Override
  public Domain domain() {
    return data.box();
  }

  @Override
  public Features features() {
    return momentum.features();
  }

  @Override
  public Equations equations() {
    Expression one = Expression.of(1);
    List<Expression> inside = stressEquations(one, one);
    Map<Side, List<Expression>> onWalls = new EnumMap<>(Side.class);
    for (Side side : Side.of(2)) {
      Expression free = isNoInflow(side);
      onWalls.put(
          side,
          free.is(1)
              ? inside
              : stressEquations(side.isVertical() ? free : one, side.isVertical() ? one : free));
    }
    List<Unknown> unknowns =
        new ArrayList<>(List.of(momentum.streamFunction(load, momentum.speed())));
    Map<String, Expression> definitions = new HashMap<>(Momentum.DEFINITIONS);
    definitions.put(STRETCH.field(), PSI.dx().dy());
    definitions.put(STRAIN.field(), PSI.dy().dy().minus(PSI.dx().dx()));
    for (int k = 0; k < inside.size(); k++) {
      int part = k;
      Derivative field = law.unknowns().get(k);
      Map<String, List<Expression>> walls = new HashMap<>();
      onWalls.forEach((side, equations) -> walls.put(side.wall(), List.of(equations.get(part))));
      unknowns.add(
          new Unknown(
              field.field(),
              Space.PLAIN,
              Expression.of(0),
              inside.get(k),
              walls,
              Optional.empty(),
              Optional.ofNullable(initial.get(field)),
              shearRate()));
      definitions.putAll(Dissipation.definitions(field));
    }
    return new Equations(unknowns, definitions);
  }

  /**
   * The inflow is taken as fully developed: there, derivatives across the wall are multiplied by 0.
   */
  private List<Expression> stressEquations(Expression alongX, Expression alongY) {
    Expression u = PSI.dy();
    Expression v = PSI.dx().negated();
    return polymer.equations(
        law,
        new StressLaw.Gradient(
            PSI.dx().dy(), alongY.times(PSI.dy().dy()), alongX.times(PSI.dx().dx()).negated()),
        field ->
            alongX
                .times(u)
                .times(field.dx())
                .plus(alongY.times(v).times(field.dy()))
                .plus(Dissipation.of(field, alongX.times(damping(u)), alongY.times(damping(v)))));
  }

  private Expression damping(Expression velocity) {
    return velocity
        .squared()
        .plus(Expression.of(CROSSWIND * momentum.speed()).squared())
        .apply(Operation.SQRT)
        .times(DAMPING);
  }

  /** 0 where fluid comes in through a wall, and otherwise 1. */
  private Expression isNoInflow(Side side) {
    Expression across =
        data.velocities()
            .of(side.wall())
            .map(velocity -> parameters.read(velocity.components().get(side.axis()), "boundary"))
            .orElse(Expression.of(0));
    return Application.of(
        Operation.MAX,
        across
            .times(side.outward())
            .plus(Expression.of(1e-12 * momentum.speed()))
            .apply(Operation.SIGN),
        Expression.of(0));
  }

  private double shearRate() {
    return momentum.speed() / momentum.length();
  }

  @Override
  public Optional<Bound> bound() {
    return polymer.bound(law);
  }

  @Override
  public void observe(PostProcessor post) {
    momentum.observe(post, load, momentum.speed());
    Polymer.observe(law, post, shearRate());
  }

  @Override
  public String describe(double fraction) {
    return polymer.describe(fraction);
  }

  /** The spectrum is continuous, since each streamline relaxes at its own frequency. */
  @Override
  public boolean hasDiscreteSpectrum() {
    return false;
  }

  @Override
  public boolean hasGuess() {
    return !data.guesses().isEmpty();
  }

  @Override
  public double timeScale() {
    return 0.1 / shearRate();
  }

  /** The stress layers thin very fast as We grows. */
  @Override
  public double reachOrder() {
    return 1.5;
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }
}
