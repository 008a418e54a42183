package org.irbf.io.internal.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.geometry.Point;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.descriptor.model.Plot;

/** Curves in the plane of a domain. */
final class CurvePlot {
  private CurvePlot() {}

  /** Plots are square, so both axes span the longer side, and a circle stays round. */
  static Canvas draw(Rectangle box, List<Plot.CurveGroup> groups) {
    double half = Math.max(box.width(), box.height()) / 2;
    Point centre = box.centre();
    List<LinePlot.Series> series = new ArrayList<>();
    groups.forEach(group -> series.add(series(group.name(), group.curves())));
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
