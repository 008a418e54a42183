package org.irbf.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.sampling.Bounds;

/**
 * The limit of a field's interior equation on a straight wall where it is singular. On the axis x =
 * 0, u_xx + u_x / x becomes 2 u_xx. The limit is used wherever a scheme would evaluate the equation
 * itself on that wall.
 *
 * @param wall where the wall lies
 * @param reach a node this near to the wall is on it
 */
public record WallLimit(String field, Bounds wall, double reach, Expression equation) {
  /** An unknown's rows, with the limit in those of its interior equation that lie on the wall. */
  List<Collocation> applyTo(Unknown unknown, List<Collocation> rows, Discretisation grid) {
    if (!unknown.name().equals(field)) {
      return rows;
    }
    Coordinates nodes = grid.nodes();
    IntPredicate onWall =
        node -> {
          for (int axis = 0; axis < nodes.dimension(); axis++) {
            double coordinate = nodes.along(axis)[node];
            if (Math.abs(coordinate - wall.clamp(axis, coordinate)) > reach) {
              return false;
            }
          }
          return true;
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
