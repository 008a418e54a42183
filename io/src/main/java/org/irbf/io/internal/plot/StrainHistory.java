package org.irbf.io.internal.plot;

import java.util.List;
import java.util.stream.IntStream;
import org.irbf.geometry.Interval;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Field;
import org.irbf.result.Frame;
import org.irbf.result.Solution;

/** The strain along a bar at several times, beside its velocity. */
final class StrainHistory {
  private static final int CURVES = 5;

  private StrainHistory() {}

  /** None unless the solution has those fields on an interval, and frames of them. */
  static List<Figure> of(Solution solution) {
    return solution.domain() instanceof Interval
            && solution.fields().stream()
                .map(Field::name)
                .toList()
                .containsAll(List.of("strain", "v"))
            && solution.frames().size() > 1
        ? List.of(
            new Figure(
                "strain-history",
                "The strain and the velocity along the bar, at several times.",
                () -> LinePlot.draw(List.of(plot(solution, "strain"), plot(solution, "v")))))
        : List.of();
  }

  private static LinePlot plot(Solution solution, String name) {
    List<Frame> frames = solution.frames();
    double[] x = solution.mesh().orElseThrow().x();
    int field = frames.get(0).fields().stream().map(Field::name).toList().indexOf(name);
    List<LinePlot.Series> series =
        IntStream.rangeClosed(1, CURVES)
            .map(k -> Math.max(1, k * (frames.size() - 1) / CURVES))
            .distinct()
            .mapToObj(frames::get)
            .map(
                frame ->
                    new LinePlot.Series(
                        "t = " + Numbers.rounded(frame.time(), 3),
                        x,
                        frame.fields().get(field).values(),
                        false))
            .toList();
    return new LinePlot(
        Scale.linear("x", x[0], x[x.length - 1]),
        Scale.around(name, false, series.stream().map(LinePlot.Series::y).toList()),
        series);
  }
}
