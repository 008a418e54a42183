package org.irbf.io.internal.plot;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.result.Field;
import org.irbf.result.Mesh;
import org.irbf.result.Solution;

/** A mesh moved by a magnified displacement, with its cells coloured by a field. */
final class DeformedPlot {
  static final String LEGEND = "The grey line is the shape at rest.";

  private static final int LONGER_SIDE = 1100;
  private static final int SHORTEST_SIDE = 180;

  /** The largest displacement is drawn as about this share of the body's size. */
  private static final double EXAGGERATION = 0.08;

  /** The share of a singular field's values that lies above the colour scale. */
  private static final double TAIL = 0.04;

  private static final Color UNDEFORMED = new Color(0x909090);
  private static final Color EDGE = new Color(0x38ffffff, true);

  private final Solution solution;
  private final double[] u;
  private final double[] v;

  DeformedPlot(Solution solution, Field alongX, Field alongY) {
    this.solution = solution;
    u = alongX.values();
    v = alongY.values();
  }

  /** The round factor by which displacements are drawn. */
  double magnification() {
    Rectangle box = solution.domain().bounds();
    double largest = Math.max(PostProcessor.largest(u), PostProcessor.largest(v));
    return largest > 0
        ? Scale.roundStep(EXAGGERATION * Math.hypot(box.width(), box.height()) / largest / 2)
        : 1;
  }

  Canvas draw(Field colour, String label) {
    double[] values = colour.values();
    double top = highest(values, colour.isSingular() ? TAIL : 0);
    return draw(magnification(), values, Scale.linear(label, 0, top));
  }

  /** A mechanism has jumps, so it is moved half as far, and its colours are always clipped. */
  Canvas drawAsMechanism(Field colour, String label) {
    double[] values = colour.values();
    return draw(magnification() / 2, values, Scale.linear(label, 0, highest(values, TAIL)));
  }

  private Canvas draw(double factor, double[] values, Scale colours) {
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

  /** The largest value once a share of the largest is left out. */
  private static double highest(double[] values, double omitted) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    double highest = sorted[sorted.length - 1 - (int) (omitted * sorted.length)];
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
