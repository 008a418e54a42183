package org.irbf.equation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.system.Space;

/**
 * Assigns an equation and wall conditions to each field, and gives the function space that the
 * field then needs.
 *
 * @param walls for each field, its conditions by wall
 */
record Roles(
    List<Space> spaces, List<Expression> equations, List<Map<String, List<Expression>>> walls) {

  /** For integrated expansions on an interval: a field of order p takes any p conditions. */
  static Roles integrated(TypedSystem system) {
    int[] orders = system.orders(Derivative::x);
    int[] free = orders.clone();
    Roles roles = blank(system);
    for (String wall : system.walls()) {
      for (Expression condition : system.conditions(wall)) {
        int field =
            best(
                system,
                k ->
                    free[k] == 0
                        ? Matching.FORBIDDEN
                        : Terms.order(condition, system.fields().get(k), Derivative::x));
        free[field]--;
        roles.of(field, wall).add(condition);
      }
    }
    int[] pairs = system.pairs(Derivative::x);
    for (int k = 0; k < orders.length; k++) {
      roles.spaces.add(new Space(system.highestRead(system.fields().get(k)), orders[k]));
      roles.equations.add(system.equations().get(pairs[k]));
    }
    return roles;
  }

  /**
   * For nodal values. On a wall, a field's first condition takes the place of its equation, and
   * each further one brings a normal derivative as an unknown. In a weak form, so does a lone
   * condition on a derivative, which lets it hold exactly.
   */
  static Roles nodal(TypedSystem system, int leastOrder, boolean weak) {
    Roles roles = blank(system);
    List<String> fields = system.fields();
    for (String wall : system.walls()) {
      ToIntFunction<Derivative> across =
          system.hasSides() ? Terms.along(Side.named(wall).axis()) : Derivative::order;
      List<Expression> conditions = new ArrayList<>(system.conditions(wall));
      conditions.sort(
          Comparator.comparingLong(
              one -> Terms.of(one).stream().map(Derivative::field).distinct().count()));
      for (Expression condition : conditions) {
        int field =
            best(
                system,
                k -> {
                  int order = Terms.order(condition, fields.get(k), across);
                  boolean full = 2 * roles.of(k, wall).size() >= system.highest(fields.get(k));
                  return order < 0 ? Matching.FORBIDDEN : order - (full ? 100 : 0);
                });
        roles.of(field, wall).add(condition);
        roles
            .of(field, wall)
            .sort(Comparator.comparingInt(one -> Terms.order(one, fields.get(field), across)));
      }
      // A condition on the slope goes second, in the row of the slope unknown. On a line of
      // symmetry it would otherwise
      // come first, and a corner would get the same equation for u_xy twice.
      for (int k = 0; k < fields.size() && system.domain() instanceof Rectangle; k++) {
        List<Expression> own = roles.of(k, wall);
        if (own.size() == 2 && Terms.order(own.get(0), fields.get(k), across) == 1) {
          Collections.reverse(own);
        }
      }
    }
    int[] pairs =
        Matching.best(
            fields.size(),
            (field, equation) ->
                roles.affinity(field, fields.get(field), system.equations().get(equation))
                    // A box's solver inverts each field's own second derivatives, so those count
                    // most.
                    + (system.dimension() == 3
                        ? 2000
                            * BoxLimits.diffusingAxes(
                                system.equations().get(equation), fields.get(field))
                        : 0));
    for (int k = 0; k < pairs.length; k++) {
      int most =
          Math.max(1, roles.walls.get(k).values().stream().mapToInt(List::size).max().orElse(0));
      int order = Math.max(Math.max(leastOrder, 2 * most - 2), system.highestRead(fields.get(k)));
      boolean slopes = weak && order >= 2;
      roles.spaces.add(
          new Space(
              order,
              List.of(
                  Math.max(most - 1, slopes && roles.hasSlope(k, true) ? 1 : 0),
                  Math.max(most - 1, slopes && roles.hasSlope(k, false) ? 1 : 0))));
      roles.equations.add(system.equations().get(pairs[k]));
    }
    return roles;
  }

  /**
   * Where a field has no condition its equation holds on the wall, so it should get one that gives
   * its value outright, as omega = -lap(psi) does; or else the one that it evolves by.
   */
  private int affinity(int field, String name, Expression equation) {
    int order = Terms.order(equation, name, Derivative::order);
    if (order == 0
        && !Terms.hasTime(equation)
        && walls.get(field).values().stream().anyMatch(List::isEmpty)) {
      return 1000;
    }
    return order + (Terms.order(equation, name, Derivative::t) > 0 ? 100 : 0);
  }

  /**
   * Whether a field has a derivative in its conditions on the upright walls, or else on the others.
   */
  private boolean hasSlope(int field, boolean upright) {
    return walls.get(field).entrySet().stream()
        .anyMatch(
            wall ->
                Side.named(wall.getKey()).isVertical() == upright
                    && wall.getValue().stream().anyMatch(one -> Terms.order(one) > 0));
  }

  /**
   * The equation that holds on a wall where a field lacks a condition. If a condition mixes two
   * fluxes, as n_x p + n_y q does, it takes the place of their definitions along the normal, and
   * what is left is their combination along the wall.
   */
  Expression onWall(List<String> fields, String name, String wall) {
    int field = fields.indexOf(name);
    Expression own = equations.get(field);
    for (int other = 0; other < fields.size() && of(field, wall).isEmpty(); other++) {
      Derivative mine = Derivative.of(name);
      Derivative theirs = Derivative.of(fields.get(other));
      List<Expression> conditions = of(other, wall);
      Expression mineByOwn = Calculus.partial(own, mine);
      Expression theirsByOwn = Calculus.partial(equations.get(other), theirs);
      if (conditions.size() == 1
          && Set.copyOf(Terms.of(conditions.get(0))).equals(Set.of(mine, theirs))
          && Terms.order(own, name, Derivative::order) == 0
          && Terms.order(equations.get(other), theirs.field(), Derivative::order) == 0) {
        return Calculus.partial(conditions.get(0), theirs)
            .times(theirsByOwn)
            .times(own)
            .minus(
                Calculus.partial(conditions.get(0), mine)
                    .times(mineByOwn)
                    .times(equations.get(other)));
      }
    }
    return own;
  }

  /** The same with every wall slope an unknown, for second-order fields. */
  Roles withSlopes() {
    return new Roles(
        spaces.stream().map(space -> new Space(space.order(), 1)).toList(), equations, walls);
  }

  /** Whether a field has no condition on any wall. */
  boolean isDerived(int field) {
    return !walls.get(field).isEmpty()
        && walls.get(field).values().stream().allMatch(List::isEmpty);
  }

  /** Whether each field has one condition on each wall. */
  boolean hasOneConditionEach() {
    return walls.stream().flatMap(own -> own.values().stream()).allMatch(own -> own.size() == 1);
  }

  /** Whether each wall lacks at most one of the conditions that a nodal space has room for. */
  boolean isBalanced() {
    return IntStream.range(0, spaces.size())
        .allMatch(
            k ->
                walls.get(k).values().stream()
                    .allMatch(own -> own.size() >= spaces.get(k).endDerivatives()));
  }

  /** A field's conditions on a wall. */
  List<Expression> of(int field, String wall) {
    return Objects.requireNonNull(walls.get(field).get(wall));
  }

  private static Roles blank(TypedSystem system) {
    Roles roles = new Roles(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    while (roles.walls.size() < system.fields().size()) {
      Map<String, List<Expression>> own = new LinkedHashMap<>();
      system.walls().forEach(wall -> own.put(wall, new ArrayList<>()));
      roles.walls.add(own);
    }
    return roles;
  }

  private static int best(TypedSystem system, IntUnaryOperator score) {
    return IntStream.range(0, system.fields().size())
        .boxed()
        .max(Comparator.comparingInt(score::applyAsInt))
        .orElseThrow();
  }
}
