package org.irbf.io.internal.plot;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;
import org.irbf.result.Table;

/**
 * The pictures that only a solid has: its deformed shape, and its load against its displacement.
 */
final class SolidFigures {
  /** The fields that these pictures make needless. */
  static final List<String> SHOWN = List.of("u", "v", "displacement", "stress_zz");

  private static final int LONGER_SIDE = 1100;
  private static final int SHORTEST_SIDE = 180;

  /** The largest displacement is drawn as about this share of the body's size. */
  private static final double EXAGGERATION = 0.08;

  private static final Color UNDEFORMED = new Color(0x909090);
  private static final Color EDGE = new Color(0x38ffffff, true);

  private SolidFigures() {}

  static List<Figure> of(Solution solution) {
    List<Figure> figures = new ArrayList<>();
    if (solution.path().names().contains("mean_displacement") && solution.path().size() > 1) {
      figures.add(
          new Figure(
              "load-displacement",
              "The total load against the mean displacement along it.",
              () -> curve(solution.path())));
    }
    double factor = exaggeration(solution);
    figures.add(
        new Figure(
            "deformed",
            "The deformed shape, with displacements times "
                + Numbers.rounded(factor, 3)
                + ", coloured by von Mises's stress. The grey line is the shape at rest.",
            () ->
                deformed(
                    solution,
                    factor,
                    "von_mises",
                    "von Mises",
                    solution.field("von_mises").isSingular())));
    return figures;
  }

  /** Of a limit analysis. Dissipation is unbounded at the centre of a fan. */
  static Figure mechanism(Solution solution) {
    return new Figure(
        "mechanism",
        "The mechanism of collapse, coloured by its dissipation. The grey line is the shape at"
            + " rest.",
        () -> deformed(solution, exaggeration(solution) / 2, "dissipation", "dissipation", true));
  }

  private static double exaggeration(Solution solution) {
    Rectangle box = solution.domain().bounds();
    double largest =
        Math.max(
            PostProcessor.largest(solution.field("u").values()),
            PostProcessor.largest(solution.field("v").values()));
    return largest > 0
        ? Scale.roundStep(EXAGGERATION * Math.hypot(box.width(), box.height()) / largest / 2)
        : 1;
  }

  private static Canvas curve(Table path) {
    double[] x = path.column("mean_displacement");
    double[] y = path.column("total_load");
    return LinePlot.draw(
        List.of(
            new LinePlot(
                Scale.around("mean displacement", false, List.of(x)),
                Scale.around("total load", false, List.of(y)),
                List.of(new LinePlot.Series("", x, y, x.length < 100)))));
  }

  private static Canvas deformed(
      Solution solution, double factor, String field, String label, boolean singular) {
    double[] u = solution.field("u").values();
    double[] v = solution.field("v").values();
    Mesh mesh = solution.mesh().orElseThrow();
    double[] x = mesh.x();
    double[] y = mesh.y();
    Arrays.setAll(x, node -> x[node] + factor * u[node]);
    Arrays.setAll(y, node -> y[node] + factor * v[node]);
    Scale across = Scale.around("x", false, List.of(x, mesh.x()));
    Scale up = Scale.around("y", false, List.of(y, mesh.y()));
    double perUnit =
        LONGER_SIDE / Math.max(across.high() - across.low(), 1.2 * (up.high() - up.low()));
    across = atLeast(across, SHORTEST_SIDE / perUnit);
    up = atLeast(up, SHORTEST_SIDE / perUnit);
    Canvas.Frame frame =
        new Canvas.Frame(
            130,
            60,
            (int) (perUnit * (across.high() - across.low())),
            (int) (perUnit * (up.high() - up.low())));
    Canvas canvas = new Canvas(frame.width() + 370, frame.height() + 165);
    double[] values = solution.field(field).values();
    Scale colours = Scale.linear(label, 0, highest(values, singular));
    for (int index = 0; index < mesh.cellCount(); index++) {
      int[] cell = mesh.cell(index);
      Path2D path =
          polygon(
              Arrays.stream(cell).mapToObj(node -> new Vector2(x[node], y[node])),
              frame,
              across,
              up);
      double mean =
          Arrays.stream(cell)
              .mapToDouble(node -> values[node])
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      Color colour = new Color(ColourMap.at(Math.min(1, colours.share(mean))));
      canvas.draw(path, colour, 0);
      if (mesh.cellCount() < 10_000) {
        canvas.draw(path, EDGE, 1);
      }
    }
    for (Loop loop : ((Region) solution.domain()).outline().loops()) {
      canvas.draw(
          polygon(loop.polyline().stream().map(Place::point), frame, across, up), UNDEFORMED, 3);
    }
    canvas.axes(frame, across, up, false);
    canvas.colourBar(
        new Canvas.Frame(frame.right() + 45, frame.top(), 34, frame.height()), colours);
    return canvas;
  }

  private static Scale atLeast(Scale scale, double span) {
    double margin = Math.max(0, span - (scale.high() - scale.low())) / 2;
    return Scale.linear(scale.label(), scale.low() - margin, scale.high() + margin);
  }

  /** Without the tail of a singular stress, which would leave the rest one colour. */
  private static double highest(double[] values, boolean singular) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    double highest = sorted[sorted.length - 1 - (singular ? sorted.length / 25 : 0)];
    return highest > 0 ? highest : 1;
  }

  private static Path2D polygon(
      Stream<Vector2> corners, Canvas.Frame frame, Scale across, Scale up) {
    Path2D path = new Path2D.Double();
    for (Vector2 corner : corners.toList()) {
      if (path.getCurrentPoint() == null) {
        path.moveTo(frame.x(across, corner.x()), frame.y(up, corner.y()));
      } else {
        path.lineTo(frame.x(across, corner.x()), frame.y(up, corner.y()));
      }
    }
    path.closePath();
    return path;
  }
}
