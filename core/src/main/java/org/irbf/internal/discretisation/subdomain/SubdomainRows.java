package org.irbf.internal.discretisation.subdomain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.Collocation;
import org.irbf.internal.system.Conditions;
import org.irbf.internal.system.Unknown;

/**
 * Which equation each datum of a subdomain grid gets. A point of a side has a value and a slope.
 * They take the equation from both tiles, or on a wall the condition and the equation. A corner has
 * two slopes. At a cross point its three data take the equation from three tiles, which implies the
 * fourth.
 */
final class SubdomainRows {
  private final SubdomainGrid grid;
  private final Tiling tiling;
  private final Unknown unknown;
  private final Map<Expression, List<int[]>> rows = new LinkedHashMap<>();
  private final Map<List<Object>, Expression> conditions = new HashMap<>();

  /** A wall that ends at a corner, and the node there of the tile that it bounds. */
  private record Edge(Expression condition, int direction, int end, int node) {
    Vector2 normal() {
      return new Vector2(1 - direction, direction).times(2 * end - 1);
    }
  }

  SubdomainRows(SubdomainGrid grid, Unknown unknown) {
    this.grid = grid;
    this.unknown = unknown;
    tiling = grid.tiling();
  }

  List<Collocation> all() {
    for (int tile = 0; tile < tiling.tiles().size(); tile++) {
      for (int j = 1; j < grid.last(1); j++) {
        for (int i = 1; i < grid.last(0); i++) {
          add(unknown.interior(), grid.node(tile, i, j), grid.datum(tile, i, j));
        }
      }
      for (int side = 0; side < 4; side++) {
        addSide(tile, side / 2, side % 2);
      }
    }
    for (int row = 0; row <= tiling.count(1); row++) {
      for (int column = 0; column <= tiling.count(0); column++) {
        addCorner(column, row);
      }
    }
    List<Collocation> all = new ArrayList<>();
    rows.forEach(
        (expression, own) ->
            all.add(
                new Collocation(
                    expression,
                    own.stream().mapToInt(pair -> pair[0]).toArray(),
                    own.stream().mapToInt(pair -> pair[1]).toArray())));
    return all;
  }

  private void add(Expression expression, int node, int datum) {
    rows.computeIfAbsent(expression, key -> new ArrayList<>()).add(new int[] {node, datum});
  }

  private boolean isWall(int tile, int direction, int end) {
    Tiling.Tile own = tiling.tiles().get(tile);
    int step = 2 * end - 1;
    return tiling.number(own.column() + (1 - direction) * step, own.row() + direction * step) < 0;
  }

  private Expression condition(int tile, int direction, int end) {
    String wall = tiling.wall(tiling.tiles().get(tile), direction, end);
    int outward = 2 * end - 1;
    return conditions.computeIfAbsent(
        List.of(wall, direction, end),
        key ->
            Conditions.at(
                unknown, wall, 0, new Vector2((1 - direction) * outward, direction * outward)));
  }

  private void addSide(int tile, int direction, int end) {
    int across = end * grid.last(direction);
    int beyond = across + 2 * end - 1;
    Expression condition = isWall(tile, direction, end) ? condition(tile, direction, end) : null;
    for (int k = 1; k < grid.last(1 - direction); k++) {
      int node = direction == 0 ? grid.node(tile, across, k) : grid.node(tile, k, across);
      int value = direction == 0 ? grid.datum(tile, across, k) : grid.datum(tile, k, across);
      int slope = direction == 0 ? grid.datum(tile, beyond, k) : grid.datum(tile, k, beyond);
      if (condition != null) {
        add(condition, node, value);
      }
      add(unknown.interior(), node, condition != null || end == 0 ? slope : value);
    }
  }

  private void addCorner(int column, int row) {
    List<Integer> nodes = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    int[] data = {};
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      int[] ends = {quadrant % 2, quadrant / 2};
      int tile = tiling.number(column - ends[0], row - ends[1]);
      if (tile < 0) {
        continue;
      }
      int i = ends[0] * grid.last(0);
      int j = ends[1] * grid.last(1);
      nodes.add(grid.node(tile, i, j));
      data =
          new int[] {
            grid.datum(tile, i, j),
            grid.datum(tile, i + 2 * ends[0] - 1, j),
            grid.datum(tile, i, j + 2 * ends[1] - 1)
          };
      for (int direction = 0; direction < 2; direction++) {
        if (isWall(tile, direction, ends[direction])) {
          edges.add(
              new Edge(
                  condition(tile, direction, ends[direction]),
                  direction,
                  ends[direction],
                  grid.node(tile, i, j)));
        }
      }
    }
    if (nodes.size() % 2 == 1) {
      addTurn(edges, nodes.get(0), data);
    } else if (nodes.size() == 2) {
      Expression first = edges.get(0).condition();
      add(first.equals(edges.get(1).condition()) ? first : merged(edges), nodes.get(0), data[0]);
      add(unknown.interior(), nodes.get(0), data[1]);
      add(unknown.interior(), nodes.get(1), data[2]);
    } else {
      for (int k = 0; k < data.length; k++) {
        add(unknown.interior(), nodes.get(k), data[k]);
      }
    }
  }

  private Expression merged(List<Edge> edges) {
    Edge first = edges.get(0);
    Edge second = edges.get(1);
    return Conditions.merged(
        unknown.name(),
        List.of(first.condition(), second.condition()),
        first.normal().plus(second.normal())::along);
  }

  /** Where both walls give the value, each slope is that of the values along its wall. */
  private void addTurn(List<Edge> edges, int node, int[] data) {
    if (edges.stream()
        .allMatch(edge -> Conditions.lead(unknown.name(), edge.condition()).order() == 0)) {
      add(merged(edges), node, data[0]);
      for (Edge edge : edges) {
        int along = 1 - edge.direction();
        add(grid.slopeMismatch(along).of(unknown.name()), edge.node(), data[1 + along]);
      }
    } else {
      add(unknown.interior(), node, data[0]);
      edges.forEach(edge -> add(edge.condition(), edge.node(), data[1 + edge.direction()]));
    }
  }
}
