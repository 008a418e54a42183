package org.irbf.io.internal.plot;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * A box in perspective, with its front half cut away. The back half is solid; of the front half
 * there remain the left wall, the floor and some streamlines. Nothing hides the streamlines, so the
 * picture is painted in one pass, without a depth buffer.
 */
final class Cutaway {
  private static final double CUT = 0.5;
  private static final Color STREAMLINE = new Color(0xff7f50);
  private static final Canvas.Frame ROOM = new Canvas.Frame(150, 60, 1100, 780);

  private static final List<Face> FACES =
      List.of(
          new Face(0, 0, CUT, 1),
          new Face(1, 0, CUT, 1),
          new Face(2, CUT, 0, 1),
          new Face(1, 1, 0, CUT),
          new Face(0, 1, 0, CUT));

  private final Volume extent;
  private final BiFunction<Integer, Double, Section> sections;
  private final Shading shading;
  private final Camera camera;

  /** The part of a plane across an axis that lies between two shares of z. */
  private record Face(int normal, double share, double fromZ, double toZ) {
    List<double[]> corners() {
      return Stream.of(new int[] {0, 0}, new int[] {1, 0}, new int[] {1, 1}, new int[] {0, 1})
          .map(
              corner -> {
                double[] point = new double[3];
                point[Section.horizontal(normal)] = corner[0];
                point[Section.vertical(normal)] = corner[1];
                point[2] = fromZ + (toZ - fromZ) * point[2];
                point[normal] = share;
                return point;
              })
          .toList();
    }
  }

  /**
   * Of the box that a volume fills.
   *
   * @param sections gives the colouring field on the plane across an axis, at a share of it
   */
  Cutaway(Volume extent, BiFunction<Integer, Double, Section> sections, Shading shading) {
    this.extent = extent;
    this.sections = sections;
    this.shading = shading;
    double[] lengths = new double[3];
    Arrays.setAll(lengths, axis -> extent.high(axis) - extent.low(axis));
    camera = new Camera(lengths, ROOM);
  }

  /** With the streamlines of a velocity, unless it has no components. */
  Canvas draw(List<Volume> velocity) {
    Canvas.Frame frame = camera.frame();
    Canvas canvas = new Canvas(frame.right() + 340, frame.bottom() + 110);
    Path2D edges = new Path2D.Double();
    for (Face face : FACES) {
      List<double[]> corners = face.corners().stream().map(camera::pixel).toList();
      paint(face, corners, canvas);
      addLine(corners, edges);
      edges.closePath();
    }
    canvas.draw(edges, Canvas.INK, 2.5f);
    if (!velocity.isEmpty()) {
      drawStreamlines(velocity, canvas);
    }
    Path2D missing = new Path2D.Double();
    addLine(List.of(camera.pixel(0, 1, 1), camera.pixel(1, 1, 1), camera.pixel(1, 0, 1)), missing);
    addLine(List.of(camera.pixel(1, 1, 1), camera.pixel(1, 1, CUT)), missing);
    canvas.draw(missing, Color.GRAY, 1.5f);
    drawAxis(0, new double[] {0, 0, 1}, new double[] {-0.3, 0.95}, canvas);
    drawAxis(1, new double[] {0, 0, 1}, new double[] {-1, 0}, canvas);
    drawAxis(2, new double[] {1, 0, 0}, new double[] {0.85, 0.5}, canvas);
    canvas.colourBar(
        new Canvas.Frame(frame.right() + 150, frame.top() + 20, 34, frame.height() - 20),
        shading.colours());
    return canvas;
  }

  private static void addLine(List<double[]> pixels, Path2D path) {
    path.moveTo(pixels.get(0)[0], pixels.get(0)[1]);
    pixels.stream().skip(1).forEach(pixel -> path.lineTo(pixel[0], pixel[1]));
  }

  private void paint(Face face, List<double[]> corners, Canvas canvas) {
    Section section = sections.apply(face.normal(), face.share());
    double[] wide = Shading.range(corners.stream().mapToDouble(pixel -> pixel[0]).toArray());
    double[] high = Shading.range(corners.stream().mapToDouble(pixel -> pixel[1]).toArray());
    int left = (int) wide[0];
    int count = (int) wide[1] + 2 - left;
    double[] below = row(face, section, left, count, (int) high[0]);
    for (int y = (int) high[0]; y <= high[1]; y++) {
      double[] values = below;
      below = row(face, section, left, count, y + 1);
      shading.paintRow(values, below, canvas.pixels(), y * canvas.width() + left);
    }
  }

  /** The field along a row of pixels; NaN where they miss the face. */
  private double[] row(Face face, Section section, int left, int count, int y) {
    double[] values = new double[count];
    double[] point = new double[3];
    for (int k = 0; k < count; k++) {
      camera.locate(left + k + 0.5, y + 0.5, face.normal(), face.share(), point);
      double across = point[Section.horizontal(face.normal())];
      double up = point[Section.vertical(face.normal())];
      boolean hit =
          across >= 0
              && across <= 1
              && up >= 0
              && up <= 1
              && point[2] >= face.fromZ()
              && point[2] <= face.toZ();
      values[k] = hit ? section.at(across, up) : Double.NaN;
    }
    return values;
  }

  private void drawStreamlines(List<Volume> velocity, Canvas canvas) {
    for (List<double[]> line : new SpaceLines(velocity, CUT).lines()) {
      Path2D path = new Path2D.Double();
      Streamline.append(line.stream().map(camera::pixel).toList(), 16, path);
      canvas.draw(path, Canvas.INK, 5.5f);
      canvas.draw(path, STREAMLINE, 3.5f);
    }
  }

  /**
   * Draws ticks and a name along the edge from a corner, on the side that a direction in the
   * picture points to.
   */
  private void drawAxis(int axis, double[] corner, double[] outwards, Canvas canvas) {
    Scale scale = Scale.linear(Section.axisName(axis), extent.low(axis), extent.high(axis));
    double[] from = along(axis, corner, 0);
    double[] to = along(axis, corner, 1);
    double alignment = outwards[0] < -0.5 ? 1 : outwards[0] > 0.5 ? 0 : 0.5;
    Path2D ticks = new Path2D.Double();
    int widest = 0;
    for (double tick :
        scale.ticks(Math.max(2, (int) Math.hypot(to[0] - from[0], to[1] - from[1]) / 110))) {
      double[] at = along(axis, corner, scale.share(tick));
      addLine(
          List.of(at, new double[] {at[0] + 12 * outwards[0], at[1] + 12 * outwards[1]}), ticks);
      canvas.text(scale.text(tick), at[0] + 20 * outwards[0], at[1] + 32 * outwards[1], alignment);
      widest = Math.max(widest, canvas.textWidth(scale.text(tick)));
    }
    canvas.draw(ticks, Canvas.INK, 2);
    double[] middle = along(axis, corner, 0.5);
    canvas.text(
        scale.label(), middle[0] + (55 + widest) * outwards[0], middle[1] + 80 * outwards[1], 0.5);
  }

  private double[] along(int axis, double[] corner, double share) {
    double[] point = corner.clone();
    point[axis] = share;
    return camera.pixel(point);
  }
}
