package org.irbf.solid.internal.continuum.elastic;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.irbf.internal.expression.MultiIndex;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Space;
import org.irbf.result.Mesh;
import org.irbf.solid.internal.Hold;
import org.irbf.solid.internal.Loading;
import org.irbf.solid.internal.continuum.body.Solid;

/**
 * Elasticity as five equations of first order, in u, v and the stresses over 2 G (Le, Mai-Duy,
 * Tran-Cong and Baker 2010), collocated at every node, with each wall's two conditions besides.
 * Each row is weighted so that the sum of their squares is an integral.
 */
final class FirstOrderRows {
  /** The unknowns, which lie one whole field after another. */
  static final List<String> FIELDS = List.of("u", "v", "sxx", "syy", "sxy");

  private static final int U = 0;
  private static final int V = 1;
  private static final int XX = 2;
  private static final int YY = 3;
  private static final int XY = 4;

  private final Solid solid;
  private final Loading loading;
  private final int count;
  private final double length;
  private final double modulus;
  private final SparseRows.Builder rows;
  private final DoubleStream.Builder sides = DoubleStream.builder();
  private final SparseRows[] slopes;

  FirstOrderRows(Solid solid, Loading loading, Mesh mesh, Discretisation.Derivatives derivatives) {
    this.solid = solid;
    this.loading = loading;
    Points nodes = new Points(mesh.x(), mesh.y());
    count = nodes.size();
    length = Math.sqrt(solid.outline().area());
    modulus = 2 * solid.material().shear();
    slopes =
        new SparseRows[] {
          derivatives.matrix(Space.PLAIN, MultiIndex.of(1), true),
          derivatives.matrix(Space.PLAIN, MultiIndex.of(0, 1), true)
        };
    List<List<Place>> places =
        IntStream.range(0, count).mapToObj(node -> places(nodes.get(node))).toList();
    int height = 5 * count + 2 * places.stream().mapToInt(List::size).sum();
    rows = new SparseRows.Builder(FIELDS.size() * count, height, 16 * slopes[0].columns().length);
    for (int node = 0; node < count; node++) {
      // The spacing, from the size of the derivative weights; one-sided rows so get less weight.
      double spacing = 1 / Math.hypot(slopes[0].rowLength(node), slopes[1].rowLength(node));
      addHooke(node, spacing);
      addEquilibrium(node, spacing, loading.force(nodes.get(node)).times(1 / modulus));
      for (Place place : places.get(node)) {
        addWall(node, place);
      }
    }
  }

  /** None for a node inside, and two at a joint. */
  private List<Place> places(Vector2 point) {
    double reach = 1e-9 * solid.outline().size();
    Optional<Place> place = solid.outline().nearest(point, reach);
    return place.isEmpty()
        ? List.of()
        : solid.outline().joints().stream()
            .filter(joint -> joint.point().minus(point).length() <= reach)
            .map(joint -> List.of(new Place(joint.before(), 1), new Place(joint.after(), 0)))
            .findFirst()
            .orElse(List.of(place.get()));
  }

  /** The strain of the displacement less that of the stress. */
  private void addHooke(int node, double weight) {
    double coupling = (3 - solid.material().kolosov(solid.plane())) / 4;
    for (int axis = 0; axis < 2; axis++) {
      slope(weight, U + axis, axis, node);
      value(-weight * (1 - coupling), XX + axis, node);
      value(weight * coupling, YY - axis, node);
      end(0);
    }
    double shear = weight / Math.sqrt(2);
    slope(shear, U, 1, node);
    slope(shear, V, 0, node);
    value(-2 * shear, XY, node);
    end(0);
  }

  private void addEquilibrium(int node, double spacing, Vector2 force) {
    for (int axis = 0; axis < 2; axis++) {
      double weight = spacing * length;
      slope(weight, XX + axis, axis, node);
      slope(weight, XY, 1 - axis, node);
      end(-weight * force.along(axis));
    }
  }

  private void addWall(int node, Place place) {
    Vector2 normal = place.normal();
    List<Hold> holds = loading.holds(place);
    for (Hold hold : holds) {
      value(hold.direction().x(), U, node);
      value(hold.direction().y(), V, node);
      end(hold.value());
    }
    Vector2 traction = loading.traction(place).times(1 / modulus);
    Vector2 direction = holds.isEmpty() ? normal : holds.get(0).direction();
    for (int k = holds.size(); k < 2; k++) {
      direction = new Vector2(-direction.y(), direction.x());
      Vector2 weighted = direction.times(length);
      value(weighted.x() * normal.x(), XX, node);
      value(weighted.y() * normal.y(), YY, node);
      value(weighted.x() * normal.y() + weighted.y() * normal.x(), XY, node);
      end(weighted.dot(traction));
    }
  }

  private void value(double factor, int field, int node) {
    rows.add(field * count + node, factor);
  }

  private void slope(double factor, int field, int axis, int node) {
    rows.addRow(factor, slopes[axis], node, field * count);
  }

  private void end(double side) {
    rows.endRow();
    sides.add(side);
  }

  SparseRows matrix() {
    return rows.build();
  }

  /** The right side; ask once. */
  double[] side() {
    return sides.build().toArray();
  }
}
