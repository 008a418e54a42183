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
  private static final Color EDGE = new Color(0x909090);
  private static final Color STREAMLINE = new Color(0xff7f50);
  private static final Canvas.Frame ROOM = new Canvas.Frame(150, 60, 1100, 780);

  /** The pixels of a row from one sample to the next. */
  private static final int RUN = 5;

  private static final List<Face> FACES =
      List.of(
          new Face(0, 0, CUT, 1),
          new Face(1, 0, CUT, 1),
          new Face(2, CUT, 0, 1),
          new Face(1, 1, 0, CUT),
          new Face(0, 1, 0, CUT));

  private final BoxValues extent;
  private final BiFunction<Integer, Double, BoxSlice> slices;
  private final Shading shading;
  private final Camera camera;

  /** The part of a plane across an axis that lies between two shares of z. */
  private record Face(int normal, double share, double fromZ, double toZ) {
    List<double[]> corners() {
      return Stream.of(new int[] {0, 0}, new int[] {1, 0}, new int[] {1, 1}, new int[] {0, 1})
          .map(
              corner -> {
                double[] point = new double[3];
                point[BoxSlice.horizontal(normal)] = corner[0];
                point[BoxSlice.vertical(normal)] = corner[1];
                point[2] = fromZ + (toZ - fromZ) * point[2];
                point[normal] = share;
                return point;
              })
          .toList();
    }
  }

  /**
   * Of the box that some values fill.
   *
   * @param slices gives the colouring field on the plane across an axis, at a share of it
   */
  Cutaway(BoxValues extent, BiFunction<Integer, Double, BoxSlice> slices, Shading shading) {
    this.extent = extent;
    this.slices = slices;
    this.shading = shading;
    double[] lengths = new double[3];
    Arrays.setAll(lengths, extent::side);
    camera = new Camera(lengths, ROOM);
  }

  /** With the streamlines of a velocity, unless it has no components. */
  Canvas draw(List<BoxValues> velocity) {
    Canvas.Frame frame = camera.frame();
    Canvas canvas = new Canvas(frame.right() + 340, frame.bottom() + 110);
    Path2D edges = new Path2D.Double();
    for (Face face : FACES) {
      List<double[]> corners = face.corners().stream().map(camera::pixel).toList();
      paint(face, corners, canvas);
      addLine(corners, edges);
      edges.closePath();
    }
    canvas.draw(edges, EDGE, 2.5f);
    if (!velocity.isEmpty()) {
      drawStreamlines(velocity, canvas);
    }
    Path2D missing = new Path2D.Double();
    addLine(List.of(camera.pixel(0, 1, 1), camera.pixel(1, 1, 1), camera.pixel(1, 0, 1)), missing);
    addLine(List.of(camera.pixel(1, 1, 1), camera.pixel(1, 1, CUT)), missing);
    canvas.draw(missing, EDGE, 1.2f);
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
    BoxSlice slice = slices.apply(face.normal(), face.share());
    double[] high = Shading.range(corners.stream().mapToDouble(pixel -> pixel[1]).toArray());
    for (int y = (int) Math.ceil(high[0]); y < high[1]; y++) {
      double[] span = span(corners, y);
      int left = (int) Math.round(span[0]);
      int count = (int) Math.round(span[1]) + 1 - left;
      shading.paintRow(
          row(face, slice, left, count, y),
          row(face, slice, left, count, y + 1),
          canvas.pixels(),
          y * canvas.width() + left);
    }
  }

  /** Where a row of pixels enters and leaves a convex polygon that it crosses. */
  private static double[] span(List<double[]> corners, double y) {
    double[] crossings = new double[corners.size()];
    for (int k = 0; k < crossings.length; k++) {
      double[] from = corners.get(k);
      double[] to = corners.get((k + 1) % crossings.length);
      double share = (y - from[1]) / (to[1] - from[1]);
      crossings[k] = share >= 0 && share <= 1 ? from[0] + share * (to[0] - from[0]) : Double.NaN;
    }
    return Shading.range(crossings);
  }

  /** The field along a row of pixels: sampled at every few, and linear between those. */
  private double[] row(Face face, BoxSlice slice, int left, int count, int y) {
    double[] values = new double[count];
    double next = valueAt(face, slice, left, y);
    for (int first = 0; first < count; first += RUN) {
      double value = next;
      next = valueAt(face, slice, left + first + RUN, y);
      for (int k = first; k < count && k < first + RUN; k++) {
        values[k] = value + (next - value) * (k - first) / RUN;
      }
    }
    return values;
  }

  private double valueAt(Face face, BoxSlice slice, int x, int y) {
    double[] point = camera.locate(x, y, face.normal(), face.share());
    return slice.at(
        point[BoxSlice.horizontal(face.normal())], point[BoxSlice.vertical(face.normal())]);
  }

  private void drawStreamlines(List<BoxValues> velocity, Canvas canvas) {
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
    Scale scale = Scale.linear(BoxSlice.axisName(axis), extent.low(axis), extent.high(axis));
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
