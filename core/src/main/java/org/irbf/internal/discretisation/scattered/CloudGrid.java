package org.irbf.internal.discretisation.scattered;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.ScatteredValues;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.system.Collocation;
import org.irbf.internal.system.Conditions;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Layout;
import org.irbf.internal.system.PreconditionerTerm;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.SparseDerivatives;
import org.irbf.internal.system.Unknown;
import org.irbf.result.Mesh;

/**
 * Collocation on a cloud. A field's data are its nodal values and, if it has two conditions on a
 * wall, its outward slope at each contact. On the walls its second derivatives are then taken from
 * its first, which use those slopes. That gives the wall vorticity.
 */
final class CloudGrid implements Discretisation {
  private static final int MISFIT_SAMPLES = 1000;

  private final Cloud cloud;
  private final Function<Device, CloudOperators> scheme;
  private final Map<Integer, List<Integer>> contactsByNode = new TreeMap<>();

  CloudGrid(Cloud cloud, Function<Device, CloudOperators> scheme) {
    this.cloud = cloud;
    this.scheme = scheme;
    for (int k = 0; k < cloud.contacts().size(); k++) {
      contactsByNode.computeIfAbsent(contact(k).node(), node -> new ArrayList<>()).add(k);
    }
  }

  private Cloud.Contact contact(int index) {
    return cloud.contacts().get(index);
  }

  @Override
  public Mesh mesh() {
    return cloud;
  }

  @Override
  public int nodeCount() {
    return cloud.size();
  }

  /**
   * Zero: the spacing only scales the diffusion that is added to a preconditioner, and this one is
   * exact.
   */
  @Override
  public double[] spacing(int direction) {
    return new double[nodeCount()];
  }

  private int size(Space space) {
    return nodeCount() + space.endDerivatives() * cloud.contacts().size();
  }

  private int node(int datum) {
    return datum < nodeCount() ? datum : contact(datum - nodeCount()).node();
  }

  @Override
  public Layout layout(Space space) {
    double[] lengths = new double[size(space)];
    Arrays.setAll(lengths, datum -> datum < nodeCount() ? 1 : cloud.cell().length());
    return new Layout(
        IntStream.range(0, nodeCount()).toArray(),
        List.of(places(cloud.x(), lengths.length), places(cloud.y(), lengths.length)),
        lengths);
  }

  /**
   * The ranks of the coordinates, so that nested dissection sees even nodes however they cluster.
   */
  private int[] places(double[] coordinates, int size) {
    double[] sorted = coordinates.clone();
    Arrays.sort(sorted);
    double perPlace = Math.sqrt(nodeCount());
    return IntStream.range(0, size)
        .map(datum -> (int) (Arrays.binarySearch(sorted, coordinates[node(datum)]) / perPlace))
        .toArray();
  }

  @Override
  public List<Collocation> collocate(Unknown unknown, boolean mixed) {
    int[] inside =
        IntStream.range(0, nodeCount()).filter(node -> !contactsByNode.containsKey(node)).toArray();
    List<Collocation> rows =
        new ArrayList<>(List.of(new Collocation(unknown.interior(), inside, inside)));
    Map<String, List<Integer>> byWall = new TreeMap<>();
    Map<Integer, Vector2> normals = new HashMap<>();
    contactsByNode.forEach(
        (node, own) -> {
          if (own.size() == 1) {
            byWall
                .computeIfAbsent(
                    contact(own.get(0)).place().piece().wall(), wall -> new ArrayList<>())
                .add(own.get(0));
            normals.put(node, contact(own.get(0)).normal());
          } else {
            addJoint(unknown, node, own, rows);
          }
        });
    byWall.forEach(
        (wall, own) -> {
          int[] nodes = own.stream().mapToInt(k -> contact(k).node()).toArray();
          for (int k = 0; k <= unknown.space().endDerivatives(); k++) {
            rows.add(
                new Collocation(
                    Conditions.along(unknown, wall, k, normals),
                    nodes,
                    k == 0
                        ? nodes
                        : own.stream().mapToInt(index -> nodeCount() + index).toArray()));
          }
        });
    return PreconditionerTerm.added(this, unknown, rows);
  }

  private void addJoint(Unknown unknown, int node, List<Integer> own, List<Collocation> rows) {
    int[] nodes = {node};
    Expression value =
        Conditions.atJoint(unknown, own.stream().map(k -> contact(k).place()).toList());
    rows.add(new Collocation(value, nodes, nodes));
    for (int k : unknown.space().endDerivatives() == 0 ? List.<Integer>of() : slopes(own)) {
      rows.add(
          new Collocation(
              Conditions.at(unknown, contact(k).place(), 1), nodes, new int[] {nodeCount() + k}));
    }
  }

