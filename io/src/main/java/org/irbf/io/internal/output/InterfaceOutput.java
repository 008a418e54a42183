package org.irbf.io.internal.output;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.text.Numbers;
import org.irbf.io.internal.plot.Animation;
import org.irbf.io.internal.plot.Canvas;
import org.irbf.io.internal.plot.Figure;
import org.irbf.io.internal.plot.Figures;
import org.irbf.io.internal.plot.LinePlot;
import org.irbf.io.internal.plot.Scale;
import org.irbf.levelset.Contour;
import org.irbf.levelset.LevelSetSolution;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/** The contours of a carried interface, as a table and as pictures. */
final class InterfaceOutput {
  private static final int MOST_SHOWN = 5;

  private InterfaceOutput() {}

  static Extras of(Solution solution) {
    List<Contour> contours = ((LevelSetSolution) solution).contours();
    if (contours.isEmpty()) {
      return Extras.NONE;
    }
    List<double[]> rows = new ArrayList<>();
    Map<Double, Contour> byTime = new HashMap<>();
    for (Contour contour : contours) {
      byTime.put(contour.time(), contour);
      for (int curve = 0; curve < contour.curves().size(); curve++) {
        for (Point point : contour.curves().get(curve)) {
          rows.add(new double[] {contour.time(), curve + 1, point.x(), point.y()});
        }
      }
    }
    List<Contour> shown = Figures.evenly(contours, MOST_SHOWN);
    Rectangle box = solution.domain().bounds();
    return new Extras(
        List.of(new Figure("interface", "The interface at several times.", () -> draw(box, shown))),
        Map.of("contours.csv", Extras.csv(new Table(List.of("t", "curve", "x", "y"), rows))),
        Optional.of(
            new Animation(
                solution,
                frame -> draw(box, List.of(Objects.requireNonNull(byTime.get(frame.time())))))));
  }

  /** Plots are square, so both axes span the longer side, and a circle stays round. */
  private static Canvas draw(Rectangle box, List<Contour> contours) {
    double half = Math.max(box.width(), box.height()) / 2;
    Point centre = box.centre();
    List<LinePlot.Series> series = new ArrayList<>();
    contours.forEach(
        contour ->
            series.add(series("t = " + Numbers.rounded(contour.time(), 4), contour.curves())));
    if (box.width() != box.height()) {
      Point corner = new Point(box.left(), box.bottom());
      series.add(
          series(
              "walls",
              List.of(
                  List.of(
                      corner,
                      new Point(box.right(), box.bottom()),
                      new Point(box.right(), box.top()),
                      new Point(box.left(), box.top()),
                      corner))));
    }
    return LinePlot.draw(
        List.of(
            new LinePlot(
                Scale.linear("x", centre.x() - half, centre.x() + half),
                Scale.linear("y", centre.y() - half, centre.y() + half),
                series)));
  }

  private static LinePlot.Series series(String name, List<List<Point>> curves) {
    List<Point> points =
        curves.stream()
            .flatMap(
                curve ->
                    Stream.concat(curve.stream(), Stream.of(new Point(Double.NaN, Double.NaN))))
            .toList();
    return new LinePlot.Series(
        name,
        points.stream().mapToDouble(Point::x).toArray(),
        points.stream().mapToDouble(Point::y).toArray(),
        false);
  }
}
