package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.local.Points;
import org.irbf.internal.sampling.Bounds;
import org.irbf.internal.sampling.Location;

/**
 * A plane or a line in a box, as a chart. If it has extent along all three axes, only its ranges
 * are meaningful.
 *
 * @param axes the axis that is u, and the one that is v
 */
record Slice(Bounds part, List<Integer> axes) implements Chart {
  /** With u and v along the first axes on which a part of a box has extent. */
  static Slice of(Bounds part) {
    return new Slice(
        part,
        IntStream.range(0, 3)
            .boxed()
            .sorted(Comparator.comparing(axis -> part.side(axis) == 0))
            .limit(2)
            .toList());
  }

  /** Whether an expression can vary along an axis. A Java function may do so along any. */
  static boolean dependsOn(Expression expression, int axis) {
    return expression.variables().stream()
        .anyMatch(one -> one instanceof DataFunction || one.equals(Symbol.COORDINATES.get(axis)));
  }

  private Range along(int axis) {
    return Range.of(part.low().along(axis), part.high().along(axis));
  }

  @Override
  public List<ChartBox> roots() {
    return List.of(new ChartBox(along(axes.get(0)), along(axes.get(1))));
  }

  @Override
  public Points at(double[] u, double[] v) {
    double[][] all = new double[3][u.length];
    for (int axis = 0; axis < all.length; axis++) {
      Arrays.fill(all[axis], part.low().along(axis));
    }
    all[axes.get(0)] = u;
    all[axes.get(1)] = v;
    return Points.inSpace(all[0], all[1], all[2]);
  }

  @Override
  public List<Range> over(ChartBox cell) {
    List<Range> ranges = new ArrayList<>(Collections.nCopies(VARIABLES.size(), Range.of(0, 0)));
    for (int axis = 0; axis < 3; axis++) {
      ranges.set(axis, axes.contains(axis) ? cell.along(axes.indexOf(axis)) : along(axis));
    }
    return ranges;
  }

  @Override
  public boolean contains(double u, double v) {
    return along(axes.get(0)).holds(u) && along(axes.get(1)).holds(v);
  }

  @Override
  public boolean varies(Expression expression, int direction) {
    return extent(direction) > 0 && dependsOn(expression, axes.get(direction));
  }

  /** The rectangle that it covers in u and v, if it is a plane. */
  Rectangle rectangle() {
    ChartBox root = roots().get(0);
    return new Rectangle(root.u().low(), root.u().high(), root.v().low(), root.v().high());
  }

  /** An expression on it, with x for u and y for v. */
  Expression flattened(Expression expression) {
    return expression.substitute(
        variable -> {
          int axis = variable instanceof Symbol symbol ? symbol.axis() : -1;
          if (axes.contains(axis)) {
            return Symbol.COORDINATES.get(axes.indexOf(axis));
          }
          return axis < 0 ? variable : Expression.of(part.low().along(axis));
        });
  }

  /** A crossing that was found in u and v, in the box's own coordinates. */
  DataEdge.Crossing inSpace(DataEdge.Crossing flat) {
    Location place =
        Location.of(part.low().along(0), part.low().along(1), part.low().along(2))
            .with(axes.get(0), flat.place().along(0))
            .with(axes.get(1), flat.place().along(1));
    return new DataEdge.Crossing(place, axes.get(flat.direction()), flat.square(), flat.weight());
  }

  /** The same for a narrow stretch. */
  Narrow inSpace(Narrow flat) {
    return new Narrow(
        flat.key(), axes.get(flat.direction()), flat.from(), flat.to(), flat.moving());
  }
}
