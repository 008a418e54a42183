package org.irbf.internal.discretisation.blended;

import org.irbf.internal.outline.Vector2;

/**
 * Functions that jump across a slit, and span the terms in r^(1/2) and r^(3/2) of a biharmonic
 * potential's gradient at its tips. With z = x + iy in the slit's axes they are Re f, Im f, y Re f'
 * and y Im f'. For one tip f is z^(1/2) or z^(3/2); for two it is a power of z - sqrt(z^2 - 1),
 * which is cut along the slit alone. The duals of Re f and Im f are Re f' and Im f'.
 */
final class Branches {
  /** Closer than this, in the slit's units, a point is on its line or at its tip. */
  private static final double ON = 1e-9;

  private final Slit slit;
  private final int first;
  private final boolean inner;
  private final Vector2 origin;
  private final Vector2 along;
  private final double unit;

  /** For a slit whose functions are numbered from the first. */
  Branches(Slit slit, int first) {
    this.slit = slit;
    this.first = first;
    inner = slit.mouth().isEmpty();
    origin = slit.at(inner ? 0.5 : 1);
    along = slit.direction();
    unit = slit.length() / (inner ? 2 : 1);
  }

  Slit slit() {
    return slit;
  }

  int first() {
    return first;
  }

  int count() {
    return 8 * slit.tips().size();
  }

  /**
   * Writes them into a row of a table. What is unbounded at a tip is 0 there.
   *
   * @param face a point on the side that is meant, should this one lie on the slit
   */
  void fill(Vector2 point, Vector2 face, Sampling table, int row, int column) {
    Vector2 offset = point.minus(origin).times(1 / unit);
    double x = along.dot(offset);
    double y = along.cross(offset);
    y = Math.abs(y) < ON ? Math.copySign(0, slit.side(face)) : y;
    Vector2 z = new Vector2(x, y);
    Vector2 root = inner ? product(root(x - 1, y), root(x + 1, y)) : root(x, y);
    Vector2 inverse = root.dot(root) == 0 ? root : inverse(root);
    Vector2 inverseSquared = product(inverse, inverse);
    Vector2 factor = inner ? inverse(z.plus(root)) : z;
    Vector2 f = inner ? factor : root;
    for (int k = 1; k <= count() / 4; k++, f = product(f, factor)) {
      Vector2 slope = product(f, inner ? inverse : inverseSquared).times(inner ? -k : k - 0.5);
      Vector2 bend =
          product(
              slope,
              inner
                  ? inverse.times(-k).minus(product(z, inverseSquared))
                  : inverseSquared.times(k - 1.5));
      int at = column + 4 * (k - 1);
      put(table, row, at, f.x(), slope.x(), slope.x(), -slope.y());
      put(table, row, at + 1, f.y(), slope.y(), slope.y(), slope.x());
      Vector2 g = slope.times(y);
      put(table, row, at + 2, g.x(), g.x(), y * bend.x(), slope.x() - y * bend.y());
      put(table, row, at + 3, g.y(), g.y(), y * bend.y(), slope.y() + y * bend.x());
    }
  }

  private void put(
      Sampling table, int row, int column, double value, double dual, double dx, double dy) {
    table.value()[row][column] = value;
    table.dual()[row][column] = dual;
    if (table.hasSlopes()) {
      table.dx()[row][column] = (along.x() * dx - along.y() * dy) / unit;
      table.dy()[row][column] = (along.y() * dx + along.x() * dy) / unit;
    }
  }

  /** The principal square root of x + iy; the sign of a zero y picks the side of the cut. */
  private static Vector2 root(double x, double y) {
    double size = Math.sqrt(x * x + y * y);
    if (size < ON) {
      return new Vector2(0, 0);
    }
    double larger = Math.sqrt((size + Math.abs(x)) / 2);
    return x >= 0
        ? new Vector2(larger, y / (2 * larger))
        : new Vector2(Math.abs(y) / (2 * larger), Math.copySign(larger, y));
  }

  private static Vector2 product(Vector2 a, Vector2 b) {
    return new Vector2(a.x() * b.x() - a.y() * b.y(), a.x() * b.y() + a.y() * b.x());
  }

  private static Vector2 inverse(Vector2 a) {
    return new Vector2(a.x(), -a.y()).times(1 / a.dot(a));
  }
}
