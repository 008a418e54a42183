package org.irbf.solid.internal.collapse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.internal.device.Device;
import org.irbf.internal.discretisation.blended.Triangulation;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Features;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sparse.NestedDissection;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.solid.Plane;
import org.irbf.solid.internal.cone.ConeProgramme;
import org.irbf.solid.internal.cone.ConeResult;
import org.irbf.solid.internal.cone.InteriorPoint;

/**
 * The two cone programmes of a body on one set of nodes (Ho, Le and Tran-Cong). Each maximises the
 * load factor over nodal stresses within the yield surface, and they differ in what equilibrium
 * means.
 *
 * <p>The static one balances the forces on every cell, and meets the tractions at the wall nodes.
 * The kinematic one balances the work of every nodal velocity, with strain rates that are means
 * over the cells. Its dual is the usual statement: the least dissipation of any mechanism on which
 * the load does unit work, without a change of volume in plane strain.
 */
final class Programmes {
  private static final double ACCURACY = 1e-5;
  private static final double ROOT_THREE = Math.sqrt(3);

  /**
   * With these factors on (xx, yy, xy), von Mises's stress is a length. Plane strain lacks the
   * last.
   */
  private static final double[][] YIELD = {
    {ROOT_THREE / 2, -ROOT_THREE / 2, 0}, {0, 0, ROOT_THREE}, {0.5, 0.5, 0}
  };

  private final Device device;
  private final Triangulation nodes;
  private final VoronoiCells cells;
  private final List<List<WallPart>> walls;
  private final int dimension;
  private final double[] strengths;
  private final List<Vector2> forces = new ArrayList<>();
  private final List<Vector2> deadForces = new ArrayList<>();

  /** The units of the programmes' stresses and of their load factor. */
  private final double stressUnit;

  private final double factorUnit;

  /**
   * An optimum.
   *
   * @param factor on the load
   * @param fields at the nodes, by name
   */
  record Estimate(ConeResult result, double factor, Map<String, double[]> fields) {}

  /** That forces along a direction at a node sum to zero. */
  private static final class Balance {
    final int node;
    final Vector2 direction;
    final Map<Integer, Double> stresses = new HashMap<>();
    double load;
    double deadLoad;

    Balance(int node, Vector2 direction) {
      this.node = node;
      this.direction = direction;
    }

    /** Adds along . stress . normal, for the stress at a node. */
    void add(int at, Vector2 along, Vector2 normal) {
      stresses.merge(3 * at, along.x() * normal.x(), Double::sum);
      stresses.merge(3 * at + 1, along.y() * normal.y(), Double::sum);
      stresses.merge(3 * at + 2, along.x() * normal.y() + along.y() * normal.x(), Double::sum);
    }
  }

  Programmes(Device device, Structure structure, Triangulation nodes, Features features) {
    this.device = device;
    this.nodes = nodes;
    cells = new VoronoiCells(device, nodes);
    walls = WallPart.all(nodes, structure.loading());
    dimension = structure.plane() == Plane.STRESS ? 4 : 3;
    Points points = new Points(nodes.x(), nodes.y());
    // Rough data act by their means over the cells, which do not depend on where a node falls.
    BiFunction<String, Expression, double[]> nodal =
        (key, datum) -> {
          double[] values = points.finiteValues(datum, key);
          if (features.isRough(key)) {
            double[] means = cells.averages(structure.loading().outline(), datum);
            Arrays.setAll(
                values, node -> Double.isFinite(means[node]) ? means[node] : values[node]);
            return key.equals(Structure.STRENGTH) ? values : cells.spread(values);
          }
          return values;
        };
    strengths =
        Structure.positive(nodal.apply(Structure.STRENGTH, structure.yieldStress()), points);
    stressUnit = PostProcessor.largest(strengths);
    List<double[]> dead =
        structure.deadForce().stream().map(part -> nodal.apply("dead_force", part)).toList();
    List<double[]> live =
        IntStream.range(0, 2)
            .mapToObj(k -> nodal.apply("force", structure.loading().force(k)))
            .toList();
    double largest = 0;
    for (int node = 0; node < nodes.size(); node++) {
      Vector2 force = new Vector2(live.get(0)[node], live.get(1)[node]);
      forces.add(force.times(cells.area(node)));
      deadForces.add(new Vector2(dead.get(0)[node], dead.get(1)[node]).times(cells.area(node)));
      largest = Math.max(largest, force.length() * structure.loading().outline().size());
      for (WallPart part : walls.get(node)) {
        largest = Math.max(largest, part.traction().length());
      }
    }
    if (largest == 0) {
      throw new InvalidInputException(
          "boundary",
          "there is no load to multiply: give a wall a traction or a pressure in a direction that"
              + " is not held, or give a force");
    }
    factorUnit = stressUnit / largest;
  }

