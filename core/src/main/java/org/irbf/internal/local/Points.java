package org.irbf.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.text.Numbers;

/**
 * Points, with the outward normal at those on a wall and zeros at the others.
 *
 * @param z empty for points of the plane
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record Points(double[] x, double[] y, double[] z, double[] normalX, double[] normalY) {
  /** Stands for the x of the normal, in an expression that is evaluated on a wall. */
  public static final Derivative NORMAL_X = Derivative.of("n_x");

  /** Stands for its y. */
  public static final Derivative NORMAL_Y = Derivative.of("n_y");

  /** The components of the normal, by axis. */
  public static final List<Derivative> NORMAL = List.of(NORMAL_X, NORMAL_Y, Derivative.of("n_z"));

  private static final int SAMPLES = 64;

  /** Points of the plane. */
  public Points(double[] x, double[] y, double[] normalX, double[] normalY) {
    this(x, y, new double[0], normalX, normalY);
  }

  /** Points without normals. */
  public Points(double[] x, double[] y) {
    this(x, y, new double[x.length], new double[x.length]);
  }

  /** Points without normals. */
  public static Points of(List<Vector2> points) {
    return new Points(
        points.stream().mapToDouble(Vector2::x).toArray(),
        points.stream().mapToDouble(Vector2::y).toArray());
  }

  /** The crossings of a lattice. */
  public static Points of(Lattice lattice) {
    return lattice.axes().size() > 2
        ? inSpace(lattice.allX(), lattice.allY(), lattice.all(2))
        : new Points(lattice.allX(), lattice.allY());
  }

  /** Points in a box, without normals. */
  public static Points inSpace(double[] x, double[] y, double[] z) {
    double[] zeros = new double[x.length];
    return new Points(x, y, z, zeros, zeros);
  }

  /** Points of walls. */
  public static Points on(List<Place> places) {
    Points points = of(places.stream().map(Place::point).toList());
    for (int k = 0; k < places.size(); k++) {
      Vector2 normal = places.get(k).piece().normal(places.get(k).t());
      points.normalX[k] = normal.x();
      points.normalY[k] = normal.y();
    }
    return points;
  }

  /** Points all along one wall, to check its data at. */
  public static Points along(Outline outline, String wall) {
    List<Place> places = new ArrayList<>();
    for (Piece piece : outline.pieces()) {
      for (int k = 0; k <= SAMPLES && piece.wall().equals(wall); k++) {
        places.add(new Place(piece, (double) k / SAMPLES));
      }
    }
    return on(places);
  }

  /** Points all over a region, to check its data at. */
  public static Points within(Region region) {
    Rectangle box = region.bounds();
    List<Vector2> points = new ArrayList<>();
    region.outline().pieces().forEach(piece -> points.add(piece.at(0)));
    for (double y : Lattice.between(box.bottom(), box.top(), SAMPLES / 2 + 1)) {
      for (double x : Lattice.between(box.left(), box.right(), SAMPLES / 2 + 1)) {
        if (region.contains(x, y)) {
          points.add(new Vector2(x, y));
        }
      }
    }
    return of(points);
  }

  /** The derivative of an expression along the normal. */
  public static Expression alongNormal(Expression expression) {
    return expression.dx().times(NORMAL_X).plus(expression.dy().times(NORMAL_Y));
  }

  /** An expression with something else in place of the normal. */
  public static Expression withNormal(Expression expression, Expression x, Expression y) {
    return expression.substitute(v -> v.equals(NORMAL_X) ? x : v.equals(NORMAL_Y) ? y : v);
  }

  /** How many there are. */
  public int size() {
    return x.length;
  }

  /** One of them. */
  public Vector2 get(int index) {
    return new Vector2(x[index], y[index]);
  }

  /** Those from one index up to another. */
  public Points range(int first, int end) {
    return new Points(
        Arrays.copyOfRange(x, first, end),
        Arrays.copyOfRange(y, first, end),
        z.length == 0 ? z : Arrays.copyOfRange(z, first, end),
        Arrays.copyOfRange(normalX, first, end),
        Arrays.copyOfRange(normalY, first, end));
  }

  /** The values of an expression in the coordinates and the normal. */
  public double[] values(Expression expression) {
    return values(new PointFunction(expression));
  }

  /** The same for one that is compiled already. */
  public double[] values(PointFunction function) {
    return function.at(
        z.length == 0 ? Coordinates.of(x, y) : Coordinates.of(x, y, z),
        normal -> normal.equals(NORMAL_X) ? normalX : normalY);
  }

  /** The same for a user's value, which is refused under its key unless it is finite. */
  public double[] finiteValues(Expression expression, String key) {
    double[] values = values(expression);
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        String depth = z.length == 0 ? "" : ", z = " + Numbers.rounded(z[k], 6);
        throw new InvalidInputException(
            key, "the value is not a finite number at " + get(k) + depth);
      }
    }
    return values;
  }

  /** The largest magnitude of a user's value, which must be finite. */
  public double largest(Expression expression, String key) {
    return Arrays.stream(finiteValues(expression, key)).map(Math::abs).max().orElse(0);
  }
}
