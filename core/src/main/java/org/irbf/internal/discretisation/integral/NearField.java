package org.irbf.internal.discretisation.integral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Indices;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Program;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.outline.Vector2;

/**
 * Singular and nearly singular integrals. On a panel a density is the polynomial through its Gauss
 * points, so the integral of a kernel times each Lagrange polynomial takes the place of that
 * point's entry. A panel near the target is halved until each part is farther away than it is long;
 * one that ends at the target gets a rule graded towards that end.
 */
final class NearField {
  /** Beyond so many lengths from a panel's middle, its own rule is good to about 1e-10. */
  private static final double FAR = 2.5;

  private static final GaussRule FINE = new GaussRule(10);
  private static final GaussRule GRADED = new GaussRule(20);
  private static final int GRADING = 4;
  private static final int DEEPEST = 45;
  private static final int ORDER = Boundary.RULE.size();

  /** The Gauss points as shares of a panel, and the factors that make their polynomials 1 there. */
  private static final double[] SHARES =
      IntStream.range(0, ORDER).mapToDouble(k -> Boundary.RULE.point(k, 0, 1)).toArray();

  private static final double[] FACTORS =
      IntStream.range(0, ORDER).mapToDouble(k -> 1 / productWithout(k, SHARES[k])).toArray();

  private final Boundary boundary;
  private final List<Pair> pairs = new ArrayList<>();

  /**
   * The wall's point relative to the target, its normal, its weight, and its share of the panel.
   */
  private final double[][] samples = new double[6][256];

  private int count;

  /**
   * A panel and a target.
   *
   * @param entry where the panel's first entry is in a matrix
   * @param end the sample after its last
   * @param touch 0 or 1 if the target is that end of the panel, and otherwise NaN
   */
  private record Pair(int entry, int end, double touch) {}

  NearField(Boundary boundary) {
    this.boundary = boundary;
  }

  /** Finds the panels near the target of a column; node is its number if it is a node. */
  void add(Vector2 target, int column, int node) {
    List<Boundary.Panel> panels = boundary.panels();
    for (int k = 0; k < panels.size(); k++) {
      Boundary.Panel panel = panels.get(k);
      double dx = panel.middle().x() - target.x();
      double dy = panel.middle().y() - target.y();
      if (dx * dx + dy * dy < FAR * FAR * panel.length() * panel.length()) {
        double touch = panel.startNode() == node ? 0 : panel.endNode() == node ? 1 : Double.NaN;
        if (Double.isNaN(touch)) {
          halve(panel, target, 0, 1, 0);
        } else {
          grade(panel, touch);
        }
        pairs.add(new Pair((column * panels.size() + k) * ORDER, count, touch));
      }
    }
  }

  private void halve(Boundary.Panel panel, Vector2 target, double from, double to, int depth) {
    double middle = (from + to) / 2;
    double span = panel.to() - panel.from();
    double t = panel.from() + span * middle;
    double length = panel.piece().velocity(t).length() * span * (to - from);
    if (depth < DEEPEST && panel.piece().at(t).minus(target).length() < length) {
      halve(panel, target, from, middle, depth + 1);
      halve(panel, target, middle, to, depth + 1);
      return;
    }
    for (int k = 0; k < FINE.size(); k++) {
      double share = FINE.point(k, from, to);
      Vector2 offset = panel.piece().at(panel.from() + span * share).minus(target);
      sample(panel, share, FINE.weight(k, from, to), offset);
    }
  }

  /**
   * The offset from the target is the integral of the velocity: as a difference of two points it
   * would lose the digits that the double layer's kernel depends on.
   */
  private void grade(Boundary.Panel panel, double touch) {
    double span = panel.to() - panel.from();
    double start = panel.from() + span * touch;
    GaussRule rule = GaussRule.SIX_POINTS;
    for (int k = 0; k < GRADED.size(); k++) {
      double root = GRADED.point(k, 0, 1);
      double away = Math.pow(root, GRADING);
      double step = (1 - 2 * touch) * away;
      Vector2 offset = new Vector2(0, 0);
      for (int j = 0; j < rule.size(); j++) {
        Vector2 velocity = panel.piece().velocity(start + rule.point(j, 0, span * step));
        offset = offset.plus(velocity.times(rule.weight(j, 0, span * step)));
      }
      sample(panel, touch + step, GRADED.weight(k, 0, 1) * GRADING * away / root, offset);
    }
  }

  private void sample(Boundary.Panel panel, double share, double weight, Vector2 offset) {
    if (count == samples[0].length) {
      Arrays.setAll(samples, k -> Arrays.copyOf(samples[k], 2 * count));
    }
    double span = panel.to() - panel.from();
    Vector2 velocity = panel.piece().velocity(panel.from() + span * share);
    double speed = velocity.length();
    samples[0][count] = offset.x();
    samples[1][count] = offset.y();
    samples[2][count] = velocity.y() / speed;
    samples[3][count] = -velocity.x() / speed;
    samples[4][count] = weight * span * speed;
    samples[5][count++] = share;
  }

  /** Replaces the near entries of a program's matrices; those marked free get the free term. */
  void correct(Device device, Program program, boolean[] free, List<Matrix> matrices) {
    if (pairs.isEmpty()) {
      return;
    }
    try (Arena arena = new Arena(device)) {
      List<Matrix> inputs = new ArrayList<>();
      for (int k = 0; k < 5; k++) {
        inputs.add(arena.vector(Arrays.copyOf(samples[k], count)));
      }
      inputs.addAll(Collections.nCopies(2, arena.vector(count)));
      List<Matrix> outputs = matrices.stream().map(matrix -> arena.vector(count)).toList();
      device.evaluate(program, new double[0], inputs, outputs);
      double[][] entries = moments(outputs.stream().map(device::download).toList(), free);
      int[] places = new int[pairs.size() * ORDER];
      Arrays.setAll(places, k -> pairs.get(k / ORDER).entry() + k % ORDER);
      Indices indices = arena.indices(places);
      for (int k = 0; k < entries.length; k++) {
        device.scatter(arena.vector(entries[k]), indices, matrices.get(k).asVector());
      }
    }
  }

  private double[][] moments(List<double[]> kernels, boolean[] free) {
    double[][] entries = new double[kernels.size()][pairs.size() * ORDER];
    double[] lagrange = new double[count];
    for (int j = 0; j < ORDER; j++) {
      lagrange(j, samples[5], lagrange);
      for (int k = 0; k < entries.length; k++) {
        integrate(j, lagrange, kernels.get(k), free[k], entries[k]);
      }
    }
    return entries;
  }

  private void integrate(
      int j, double[] lagrange, double[] kernel, boolean free, double[] entries) {
    int sample = 0;
    for (int index = 0; index < pairs.size(); index++) {
      Pair pair = pairs.get(index);
      // Each of a node's two panels carries half of the free term.
      double sum =
          free && !Double.isNaN(pair.touch())
              ? -0.25 * FACTORS[j] * productWithout(j, pair.touch())
              : 0;
      for (; sample < pair.end(); sample++) {
        sum += kernel[sample] * lagrange[sample];
      }
      entries[index * ORDER + j] = sum;
    }
  }

  private static void lagrange(int j, double[] shares, double[] values) {
    for (int sample = 0; sample < values.length; sample++) {
      values[sample] = FACTORS[j] * productWithout(j, shares[sample]);
    }
  }

  private static double productWithout(int j, double share) {
    double product = 1;
    for (int k = 0; k < ORDER; k++) {
      product *= k == j ? 1 : share - SHARES[k];
    }
    return product;
  }
}
