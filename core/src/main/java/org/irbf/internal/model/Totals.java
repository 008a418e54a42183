package org.irbf.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.feature.Panels;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.RunningIntegral;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/** Integrals over a region and over its walls. */
public final class Totals {
  private static final GaussRule RULE = new GaussRule(4);
  private static final int POINTS = 256;

  private Totals() {}

  /** Of an expression in x and y, over the region, however narrow or abrupt it is. */
  public static double inside(Outline outline, Expression expression) {
    return inside(outline, expression, expression);
  }

  /**
   * The mean magnitude of an expression in the region, to about four digits. The curves on which it
   * changes sign are not traced, which would cost far more than a scale is worth.
   */
  public static double meanMagnitude(Outline outline, Expression expression) {
    return inside(outline, expression.apply(Operation.ABS), expression) / outline.area();
  }

  /** The same on a wall. */
  public static double meanMagnitude(Outline outline, String wall, Expression expression) {
    return along(outline, wall, expression.apply(Operation.ABS))
        / along(outline, wall, Expression.of(1));
  }

  /** On panels that follow the features of some data. */
  private static double inside(Outline outline, Expression expression, Expression data) {
    if (expression instanceof Constant constant) {
      return constant.value() * outline.area();
    }
    PointFunction function = new PointFunction(expression);
    Panels panels = Panels.inside(outline, data);
    Lattice even = evenly(outline, POINTS);
    Lattice cells =
        new Lattice(
            DoubleStream.concat(Arrays.stream(even.x()), panels.cuts(0)).toArray(),
            DoubleStream.concat(Arrays.stream(even.y()), panels.cuts(1)).toArray());
    return sum(
        rows(outline, cells, panels.turns(), panels::cutsAt),
        (x, y) -> function.at(x, new Lattice(x, y).allY()));
  }

  /**
   * Of a function that is sampled on lattices, with about so many Gauss points across the region.
   */
  public static double inside(Outline outline, BinaryOperator<double[]> function, int points) {
    return sum(rows(outline, evenly(outline, points)), function);
  }

  private static Lattice evenly(Outline outline, int points) {
    Vector2 low = outline.outer().low();
    Vector2 high = outline.outer().high();
    int lines = 2 + points / RULE.size();
    return new Lattice(
        Lattice.between(low.x(), high.x(), lines), Lattice.between(low.y(), high.y(), lines));
  }

  private static double sum(List<Row> rows, BinaryOperator<double[]> function) {
    double sum = 0;
    for (Row row : rows) {
      sum +=
          new Stencil(0, row.weights())
              .apply(function.apply(row.x(), new double[] {row.y()}), 0, 1);
    }
    return sum;
  }

  /** Gauss points at one height, with their weights. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  public record Row(double[] x, double y, double[] weights) {}

  /**
   * The rule for a function that is smooth within the cells of a lattice. The region is cut into
   * strips at the heights where its outline turns or has a corner. In each, y runs as a cosine,
   * which smooths out the square root by which the width grows at a rounded end.
   */
  public static List<Row> rows(Outline outline, Lattice cells) {
    return rows(outline, cells, DoubleStream.empty(), y -> DoubleStream.empty());
  }

  /** The same, with further strips, and further cuts in x at each height. */
  private static List<Row> rows(
      Outline outline, Lattice cells, DoubleStream turns, DoubleFunction<DoubleStream> cuts) {
    double[] heights =
        DoubleStream.concat(Arrays.stream(heights(outline)), turns).sorted().toArray();
    List<Row> rows = new ArrayList<>();
    for (int strip = 1; strip < heights.length; strip++) {
      double half = (heights[strip] - heights[strip - 1]) / 2;
      double middle = heights[strip] - half;
      double[] angles =
          panels(
              0,
              Math.PI,
              DoubleStream.concat(
                  DoubleStream.of(1, Math.PI - 1),
                  Arrays.stream(cells.y()).map(y -> Math.acos((middle - y) / half))));
      for (int k = 0; k < RULE.size() * (angles.length - 1) && half > outline.slack(); k++) {
        double angle = point(angles, k);
        rows.addAll(
            rowsAt(
                outline,
                cells,
                cuts,
                middle - half * Math.cos(angle),
                weight(angles, k) * half * Math.sin(angle)));
      }
    }
    return rows;
  }

  /** The ends of an interval, with those of some cuts that lie between them. */
  private static double[] panels(double from, double to, DoubleStream cuts) {
    return DoubleStream.concat(
            DoubleStream.of(from, to), cuts.filter(cut -> cut > from && cut < to))
        .sorted()
        .toArray();
  }

  private static double point(double[] panels, int k) {
    return RULE.point(k % RULE.size(), panels[k / RULE.size()], panels[k / RULE.size() + 1]);
  }

  private static double weight(double[] panels, int k) {
    return RULE.weight(k % RULE.size(), panels[k / RULE.size()], panels[k / RULE.size() + 1]);
  }

  private static double[] heights(Outline outline) {
    DoubleStream.Builder heights = DoubleStream.builder();
    for (Loop loop : outline.loops()) {
      double[] y = loop.polyline().stream().mapToDouble(place -> place.point().y()).toArray();
      for (int k = 0; k < y.length; k++) {
        if ((y[k] - y[(k + y.length - 1) % y.length]) * (y[(k + 1) % y.length] - y[k]) <= 0) {
          heights.add(y[k]);
        }
      }
    }
    outline.joints().stream()
        .filter(Joint::isCorner)
        .forEach(corner -> heights.add(corner.point().y()));
    return heights.build().distinct().sorted().toArray();
  }

  private static List<Row> rowsAt(
      Outline outline, Lattice cells, DoubleFunction<DoubleStream> cuts, double y, double height) {
    List<Place> ends = outline.crossings(1, y);
    List<Row> rows = new ArrayList<>();
    for (int end = 0; end < ends.size(); end += 2) {
      double[] panels =
          panels(
              ends.get(end).point().x(),
              ends.get(end + 1).point().x(),
              DoubleStream.concat(Arrays.stream(cells.x()), cuts.apply(y)));
      Row row =
          new Row(
              new double[RULE.size() * (panels.length - 1)],
              y,
              new double[RULE.size() * (panels.length - 1)]);
      Arrays.setAll(row.x(), k -> point(panels, k));
      Arrays.setAll(row.weights(), k -> height * weight(panels, k));
      rows.add(row);
    }
    return rows;
  }

  /** Over a wall. */
  public static double along(Outline outline, String wall, Expression expression) {
    PointFunction function = new PointFunction(expression);
    double sum = 0;
    for (Loop loop : outline.loops()) {
      for (Piece piece : loop.pieces()) {
        if (piece.wall().equals(wall)) {
          sum +=
              expression instanceof Constant constant
                  ? constant.value() * loop.length(piece)
                  : new RunningIntegral(
                          t ->
                              function.at(piece.at(t).x(), piece.at(t).y())
                                  * piece.velocity(t).length(),
                          0,
                          1,
                          Panels.along(piece, expression))
                      .total();
        }
      }
    }
    return sum;
  }
}
