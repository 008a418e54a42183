package org.irbf.equation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Interval;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.discretisation.tensor.TensorGrids;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.feature.Features;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.sampling.Bounds;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.system.WallLimit;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Field;
import org.irbf.result.Refinement;

/** Typed equations as a model for any scheme. */
final class TypedModel implements Model {
  private final TypedSystem system;
  private final Roles roles;
  private final boolean nodal;
  private final boolean evolves;
  private final Homotopy homotopy;
  private final Magnitudes sizes;
  private final Corners corners;

  /** With roles that are {@link Roles#nodal}, or else {@link Roles#integrated}. */
  TypedModel(TypedSystem system, Roles roles, boolean nodal) {
    this.system = system;
    this.roles = roles;
    this.nodal = nodal;
    evolves = system.all().anyMatch(Terms::hasTime);
    homotopy = new Homotopy(system, evolves);
    sizes =
        new Magnitudes(
            system,
            roles,
            system.all().allMatch(Terms::isLinear) ? Map.of() : homotopy.state().orElse(Map.of()));
    corners = new Corners(system, sizes);
  }

  /** Whether the data suit the Chebyshev scheme, as far as the walls and diagonals tell. */
  boolean isSmooth() {
    Bounds box = Bounds.of(system.domain());
    boolean smooth = corners.warnings().isEmpty();
    List<Expression> inside = new ArrayList<>(system.equations());
    inside.addAll(system.initial().values());
    for (Expression part : Programs.fixedParts(inside)) {
      smooth =
          smooth
              && TensorGrids.isSmooth(
                  new PointFunction(system.singularWalls().withoutPoles(part)), box);
    }
    for (String wall :
        system.hasSides() && system.dimension() > 1 ? system.walls() : Set.<String>of()) {
      Side side = Side.named(wall);
      for (Expression part : Programs.fixedParts(system.conditions(wall))) {
        smooth =
            smooth
                && TensorGrids.isSmooth(
                    new PointFunction(part), box.face(side.axis(), side.outward()));
      }
    }
    return smooth;
  }

  /** How many times larger the fields are on a grid than their data suggest. */
  double amplification(Refinement answer) {
    return answer.quantities().stream()
        .mapToDouble(
            extreme ->
                Math.abs(extreme.value())
                    / sizes.of(extreme.name().substring(0, extreme.name().lastIndexOf('_'))))
        .max()
        .orElse(0);
  }

  @Override
  public Domain domain() {
    return system.domain();
  }

  @Override
  public Equations equations() {
    List<Unknown> unknowns = new ArrayList<>();
    List<WallLimit> limits = new ArrayList<>();
    List<List<Expression>> continuous = continuous();
    for (int k = 0; k < system.fields().size(); k++) {
      String field = system.fields().get(k);
      Space space = roles.spaces().get(k);
      Expression stated = roles.equations().get(k);
      Expression interior = homotopy.of(stated);
      limits.addAll(
          system.singularWalls().limits(field, system.equations().indexOf(stated), homotopy::of));
      Map<String, List<Expression>> walls = new HashMap<>();
      roles
          .walls()
          .get(k)
          .forEach(
              (wall, own) -> {
                List<Expression> rows = new ArrayList<>(own.stream().map(homotopy::of).toList());
                int axis = system.hasSides() ? Side.named(wall).axis() : 0;
                if (nodal && rows.size() <= space.along(axis).endDerivatives()) {
                  // Schemes recognise the interior equation on a wall by identity, so it must be
                  // the same object.
                  Expression equation = roles.onWall(system.fields(), field, wall);
                  rows.add(
                      own.isEmpty() || Terms.order(own.get(0)) > 0 ? 0 : rows.size(),
                      equation.equals(stated) ? interior : homotopy.of(equation));
                }
                walls.put(wall, rows);
              });
      Optional<Expression> guess =
          Optional.ofNullable(system.initial().get(field)).map(system.singularWalls()::continued);
      if (!evolves) {
        guess =
            guess.or(
                () ->
                    homotopy.state().map(state -> state.get(field)).filter(value -> !value.is(0)));
      }
      unknowns.add(
          new Unknown(
                  field,
                  space,
                  Expression.of(0),
                  interior,
                  walls,
                  Optional.empty(),
                  guess,
                  1e-3 * sizes.of(field))
              .withContinuous(continuous.get(k).stream().map(homotopy::of).toList()));
    }
    return new Equations(unknowns, Map.of(), limits);
  }

  /** Where pieces meet, a field takes as many conditions as it has on the walls. */
  private List<List<Expression>> continuous() {
    Continuity continuity = system.continuity();
    if (!(system.domain() instanceof Interval)) {
      return continuity.shared(
          k -> continuity.interfaces().isEmpty() || roles.isDerived(k) ? 0 : 2);
    }
    return nodal && !system.isPeriodic(0)
        ? continuity.shared(k -> roles.of(k, "left").size() + roles.of(k, "right").size())
        : continuity.byOrder();
  }

  @Override
  public Features features() {
    return system.features();
  }

  @Override
  public void observe(PostProcessor post) {
    boolean clash = !corners.warnings().isEmpty();
    if (clash) {
      post.interpolateLocally();
    }
    for (int k = 0; k < system.fields().size(); k++) {
      String name = system.fields().get(k);
      // A field that is given by derivatives of the others is unbounded where those jump.
      boolean singular = clash && roles.isDerived(k);
      Field field = post.field(name, Derivative.of(name), singular, 1e-6 * sizes.of(name));
      if (!singular) {
        post.track(field);
        post.hold(field);
      }
      if (corners.jumps(name) && system.dimension() == 3) {
        post.extrema().jumpAlongEdges(field);
      }
      post.extrema(field, corners.jumps(name) ? Measurement.Role.OTHER : Measurement.Role.MAIN);
      if (system.domain() instanceof Interval interval && system.highest(name) > 0) {
        double[] slopes = post.values(Derivative.of(name).dx());
        double scale =
            Math.max(
                PostProcessor.largest(slopes),
                post.scale(field) / (interval.right() - interval.left()));
        for (String wall : system.walls()) {
          post.measure(
              name + "_slope_" + wall,
              slopes[Side.named(wall) == Side.LEFT ? 0 : slopes.length - 1],
              scale,
              Measurement.Role.OTHER);
        }
      }
    }
  }

  @Override
  public String describe(double fraction) {
    return fraction == 1
        ? "the full equations"
        : Numbers.rounded(100 * fraction, 3) + " % of the nonlinear terms";
  }

  /**
   * Only for equations in time, where pseudo-time steps can start from the guess. For the others,
   * the homotopy starts from it.
   */
  @Override
  public boolean hasGuess() {
    return evolves && !system.initial().isEmpty();
  }

  @Override
  public double timeScale() {
    return 0.01;
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(corners.warnings().stream(), system.singularWalls().warnings().stream())
        .toList();
  }
}
