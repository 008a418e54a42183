package org.irbf.io.internal.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Slices of a box side by side, to one scale of length, in as many rows as they need. */
final class SliceLayout {
  private static final int LONGER_SIDE = 440;
  private static final int SHORTEST_SIDE = 150;
  private static final int WIDEST = 2000;
  private static final int LEFT = 125;
  private static final int TOP = 85;
  private static final int BOTTOM = 95;
  private static final int RIGHT = 25;
  private static final int BAR = 185;

  private SliceLayout() {}

  /**
   * One slice.
   *
   * @param overlay draws over its colours
   */
  record Panel(
      String title, BoxSlice slice, Shading shading, BiConsumer<Canvas, Canvas.Frame> overlay) {
    Panel(String title, BoxSlice slice, Shading shading) {
      this(title, slice, shading, (canvas, frame) -> {});
    }
  }

  /** Panels that follow each other with the same colours share a colour bar, after the last. */
  static Canvas draw(List<Panel> panels) {
    List<Canvas.Frame> frames = layOut(panels);
    int width = 0;
    int height = 0;
    for (int k = 0; k < frames.size(); k++) {
      width = Math.max(width, frames.get(k).right() + margin(panels, k));
      height = Math.max(height, frames.get(k).bottom() + BOTTOM);
    }
    Canvas canvas = new Canvas(width, height);
    for (int k = 0; k < frames.size(); k++) {
      Panel panel = panels.get(k);
      Canvas.Frame frame = frames.get(k);
      BoxSlice slice = panel.slice();
      panel.shading().paint(canvas, frame, slice.x(), slice.y(), slice.samples());
      panel.overlay().accept(canvas, frame);
      canvas.axes(
          frame,
          scale(BoxSlice.horizontal(slice.normal()), slice.x()),
          scale(BoxSlice.vertical(slice.normal()), slice.y()),
          false);
      canvas.text(
          panel.title(), frame.left() + frame.width() / 2.0, frame.top() - 1.1 * Canvas.TEXT, 0.5);
      if (hasBar(panels, k)) {
        canvas.colourBar(
            new Canvas.Frame(frame.right() + 40, frame.top(), 30, frame.height()),
            panel.shading().colours());
      }
    }
    return canvas;
  }

  private static Scale scale(int axis, double[] points) {
    return Scale.linear(BoxSlice.axisName(axis), points[0], points[points.length - 1]);
  }

  private static boolean hasBar(List<Panel> panels, int index) {
    return index + 1 == panels.size()
        || !panels.get(index + 1).shading().equals(panels.get(index).shading());
  }

  private static int margin(List<Panel> panels, int index) {
    return RIGHT + (hasBar(panels, index) ? BAR : 0);
  }

  private static List<Canvas.Frame> layOut(List<Panel> panels) {
    double longest = 0;
    double shortest = Double.POSITIVE_INFINITY;
    for (Panel panel : panels) {
      longest = Math.max(longest, Math.max(panel.slice().width(), panel.slice().height()));
      shortest = Math.min(shortest, Math.min(panel.slice().width(), panel.slice().height()));
    }
    double pixels = LONGER_SIDE * Math.min(2.5, Math.sqrt(longest / shortest)) / longest;
    List<Canvas.Frame> frames = new ArrayList<>();
    int left = 0;
    int top = 0;
    int bottom = 0;
    for (Panel panel : panels) {
      int width = Math.max(SHORTEST_SIDE, (int) (pixels * panel.slice().width()));
      int height = Math.max(SHORTEST_SIDE, (int) (pixels * panel.slice().height()));
      int needed = LEFT + width + margin(panels, frames.size());
      if (left > 0 && left + needed > WIDEST) {
        left = 0;
        top = bottom;
      }
      frames.add(new Canvas.Frame(left + LEFT, top + TOP, width, height));
      left += needed;
      bottom = Math.max(bottom, top + TOP + height + BOTTOM);
    }
    return frames;
  }
}
