package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;

/**
 * Cuts triangles into smaller ones, on each of which some expressions in x and y are smooth and
 * broad. Straight edges are followed exactly, and curved ones by short chords.
 */
public final class Subdivision {
  private static final GaussRule RULE = new GaussRule(3);

  /** A level counts as linear where it bends by less than this share of its variation. */
  private static final double STRAIGHT = 2e-3;

  private static final int MOST_HALVINGS = 8;

  /** The triangles across a narrow cell. */
  private static final int PARTS = 6;

  /** The cells each way of the rule for the whole box. */
  private static final int CELLS = 31;

  private final Chart.Inside chart;
  private final List<Sampler> levels = new ArrayList<>();
  private final List<NarrowSearch.Misfit> narrows = new ArrayList<>();

  /** Its area is positive if its vertices run anticlockwise. */
  public record Triangle(Vector2 a, Vector2 b, Vector2 c) {
    private List<Vector2> vertices() {
      return List.of(a, b, c);
    }
  }

  /**
   * A quadrature point.
   *
   * @param weight the area that it stands for
   */
  public record Sample(Vector2 point, double weight) {}

  /** For expressions within an outline. */
  public Subdivision(Outline outline, List<Expression> expressions) {
    chart = Chart.inside(outline);
    List<Expression> switches = new ArrayList<>();
    for (Expression expression : Parts.distinct(expressions)) {
      if (!Parts.isPlain(expression)) {
        EdgeSearch search =
            new EdgeSearch(Datum.inside("", expression), expression, one -> one, chart);
        Switch.in(expression).forEach(one -> switches.add(one.level()));
        NarrowSearch.forEach(
            expression, one -> one, chart, search, (function, misfit) -> narrows.add(misfit));
      }
    }
    Parts.distinct(switches).stream()
        .filter(level -> !ExpressionSampler.isOpaque(level))
        .forEach(level -> levels.add(new ExpressionSampler(level, chart)));
  }

  /** The parts of a triangle: itself alone, if the expressions are smooth and broad on it. */
  public List<Triangle> parts(Triangle whole) {
    List<Triangle> parts = new ArrayList<>();
    cutAtNarrows(whole.vertices(), narrows, parts);
    return parts;
  }

  /** Nine Gauss points in each part of a triangle. */
  public List<Sample> rule(Triangle whole) {
    List<Sample> samples = new ArrayList<>();
    for (Triangle part : parts(whole)) {
      Vector2 side = part.c().minus(part.b());
      for (int i = 0; i < RULE.size(); i++) {
        Vector2 ray = part.b().plus(side.times(RULE.point(i, 0, 1))).minus(part.a());
        for (int j = 0; j < RULE.size(); j++) {
          double share = RULE.point(j, 0, 1);
          samples.add(
              new Sample(
                  part.a().plus(ray.times(share)),
                  RULE.weight(i, 0, 1) * RULE.weight(j, 0, 1) * share * ray.cross(side)));
        }
      }
    }
    return samples;
  }

  /** The rule for the box round the outline. */
  public List<Sample> ruleOverBox() {
    Lattice lines = chart.box().evenly(CELLS + 1, CELLS + 1);
    List<Sample> samples = new ArrayList<>();
    for (int k = 0; k < CELLS * CELLS; k++) {
      Vector2 low = new Vector2(lines.x()[k % CELLS], lines.y()[k / CELLS]);
      Vector2 high = new Vector2(lines.x()[k % CELLS + 1], lines.y()[k / CELLS + 1]);
      samples.addAll(rule(new Triangle(low, new Vector2(high.x(), low.y()), high)));
      samples.addAll(rule(new Triangle(low, high, new Vector2(low.x(), high.y()))));
    }
    return samples;
  }

  /** The points of a rule. */
  public static Points points(List<Sample> rule) {
    return Points.of(rule.stream().map(Sample::point).toList());
  }

