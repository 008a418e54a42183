package org.irbf.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.irbf.internal.outline.Vector2;
import org.jspecify.annotations.Nullable;

/**
 * Values between scattered nodes: the quartic that passes through the nearest node, and fits its
 * neighbours by weighted least squares. This is for probes, pictures and first guesses, so it runs
 * on the host.
 */
public final class ScatteredValues {
  private static final int DEGREE = 4;
  private static final int FEWEST_NODES = 35;

  /** A patch is doubled up to this size while its nodes lie in too few rows for a quadratic. */
  private static final int MOST_NODES = 16 * FEWEST_NODES;

  /** The radius of a patch in node spacings, as it is at a corner. */
  private static final double SPACINGS = 6;

  /** A little over pi, so that a point of a curved wall counts as lying among the nodes. */
  private static final double WIDEST_VIEW = 1.15 * Math.PI;

  private final KdTree nodes;
  private final double[] values;
  private final @Nullable Patch[] patches;

  /** The fit to so many nodes round one, in a unit of length. */
  private record Patch(int count, double unit, LocalPolynomial.Fitted polynomial) {}

  /** Of a value at each node. The caller must not change the array afterwards. */
  public ScatteredValues(KdTree nodes, double[] values) {
    this.nodes = nodes;
    this.values = values;
    patches = new Patch[values.length];
  }

  /** The value at a point. It is extrapolated where the nodes do not {@link #surround} that. */
  public double at(Vector2 point) {
    return from(nearest(point, 1)[0], point);
  }

  /** How far a node's polynomial misses the next node. */
  public double misfit(int node) {
    int next = nodes.nextTo(node);
    return from(node, nodes.point(next)) - values[next];
  }

  /** Whether a point almost coincides with a node, or has nodes of its patch on every side. */
  public boolean surround(Vector2 point) {
    int node = nearest(point, 1)[0];
    double distance = point.minus(nodes.point(node)).length();
    if (distance == 0 || distance <= 0.1 * patch(node).unit()) {
      return true;
    }
    double[] bearings =
        Arrays.stream(nearest(nodes.point(node), patch(node).count()))
            .mapToObj(other -> nodes.point(other).minus(point))
            .mapToDouble(way -> Math.atan2(way.y(), way.x()))
            .sorted()
            .toArray();
    double view = bearings[0] + 2 * Math.PI - bearings[bearings.length - 1];
    for (int k = 1; k < bearings.length; k++) {
      view = Math.max(view, bearings[k] - bearings[k - 1]);
    }
    return view <= WIDEST_VIEW;
  }

  private int[] nearest(Vector2 point, int count) {
    return nodes.nearest(point.x(), point.y(), count);
  }

  private double from(int node, Vector2 point) {
    Vector2 offset = point.minus(nodes.point(node));
    if (offset.length() == 0) {
      return values[node];
    }
    Patch patch = patch(node);
    return values[node] + patch.polynomial().at(offset.times(1 / patch.unit()));
  }

  private synchronized Patch patch(int node) {
    Patch patch = patches[node];
    if (patch == null) {
      patch = fit(node, FEWEST_NODES);
      patches[node] = patch;
    }
    return patch;
  }

  private Patch fit(int node, int count) {
    Vector2 centre = nodes.point(node);
    int[] near = nearest(centre, count);
    double unit = nodes.point(near[near.length - 1]).minus(centre).length() / SPACINGS;
    List<LocalPolynomial.Datum> data = new ArrayList<>();
    for (int other : near) {
      Vector2 offset = nodes.point(other).minus(centre).times(1 / unit);
      double square = offset.dot(offset) / (SPACINGS * SPACINGS);
      data.add(new LocalPolynomial.Datum(offset, Math.pow(0.02 + square, -2.5)));
    }
    LocalPolynomial polynomial = new LocalPolynomial(DEGREE, data);
    if (!polynomial.isQuadratic() && count < Math.min(MOST_NODES, values.length)) {
      return fit(node, 2 * count);
    }
    double[] rises = Arrays.stream(near).mapToDouble(k -> values[k] - values[node]).toArray();
    return new Patch(count, unit, polynomial.fit(rises));
  }
}