  private Balance ofBodyForces(int node, Vector2 direction) {
    Balance balance = new Balance(node, direction);
    balance.load = forces.get(node).dot(direction);
    balance.deadLoad = deadForces.get(node).dot(direction);
    return balance;
  }

  /** The static estimate. */
  Estimate statical(DoubleConsumer listener) {
    List<Balance> balances = new ArrayList<>();
    for (int node = 0; node < nodes.size(); node++) {
      for (Vector2 direction : WallPart.free(List.of())) {
        Balance cell = ofBodyForces(node, direction);
        cells.flux(node).forEach((other, flux) -> cell.add(other, direction, flux));
        for (WallPart part : walls.get(node)) {
          cell.add(node, part.heldPart(direction), part.normal().times(1 - WallPart.FAR_SHARE));
          cell.add(part.other(), part.heldPart(direction), part.normal().times(WallPart.FAR_SHARE));
          cell.load += part.load().dot(direction);
        }
        balances.add(cell);
      }
      for (Vector2 direction :
          meetsTraction(node) ? WallPart.free(walls.get(node)) : List.<Vector2>of()) {
        Balance wall = new Balance(node, direction);
        for (WallPart part : walls.get(node)) {
          wall.add(node, part.freePart(direction), part.normal());
          wall.load -= part.load().dot(direction);
        }
        balances.add(wall);
      }
    }
    ConeResult result = solve(balances, listener);
    return new Estimate(result, factor(result), Map.of());
  }

  /**
   * Beside a jump of the load the stress has a fan that nodes cannot follow, and meeting the
   * traction at each would lock it. There only the cells feel the load.
   */
  private boolean meetsTraction(int node) {
    List<WallPart> parts = walls.get(node);
    return !parts.isEmpty()
        && !WallPart.hasJump(parts)
        && parts.stream().noneMatch(part -> WallPart.hasJump(walls.get(part.other())));
  }

  private double yieldRatio(double[] stresses, int node) {
    double squares = 0;
    for (int k = 1; k < dimension; k++) {
      squares += Math.pow(new Stencil(3 * node, YIELD[k - 1]).apply(stresses, 0, 1), 2);
    }
    return Math.sqrt(squares) * stressUnit / strengths[node];
  }

  /**
   * The kinematic estimate, with its mechanism, whose greatest speed is 1, and the stresses that
   * drive it.
   */
  Estimate kinematic(DoubleConsumer listener) {
    List<List<Balance>> byNode =
        IntStream.range(0, nodes.size())
            .mapToObj(
                node ->
                    WallPart.free(walls.get(node)).stream()
                        .map(direction -> ofBodyForces(node, direction))
                        .toList())
            .toList();
    for (int node = 0; node < nodes.size(); node++) {
      int cell = node;
      cells
          .flux(cell)
          .forEach(
              (moved, flux) ->
                  byNode
                      .get(moved)
                      .forEach(work -> work.add(cell, work.direction, flux.times(-1))));
      for (WallPart part : walls.get(cell)) {
        addWork(byNode.get(cell), cell, part, 1 - WallPart.FAR_SHARE);
        addWork(byNode.get(part.other()), cell, part, WallPart.FAR_SHARE);
      }
    }
    List<Balance> balances = byNode.stream().flatMap(List::stream).toList();
    ConeResult result = solve(balances, listener);
    double[] u = new double[nodes.size()];
    double[] v = new double[u.length];
    for (int row = 0; row < balances.size(); row++) {
      Balance balance = balances.get(row);
      Vector2 velocity = balance.direction.times(result.y()[row] * weight(balance));
      u[balance.node] += velocity.x();
      v[balance.node] += velocity.y();
    }
    double fastest =
        IntStream.range(0, u.length)
            .mapToDouble(node -> Math.hypot(u[node], v[node]))
            .max()
            .orElseThrow();
    Map<String, double[]> fields = new LinkedHashMap<>();
    fields.put("u", Arrays.stream(u).map(value -> value / fastest).toArray());
    fields.put("v", Arrays.stream(v).map(value -> value / fastest).toArray());
    fields.put(
        "dissipation",
        IntStream.range(0, u.length)
            .mapToDouble(node -> result.z()[node] * strengths[node] / (cells.area(node) * fastest))
            .toArray());
    List<String> names = List.of("stress_xx", "stress_yy", "stress_xy");
    for (int k = 0; k < 3; k++) {
      int component = k;
      fields.put(
          names.get(k),
          IntStream.range(0, nodes.size())
              .mapToDouble(node -> stressUnit * result.x()[3 * node + component])
              .toArray());
    }
    fields.put(
        "yield_ratio",
        IntStream.range(0, nodes.size())
            .mapToDouble(node -> yieldRatio(result.x(), node))
            .toArray());
    return new Estimate(result, factor(result), fields);
  }