  /** Those of a node's contacts that have slopes of their own. */
  private List<Integer> slopes(List<Integer> own) {
    return own.size() == 2
            && Math.abs(contact(own.get(0)).normal().cross(contact(own.get(1)).normal())) > 0.3
        ? own
        : own.subList(0, 1);
  }

  @Override
  public Derivatives derivatives(Arena arena) {
    CloudOperators operators = scheme.apply(arena.device());
    return new SparseDerivatives(
        arena, (space, index) -> matrix(operators, space, index.get(0), index.get(1)));
  }

  private SparseRows matrix(CloudOperators operators, Space space, int x, int y) {
    if (x + y == 0) {
      return SparseRows.picking(size(space), IntStream.range(0, nodeCount()).toArray());
    }
    SparseRows plain = operators.derivative(x, y);
    if (space.endDerivatives() == 0) {
      return plain;
    }
    int direction = x == 0 ? 1 : 0;
    List<SparseRows> factors =
        x + y == 1
            ? List.of(operators.derivative(1, 0), operators.derivative(0, 1))
            : x == y
                ? List.of()
                : List.of(operators.again(direction), matrix(operators, space, x / 2, y / 2));
    SparseRows.Builder builder =
        new SparseRows.Builder(size(space), nodeCount(), plain.columns().length);
    for (int node = 0; node < nodeCount(); node++) {
      List<Integer> own = contactsByNode.get(node);
      if (own == null || factors.isEmpty()) {
        builder.addRow(1, plain, node, 0);
      } else if (x + y == 2) {
        builder.addProductRow(1, factors.get(0), node, factors.get(1));
      } else {
        addGradient(builder, factors, node, slopes(own), direction);
      }
      builder.endRow();
    }
    return builder.build();
  }

  /** From two slopes at a corner; elsewhere from the slope and the derivative along the wall. */
  private void addGradient(
      SparseRows.Builder builder,
      List<SparseRows> plain,
      int node,
      List<Integer> own,
      int direction) {
    Vector2 normal = contact(own.get(0)).normal();
    Vector2 tangent = new Vector2(-normal.y(), normal.x());
    if (own.size() == 1) {
      builder.add(nodeCount() + own.get(0), normal.along(direction));
      builder.addRow(tangent.along(direction) * tangent.x(), plain.get(0), node, 0);
      builder.addRow(tangent.along(direction) * tangent.y(), plain.get(1), node, 0);
    } else {
      Vector2 other = contact(own.get(1)).normal();
      builder.add(
          nodeCount() + own.get(0),
          new Vector2(other.y(), -other.x()).along(direction) / normal.cross(other));
      builder.add(nodeCount() + own.get(1), tangent.along(direction) / normal.cross(other));
    }
  }

  @Override
  public double[] transfer(Space space, Discretisation source, double[] data) {
    Cloud from = ((CloudGrid) source).cloud;
    ScatteredValues fits = from.between(data);
    double[] result = new double[size(space)];
    Arrays.setAll(
        result,
        datum -> {
          Vector2 point = cloud.point(node(datum));
          double value = fits.at(from.inCells(point));
          if (datum < nodeCount()) {
            return value;
          }
          double step = 1e-3 * cloud.cell().length();
          Vector2 inside = point.minus(contact(datum - nodeCount()).normal().times(step));
          return (value - fits.at(from.inCells(inside))) / step;
        });
    return result;
  }

  @Override
  public double alternation(double[] values) {
    ScatteredValues fits = cloud.between(values);
    int stride = 1 + nodeCount() / MISFIT_SAMPLES;
    return Math.sqrt(
        IntStream.range(0, nodeCount() / stride)
            .mapToDouble(k -> Math.pow(fits.misfit(k * stride), 2))
            .average()
            .orElse(0));
  }

  @Override
  public double[] interpolate(double[] values, Lattice points, boolean local) {
    return sample(cloud.between(values), points.x(), points.y());
  }

  @Override
  public Function<Lattice, double[]> sampler(
      Derivative part, Function<Derivative, double[]> nodal, boolean local) {
    ScatteredValues fits = cloud.between(nodal.apply(part));
    return points -> sample(fits, points.x(), points.y());
  }

  private double[] sample(ScatteredValues fits, double[] x, double[] y) {
    double[] result = new double[x.length * y.length];
    Arrays.setAll(
        result,
        k ->
            cloud.outline().contains(x[k % x.length], y[k / x.length])
                ? fits.at(cloud.inCells(new Vector2(x[k % x.length], y[k / x.length])))
                : Double.NaN);
    return result;
  }
}