  /** Halves a convex polygon until it is small beside every narrow cell that it comes near. */
  private void cutAtNarrows(
      List<Vector2> polygon, List<NarrowSearch.Misfit> candidates, List<Triangle> parts) {
    ChartBox box = around(polygon);
    List<NarrowSearch.Misfit> near =
        candidates.stream().filter(misfit -> isCoarse(box, misfit)).toList();
    if (near.isEmpty()) {
      fan(polygon).forEach(triangle -> cutAtLevels(triangle, 0, 0, parts));
      return;
    }
    int direction = near.get(0).direction();
    double middle = box.along(direction).low() + box.along(direction).width() / 2;
    double[] offsets = polygon.stream().mapToDouble(at -> at.along(direction) - middle).toArray();
    halves(polygon, offsets).forEach(half -> cutAtNarrows(half, near, parts));
  }

  private static boolean isCoarse(ChartBox box, NarrowSearch.Misfit misfit) {
    int direction = misfit.direction();
    Range across = misfit.cell().along(direction);
    return box.along(direction).width() > across.width() / PARTS
        && overlap(box.along(direction), across.padded(across.width() / 4))
        && overlap(box.along(1 - direction), misfit.cell().along(1 - direction));
  }

  private static boolean overlap(Range one, Range other) {
    return one.low() <= other.high() && other.low() <= one.high();
  }

  /** Cuts along the zeros of the levels from an index on. The innermost level comes first. */
  private void cutAtLevels(Triangle triangle, int index, int halvings, List<Triangle> parts) {
    List<Vector2> corners = triangle.vertices();
    ChartBox box = around(corners);
    int next = index;
    while (next < levels.size() && !levels.get(next).range(box).holds(0)) {
      next++;
    }
    if (next == levels.size()) {
      parts.add(triangle);
      return;
    }
    List<Vector2> points = new ArrayList<>(corners);
    IntStream.range(0, 3)
        .forEach(k -> points.add(corners.get(k).plus(corners.get((k + 1) % 3)).times(0.5)));
    Points at = Points.of(points);
    double[] values = levels.get(next).values(at.x(), at.y());
    double[] bends = new double[3];
    Arrays.setAll(bends, k -> values[3 + k] - (values[k] + values[(k + 1) % 3]) / 2);
    double tolerated = STRAIGHT * Range.of(values).width() + 1e-13 * Range.of(values).magnitude();
    if (Range.of(bends).magnitude() > tolerated && halvings < MOST_HALVINGS) {
      for (int k = 0; k < 3; k++) {
        Triangle corner =
            new Triangle(points.get(k), points.get(3 + k), points.get(3 + (k + 2) % 3));
        cutAtLevels(corner, next, halvings + 1, parts);
      }
      cutAtLevels(
          new Triangle(points.get(3), points.get(4), points.get(5)), next, halvings + 1, parts);
      return;
    }
    // With the mean bend added, chords fall as often outside a curve as inside it.
    double shift = Arrays.stream(bends).sum() / 3;
    for (List<Vector2> half :
        halves(corners, Arrays.stream(values, 0, 3).map(value -> value + shift).toArray())) {
      for (Triangle part : fan(half)) {
        cutAtLevels(part, next + 1, halvings, parts);
      }
    }
  }

  /** The one or two parts of a convex polygon, beside the zero of a linear function's values. */
  private static List<List<Vector2>> halves(List<Vector2> polygon, double[] values) {
    Range range = Range.of(values);
    double slack = 1e-12 * range.width();
    if (!(range.low() < -slack && range.high() > slack)) {
      return List.of(polygon);
    }
    List<List<Vector2>> halves = List.of(new ArrayList<>(), new ArrayList<>());
    for (int k = 0; k < values.length; k++) {
      int next = (k + 1) % values.length;
      halves.get(values[k] > 0 ? 0 : 1).add(polygon.get(k));
      if ((values[k] > 0) != (values[next] > 0)) {
        Vector2 side = polygon.get(next).minus(polygon.get(k));
        Vector2 zero = polygon.get(k).plus(side.times(values[k] / (values[k] - values[next])));
        halves.forEach(half -> half.add(zero));
      }
    }
    return halves;
  }

  private static List<Triangle> fan(List<Vector2> polygon) {
    return IntStream.range(2, polygon.size())
        .mapToObj(k -> new Triangle(polygon.get(0), polygon.get(k - 1), polygon.get(k)))
        .toList();
  }

  private static ChartBox around(List<Vector2> polygon) {
    Points points = Points.of(polygon);
    return new ChartBox(Range.of(points.x()), Range.of(points.y()));
  }
}
