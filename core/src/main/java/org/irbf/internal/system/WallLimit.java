package org.irbf.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.outline.Vector2;

/**
 * The limit of a field's interior equation on a straight wall where it is singular. On the axis x =
 * 0, u_xx + u_x / x becomes 2 u_xx. The limit is used wherever a scheme would evaluate the equation
 * itself on that wall.
 *
 * @param from one end of the wall, and {@code to} the other; on an interval they are the same
 * @param reach a node this near to the wall is on it
 */
public record WallLimit(String field, Vector2 from, Vector2 to, double reach, Expression equation) {
  /** An unknown's rows, with the limit in those of its interior equation that lie on the wall. */
  List<Collocation> applyTo(Unknown unknown, List<Collocation> rows, Discretisation grid) {
    if (!unknown.name().equals(field)) {
      return rows;
    }
    double[] x = grid.mesh().x();
    double[] y = grid.mesh().y();
    IntPredicate onWall =
        node -> {
          Vector2 point = new Vector2(x[node], y[node]);
          return point.minus(point.onSegment(from, to)).length() <= reach;
        };
    List<Collocation> changed = new ArrayList<>();
    for (Collocation row : rows) {
      if (!PreconditionerTerm.isBasedOn(row.expression(), unknown.interior())
          || Arrays.stream(row.nodes()).noneMatch(onWall)) {
        changed.add(row);
        continue;
      }
      if (!Arrays.stream(row.nodes()).allMatch(onWall)) {
        changed.add(part(row, row.expression(), onWall.negate()));
      }
      List<Collocation> limit = List.of(part(row, equation, onWall));
      boolean hasTerm = !row.expression().equals(unknown.interior());
      changed.addAll(hasTerm ? PreconditionerTerm.added(grid, unknown, limit) : limit);
    }
    return changed;
  }

  private static Collocation part(Collocation row, Expression expression, IntPredicate chosen) {
    int[] kept =
        IntStream.range(0, row.nodes().length).filter(k -> chosen.test(row.nodes()[k])).toArray();
    return new Collocation(
        expression,
        Arrays.stream(kept).map(k -> row.nodes()[k]).toArray(),
        Arrays.stream(kept).map(k -> row.data()[k]).toArray());
  }
}
