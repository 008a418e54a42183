package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.irbf.geometry.Region;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Vector2;

/**
 * A place that scattered nodes should crowd at.
 *
 * @param size the length over which the data change there
 */
public record Spot(Vector2 point, double size) {
  /** A load is concentrated where a box of side s holds over so many times s / size of it. */
  private static final double CONCENTRATED = 2;

  /** Where an expression is narrow along a piece of a wall. */
  public static List<Spot> along(Piece piece, Expression expression) {
    Chart chart = new Chart.Wall(List.of(piece));
    List<Spot> spots = new ArrayList<>();
    for (Range range : narrows(expression, chart).stream().map(one -> one.cell().u()).toList()) {
      for (double share : new double[] {0.25, 0.75}) {
        double t = range.low() + share * range.width();
        spots.add(new Spot(piece.at(t), range.width() * piece.velocity(t).length() / 2));
      }
    }
    return spots;
  }

  private static List<NarrowSearch.Misfit> narrows(Expression expression, Chart chart) {
    List<NarrowSearch.Misfit> found = new ArrayList<>();
    if (!Parts.isPlain(expression)) {
      EdgeSearch search =
          new EdgeSearch(Datum.inside("", expression), expression, one -> one, chart);
      NarrowSearch.forEach(
          expression, one -> one, chart, search, (function, misfit) -> found.add(misfit));
    }
    return found;
  }

  /**
   * All over the places where a datum is narrow, and all along its thin layers.
   *
   * @param least the smallest size, which bounds their number
   */
  public static List<Spot> ofLayers(Region region, Expression datum, double least) {
    List<Spot> spots = new ArrayList<>();
    for (NarrowSearch.Misfit misfit : narrows(datum, Chart.inside(region))) {
      int direction = misfit.direction();
      Range across = misfit.cell().along(direction);
      Range along = misfit.cell().along(1 - direction);
      double size = Math.max(least, across.width() / 2);
      double middle = across.low() + across.width() / 2;
      for (double at = along.low(); at < along.high(); at += size) {
        spots.add(
            new Spot(direction == 0 ? new Vector2(middle, at) : new Vector2(at, middle), size));
      }
    }
    Features features = Features.of(region, List.of(Datum.inside("", datum)), Variation.NONE);
    for (Zones.Layer layer : Zones.of(features).thinLayers(region)) {
      double size = Math.max(least, layer.thickness());
      for (Zones.Border ray : layer.rays()) {
        // Each ray stands for the layer as far as halfway to the second nearest.
        double reach =
            layer.rays().stream()
                    .mapToDouble(other -> other.point().minus(ray.point()).length())
                    .sorted()
                    .skip(2)
                    .findFirst()
                    .orElse(0)
                / 2;
        Vector2 middle = ray.point().plus(ray.normal().times(layer.thickness() / 2));
        Vector2 step = new Vector2(-ray.normal().y(), ray.normal().x()).times(size);
        int count = (int) Math.round(reach / size);
        IntStream.rangeClosed(-count, count)
            .forEach(k -> spots.add(new Spot(middle.plus(step.times(k)), size)));
      }
    }
    return spots;
  }

  /** Where a force per unit volume is more concentrated than it would be along a line. */
  public static List<Spot> ofLoad(Outline outline, Expression load) {
    if (Parts.isPlain(load)) {
      return List.of();
    }
    List<Subdivision.Sample> rule = new Subdivision(outline, List.of(load)).ruleOverBox();
    Points points = Subdivision.points(rule);
    double[] values = points.values(load);
    List<Mass> masses = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      double area = Math.abs(rule.get(k).weight());
      if (Math.abs(values[k]) * area > 0 && outline.contains(points.x()[k], points.y()[k])) {
        masses.add(new Mass(points.get(k), Math.abs(values[k]) * area, area));
      }
    }
    List<Spot> spots = new ArrayList<>();
    double total = masses.stream().mapToDouble(Mass::amount).sum();
    gather(masses, CONCENTRATED * total / outline.size(), 1e-6 * outline.size(), spots);
    return spots;
  }

  private record Mass(Vector2 point, double amount, double area) {}

  /** Quarters a set of masses about its centroid, until a part is concentrated and even. */
  private static void gather(List<Mass> masses, double perLength, double least, List<Spot> spots) {
    double amount = masses.stream().mapToDouble(Mass::amount).sum();
    if (!(amount > perLength * least && Double.isFinite(amount))) {
      return;
    }
    Vector2 centre =
        masses.stream()
            .map(one -> one.point().times(one.amount() / amount))
            .reduce(new Vector2(0, 0), Vector2::plus);
    double variance = 0;
    for (Mass one : masses) {
      Vector2 offset = one.point().minus(centre);
      variance += (offset.dot(offset) + one.area() / 6) * one.amount() / amount;
    }
    // The side of the square that has this variance.
    double size = Math.sqrt(6 * variance);
    if (amount > perLength * size) {
      spots.add(new Spot(centre, size));
    }
    List<List<Mass>> quarters =
        List.copyOf(
            masses.stream()
                .collect(
                    Collectors.groupingBy(
                        one ->
                            (one.point().x() > centre.x() ? 1 : 0)
                                + (one.point().y() > centre.y() ? 2 : 0)))
                .values());
    double densest = masses.stream().mapToDouble(one -> one.amount() / one.area()).max().orElse(0);
    boolean even = amount > 0.3 * densest * size * size;
    if (!even && quarters.size() > 1 && densest * size > perLength) {
      quarters.forEach(quarter -> gather(quarter, perLength, least, spots));
    }
  }
}
