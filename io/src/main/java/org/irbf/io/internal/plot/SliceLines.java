package org.irbf.io.internal.plot;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Evenly spread streamlines of the part of a flow that lies in a slice. The picture is divided into
 * cells, and a line ends where it enters one that a line has passed through.
 */
final class SliceLines {
  private static final int CELL = 17;
  private static final double STEP = 7;
  private static final int FEWEST_POINTS = 14;
  private static final int MOST_STEPS = 1000;

  /** A line may be in one cell for so many steps; a later return to it ends the line. */
  private static final int STEPS_IN_CELL = 6;

  private final BoxSlice across;
  private final BoxSlice up;
  private final double slowest;
  private final Canvas.Frame frame;
  private final int columns;
  private final boolean[] taken;

  /**
   * Of the horizontal and the vertical component, where the speed in the plane is above the
   * slowest.
   */
  SliceLines(BoxSlice across, BoxSlice up, double slowest, Canvas.Frame frame) {
    this.across = across;
    this.up = up;
    this.slowest = slowest;
    this.frame = frame;
    columns = frame.width() / CELL + 1;
    taken = new boolean[columns * (frame.height() / CELL + 1)];
  }

  void drawOn(Canvas canvas) {
    Streamline streamline = new Streamline(this::velocity, STEP, MOST_STEPS);
    Path2D path = new Path2D.Double();
    List<double[]> seeds =
        IntStream.range(0, taken.length)
            .filter(cell -> (cell / columns + cell % columns) % 2 == 0)
            .mapToObj(this::centre)
            .sorted(Comparator.comparingDouble(this::fromMiddle))
            .toList();
    for (double[] seed : seeds) {
      if (!taken[cell(seed)]) {
        List<double[]> line = streamline.through(seed, freeCells());
        if (line.size() >= FEWEST_POINTS) {
          line.forEach(point -> taken[cell(point)] = true);
          Streamline.append(line, 11, path);
        }
      }
    }
    canvas.draw(path, Color.WHITE, 2);
  }

  /** A test for the numbered points of one line. */
  private BiPredicate<double[], Integer> freeCells() {
    Map<Integer, Integer> entered = new HashMap<>();
    return (point, number) ->
        !taken[cell(point)]
            && Math.abs(number - entered.computeIfAbsent(cell(point), first -> number))
                <= STEPS_IN_CELL;
  }

  private double[] centre(int cell) {
    int row = cell / columns;
    return new double[] {
      frame.left() + CELL * (cell % columns + 0.5), frame.top() + CELL * (row + 0.5)
    };
  }

  private int cell(double[] pixel) {
    return (int) (pixel[0] - frame.left()) / CELL
        + columns * ((int) (pixel[1] - frame.top()) / CELL);
  }

  /** The square of the distance. */
  private double fromMiddle(double[] pixel) {
    double right = pixel[0] - frame.left() - frame.width() / 2.0;
    double below = pixel[1] - frame.top() - frame.height() / 2.0;
    return right * right + below * below;
  }

  /** In pixels, which count downwards. */
  private double[] velocity(double[] pixel) {
    double right = (pixel[0] - frame.left()) / frame.width();
    double above = (frame.bottom() - pixel[1]) / frame.height();
    if (right >= 0 && right <= 1 && above >= 0 && above <= 1) {
      double u = across.at(right, above);
      double v = up.at(right, above);
      if (u * u + v * v > slowest * slowest) {
        return new double[] {u * frame.width() / across.width(), -v * frame.height() / up.height()};
      }
    }
    return new double[] {Double.NaN, Double.NaN};
  }
}
