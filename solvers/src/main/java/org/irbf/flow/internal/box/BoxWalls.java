package org.irbf.flow.internal.box;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.irbf.InvalidInputException;
import org.irbf.flow.internal.FlowData;
import org.irbf.flow.internal.WallMotion;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.model.BoxFormulas;
import org.irbf.internal.text.Numbers;

/** The walls of a flow in a rectangle or a box, with their formulas read. */
public final class BoxWalls {
  private final FlowData data;
  private final BoxFormulas formulas;
  private final List<Side> sides = new ArrayList<>();
  private final Map<Side, List<Expression>> given = new EnumMap<>(Side.class);
  private final Set<Side> clashing = EnumSet.noneOf(Side.class);
  private double speed;

  BoxWalls(FlowData data, BoxFormulas formulas) {
    this.data = data;
    this.formulas = formulas;
    for (Side side : Side.of(data.dimension())) {
      WallMotion motion = data.motion(side.wall());
      if (isPeriodic(side.axis())) {
        InvalidInputException.refuseIf(
            motion.kind() != WallMotion.Kind.PERIODIC
                && data.velocities().of(side.wall()).isPresent()
                && data.velocities().source(side.wall()).equals(side.wall()),
            "boundary." + side.wall(),
            "the wall "
                + side.opposite().wall()
                + " is periodic, and so joined to this one, which can have no condition of its"
                + " own");
        continue;
      }
      InvalidInputException.refuseIf(
          motion.kind() == WallMotion.Kind.OUTFLOW,
          key(side),
          "there can be no outflow in a box, or beside slip or periodic walls; give the velocity"
              + " there, or make the direction periodic");
      sides.add(side);
      if (motion.kind() == WallMotion.Kind.GIVEN) {
        given.put(
            side,
            motion.components().stream()
                .map(formula -> formulas.read(formula, key(side), formulas.face(side)))
                .toList());
        velocity(side)
            .forEach(
                component ->
                    speed = Math.max(speed, formulas.largest(component, formulas.face(side))));
      }
    }
    findClashes();
    requireNoNetInflow();
  }

  private String key(Side side) {
    return "boundary."
        + data.velocities().source(side.wall())
        + "."
        + data.motion(side.wall()).kind().key();
  }

  private List<Expression> velocity(Side side) {
    return Objects.requireNonNull(given.get(side));
  }

  /** A component of the velocity on a wall, if the wall fixes it. */
  private Optional<Expression> fixed(Side side, int component) {
    return given.containsKey(side)
        ? Optional.of(velocity(side).get(component))
        : Optional.of(Expression.of(0)).filter(zero -> side.axis() == component);
  }

  private void findClashes() {
    for (int component = 0; component < data.dimension(); component++) {
      for (Side one : sides) {
        for (Side other : sides) {
          Optional<Expression> first = fixed(one, component);
          Optional<Expression> second = fixed(other, component);
          if (first.isPresent()
              && second.isPresent()
              && formulas.clash(one, first.get(), other, second.get(), speed)) {
            clashing.add(one);
          }
        }
      }
    }
  }

  private void requireNoNetInflow() {
    BoxFormulas.Total inflow = BoxFormulas.Total.ZERO;
    for (Side side : given.keySet()) {
      inflow =
          inflow.plus(
              formulas.integral(
                  velocity(side).get(side.axis()).times(-side.outward()), formulas.face(side)));
    }
    InvalidInputException.refuseIf(
        !inflow.vanishes()
            && Math.abs(inflow.net()) > 1e-12 * speed * formulas.box().measure() / data.length(),
        "boundary",
        "the walls let in a net flow of "
            + Numbers.rounded(inflow.net(), 4)
            + ", which an incompressible fluid cannot take; as much must leave as enters");
  }

  /** Whether the two walls of an axis are joined. */
  public boolean isPeriodic(int axis) {
    return Side.of(data.dimension()).stream()
        .anyMatch(
            side ->
                side.axis() == axis && data.motion(side.wall()).kind() == WallMotion.Kind.PERIODIC);
  }

  /** The walls that are not periodic. */
  public List<Side> sides() {
    return sides;
  }

  /** The largest component of any wall's velocity. */
  public double speed() {
    return speed;
  }

  /** Whether some wall holds the fluid by friction. */
  boolean hasFriction() {
    return !given.isEmpty();
  }

  /**
   * The walls whose velocity differs from a neighbour's where they meet. The stress is unbounded
   * there.
   */
  Set<Side> clashing() {
    return clashing;
  }

  /** The condition on a component of the velocity, for each wall. */
  Map<String, List<Expression>> conditions(Derivative field, int component) {
    Map<String, List<Expression>> conditions = new HashMap<>();
    for (Side side : sides) {
      conditions.put(
          side.wall(),
          List.of(fixed(side, component).map(field::minus).orElseGet(() -> side.normal(field))));
    }
    return conditions;
  }

  /** What the user has given on them. */
  List<Datum> data() {
    List<Datum> all = new ArrayList<>();
    given.forEach(
        (side, velocity) ->
            velocity.forEach(
                component -> all.add(Datum.onWall(key(side), component, side.wall()))));
    return all;
  }
}