  /**
   * Adds a share of what a node's velocities do on a wall: the load's work, less that of the
   * stress.
   */
  private static void addWork(List<Balance> velocities, int cell, WallPart part, double share) {
    for (Balance work : velocities) {
      work.add(cell, part.freePart(work.direction), part.normal().times(-share));
      work.load += share * part.load().dot(work.direction);
    }
  }

  /** The factor that brings a balance's terms to about 1. */
  private double weight(Balance balance) {
    return 1 / Math.sqrt(cells.area(balance.node));
  }

  private double factor(ConeResult result) {
    return factorUnit * result.x()[3 * nodes.size()];
  }

  private ConeResult solve(List<Balance> balances, DoubleConsumer listener) {
    int last = 3 * nodes.size();
    SparseRows.Builder rows =
        new SparseRows.Builder(last + 1, balances.size(), 32 * balances.size());
    for (Balance balance : balances) {
      balance.stresses.forEach(
          (column, value) -> {
            if (Math.abs(value * weight(balance)) > 1e-13) {
              rows.add(column, value * weight(balance));
            }
          });
      if (balance.load != 0) {
        rows.add(last, balance.load * weight(balance) * factorUnit / stressUnit);
      }
      rows.endRow();
    }
    double[] cost = new double[last + 1];
    // So that the multiplier of each cone is about 1.
    cost[last] = -nodes.size();
    double[] offsets =
        Arrays.copyOf(
            Arrays.stream(strengths).map(strength -> strength / stressUnit).toArray(),
            dimension * nodes.size());
    return InteriorPoint.solve(
        device,
        new ConeProgramme(
            cost,
            rows.build(),
            balances.stream()
                .mapToDouble(balance -> -balance.deadLoad * weight(balance) / stressUnit)
                .toArray(),
            yieldSurfaces(),
            offsets,
            dimension,
            places(0, balances),
            places(1, balances)),
        ACCURACY,
        listener);
  }

  private SparseRows yieldSurfaces() {
    SparseRows.Builder rows =
        new SparseRows.Builder(3 * nodes.size() + 1, dimension * nodes.size(), 5 * nodes.size());
    for (int component = 0; component < dimension; component++) {
      for (int node = 0; node < nodes.size(); node++) {
        for (int k = 0; k < 3 && component > 0; k++) {
          if (YIELD[component - 1][k] != 0) {
            rows.add(3 * node + k, YIELD[component - 1][k]);
          }
        }
        rows.endRow();
      }
    }
    return rows.build();
  }

  private int[] places(int direction, List<Balance> balances) {
    double[] coordinates = direction == 0 ? nodes.x() : nodes.y();
    double[] sorted = Arrays.stream(coordinates).sorted().toArray();
    int[] ofNodes =
        Arrays.stream(coordinates).mapToInt(at -> Arrays.binarySearch(sorted, at)).toArray();
    return Stream.of(
            IntStream.range(0, 3 * nodes.size()).map(k -> ofNodes[k / 3]),
            IntStream.of(NestedDissection.EVERYWHERE),
            balances.stream().mapToInt(balance -> ofNodes[balance.node]))
        .flatMapToInt(part -> part)
        .toArray();
  }
}
