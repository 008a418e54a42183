package org.irbf.internal.discretisation.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.line.Line;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.Collocation;
import org.irbf.internal.system.Conditions;
import org.irbf.internal.system.Unknown;

/**
 * Which equation each datum of a field gets on a tensor grid.
 *
 * <p>At a corner both walls offer a condition for the value. The one of lower order is taken, and
 * two of the same order are added, so the order of the walls never matters. A slope along a wall,
 * at its end, follows from that wall's own condition: the speed of a lid does not leak onto its
 * neighbour.
 */
final class TensorRows {
  private final Axis alongX;
  private final Axis alongY;
  private final Line x;
  private final Line y;
  private final Unknown unknown;
  private final boolean mixed;
  private final List<Collocation> rows = new ArrayList<>();

  TensorRows(Axis alongX, Axis alongY, Unknown unknown, boolean mixed) {
    this.alongX = alongX;
    this.alongY = alongY;
    x = alongX.line(unknown.space());
    y = alongY.line(unknown.space().alongY());
    this.unknown = unknown;
    this.mixed = mixed;
  }

  List<Collocation> all() {
    int[] innerX = alongX.inner(unknown.space());
    int[] innerY = alongY.inner(unknown.space().alongY());
    if (unknown.level().isPresent()) {
      int[] middleX = {innerX[innerX.length / 2]};
      int[] middleY = {innerY[innerY.length / 2]};
      add(unknown.level().get(), middleX, middleY);
      add(unknown.interior(), without(innerX, middleX), middleY);
      add(unknown.interior(), innerX, without(innerY, middleY));
    } else if (unknown.continuous().isEmpty()) {
      add(unknown.interior(), innerX, innerY);
    } else {
      addInterfaces(innerX, innerY);
    }
    for (Side side : Side.values()) {
      for (int k = 0; k < conditions(side).size(); k++) {
        add(
            condition(side, k),
            side.isVertical() ? end(x, side, k) : innerX,
            side.isVertical() ? innerY : end(y, side, k));
      }
    }
    if (alongX.spread().periodic() || alongY.spread().periodic()) {
      return rows;
    }
    for (Side upright : List.of(Side.LEFT, Side.RIGHT)) {
      for (Side level : List.of(Side.BOTTOM, Side.TOP)) {
        addCorner(upright, level);
      }
    }
    return rows;
  }

  /**
   * For a field of second order. Of an interface's two nodes, one takes the jump of the value and
   * the other that of the flux. Where two interfaces cross, three nodes take jumps of the value,
   * and the fourth the sum of those of the flux.
   */
  private void addInterfaces(int[] innerX, int[] innerY) {
    int[] beforeX = alongX.interfaces();
    int[] beforeY = alongY.interfaces();
    int[] afterX = shifted(beforeX, 1);
    int[] afterY = shifted(beforeY, 1);
    int[] plainX = without(innerX, beforeX, afterX);
    int[] plainY = without(innerY, beforeY, afterY);
    add(unknown.interior(), plainX, plainY);
    for (int k = 0; k < 2; k++) {
      addJump(k, 0, beforeX, plainY, k, 0);
      addJump(k, 1, plainX, beforeY, 0, k);
      addJump(0, 0, beforeX, shifted(beforeY, k), k, 0);
      addJump(1, 0, beforeX, shifted(beforeY, k), 0, 1 - k);
      addJump(1, 1, shifted(beforeX, k), beforeY, -k, 1);
    }
    addJump(0, 1, afterX, beforeY, 0, 0);
  }

  /**
   * The jump of a continuous quantity from some nodes to the next, for the data so many further on.
   */
  private void addJump(
      int index, int direction, int[] dataX, int[] dataY, int furtherX, int furtherY) {
    Expression quantity = Conditions.continuous(unknown, index, direction);
    int[] data = collocation(quantity, shifted(dataX, furtherX), shifted(dataY, furtherY)).data();
    for (int side = 0; side < 2 && data.length > 0; side++) {
      int[] nodes =
          collocation(
                  quantity,
                  shifted(dataX, side * (1 - direction)),
                  shifted(dataY, side * direction))
              .nodes();
      rows.add(new Collocation(quantity.times(2 * side - 1), nodes, data));
    }
  }

  private static int[] shifted(int[] data, int by) {
    return Arrays.stream(data).map(datum -> datum + by).toArray();
  }

  private void addCorner(Side upright, Side level) {
    for (int i = 0; i <= x.endDerivatives(); i++) {
      for (int j = 0; j <= y.endDerivatives(); j++) {
        if (i > 0 && j > 0 && !mixed) {
          continue;
        }
        boolean first = isCondition(upright, i) && (i <= j || !isCondition(level, j));
        boolean second = isCondition(level, j) && (j <= i || !isCondition(upright, i));
        if (first || second || i * j == 0) {
          Expression equation =
              first && second
                  ? Conditions.merged(
                      unknown.name(),
                      along(upright, i, j),
                      along(level, j, i),
                      new Vector2(upright.outward(), level.outward()))
                  : first ? along(upright, i, j) : second ? along(level, j, i) : unknown.interior();
          add(equation, end(x, upright, i), end(y, level, j));
        }
      }
    }
  }

  /** Whether a wall has a condition at this index, and not the equation in want of one. */
  private boolean isCondition(Side side, int index) {
    return index < conditions(side).size() && !condition(side, index).equals(unknown.interior());
  }

  /** None for a periodic wall. */
  private List<Expression> conditions(Side side) {
    return unknown.walls().getOrDefault(side.wall(), List.of());
  }

  /** One of a wall's conditions, differentiated so many times along it. */
  private Expression along(Side side, int condition, int times) {
    return times == 0 ? condition(side, condition) : side.along(along(side, condition, times - 1));
  }

  private Expression condition(Side side, int index) {
    return conditions(side).get(index);
  }

  private static int[] without(int[] data, int[]... others) {
    return Arrays.stream(data)
        .filter(
            datum ->
                Arrays.stream(others)
                    .flatMapToInt(Arrays::stream)
                    .noneMatch(other -> other == datum))
        .toArray();
  }

  private static int[] end(Line line, Side side, int derivative) {
    return new int[] {line.datum(side.outward() < 0 ? 0 : line.nodes().length - 1, derivative)};
  }

  private void add(Expression equation, int[] dataX, int[] dataY) {
    rows.add(collocation(equation, dataX, dataY));
  }

  private Collocation collocation(Expression equation, int[] dataX, int[] dataY) {
    int[] nodes = new int[dataX.length * dataY.length];
    int[] data = new int[nodes.length];
    int k = 0;
    for (int j : dataY) {
      for (int i : dataX) {
        nodes[k] = x.node(i) + y.node(j) * alongX.count();
        data[k++] = i + j * x.size();
      }
    }
    return new Collocation(equation, nodes, data);
  }
}
