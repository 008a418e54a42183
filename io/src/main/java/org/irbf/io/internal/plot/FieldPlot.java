package org.irbf.io.internal.plot;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Line;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.result.Field;
import org.irbf.result.Solution;

/** A field in colour, with contour lines. */
final class FieldPlot {
  private static final int LONGER_SIDE = 900;
  private static final int SHORTEST_SIDE = 180;
  private static final int CONTOURS = 24;
  private static final double LINE_HALF_WIDTH = 1.3;

  private final Rectangle box;
  private final Optional<Outline> outline;
  private final double[] x;
  private final double[] y;
  private final double[] samples;
  private final Scale colours;
  private final double[] levels;

  /** Which contours are drawn. */
  enum Levels {
    EVEN,

    /** Also at powers of ten, which show a stream function's weak eddies. */
    WITH_EDDIES
  }

  /** Samples the field. */
  FieldPlot(Solution solution, Field field, String label, Levels spacing) {
    box = solution.domain().bounds();
    outline =
        solution.domain() instanceof Region region && !(region instanceof Rectangle)
            ? Optional.of(region.outline())
            : Optional.empty();
    int count =
        outline.isPresent()
            ? 601
            : Math.max(201, Math.min(601, 2 * Collections.max(solution.grid())));
    x = Line.stretched(box.left(), box.right(), count, 0.7);
    y = Line.stretched(box.bottom(), box.top(), count, 0.7);
    samples = field.sketch(x, y);
    double[] range =
        field.isSingular()
            ? bulkRange(field.sketch(Lattice.inside(box, 50).x(), Lattice.inside(box, 50).y()))
            : range(samples);
    colours = Scale.linear(label, range[0], range[1]);
    levels = levels(range[0], range[1], spacing);
  }

  private static double[] range(double[] values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    return new double[] {low, high};
  }

  /** The range without the tails, which at a singularity would leave the rest one colour. */
  private static double[] bulkRange(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    return new double[] {
      sorted[sorted.length / 25], sorted[sorted.length - 1 - sorted.length / 25]
    };
  }

  /** Rising, between two infinite ones. */
  private static double[] levels(double low, double high, Levels spacing) {
    boolean eddies = spacing == Levels.WITH_EDDIES;
    TreeSet<Double> levels =
        new TreeSet<>(List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    if (high - low > 1e-12 * Math.max(Math.abs(low), Math.abs(high))) {
      double step = Scale.roundStep((high - low) / CONTOURS);
      for (long k = (long) Math.ceil(low / step + 0.01); (k + 0.01) * step < high; k++) {
        // Where a field only just dips across 0, that contour would trace its error.
        if (k != 0 || Math.min(-low, high) > (eddies ? 1 : 0.2) * step) {
          levels.add(k * step);
        }
      }
      // Only the weaker sense of rotation gets them; in the stronger they would crowd the walls.
      double weaker = -low < high ? low : high;
      for (int k = 1; eddies && k <= 4 && Math.abs(weaker) < 2 * step; k++) {
        levels.add(Math.signum(weaker) * 5 * step * Math.pow(10, -k));
      }
    }
    return levels.stream().mapToDouble(Double::doubleValue).toArray();
  }

  Canvas draw() {
    double aspect = box.width() / box.height();
    int longer = (int) (LONGER_SIDE * Math.min(1.6, Math.pow(Math.max(aspect, 1 / aspect), 0.4)));
    int width = Math.max(SHORTEST_SIDE, (int) (longer * Math.min(1, aspect)));
    int height = Math.max(SHORTEST_SIDE, (int) (longer * Math.min(1, 1 / aspect)));
    Canvas canvas = new Canvas(width + 370, height + 165);
    Canvas.Frame frame = new Canvas.Frame(130, 60, width, height);
    paint(canvas, frame);
    outline.ifPresent(walls -> drawWalls(canvas, frame, walls));
    canvas.axes(
        frame,
        Scale.linear("x", box.left(), box.right()),
        Scale.linear("y", box.bottom(), box.top()),
        false);
    canvas.colourBar(new Canvas.Frame(frame.right() + 45, frame.top(), 34, height), colours);
    return canvas;
  }

  /**
   * Blanks what lies outside the region, and draws its walls over the ragged edge of the colours.
   */
  private void drawWalls(Canvas canvas, Canvas.Frame frame, Outline walls) {
    Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    for (Loop loop : walls.loops()) {
      boolean first = true;
      for (Place place : loop.polyline()) {
        double across =
            frame.left() + frame.width() * (place.point().x() - box.left()) / box.width();
        double down = frame.top() + frame.height() * (box.top() - place.point().y()) / box.height();
        if (first) {
          path.moveTo(across, down);
        }
        path.lineTo(across, down);
        first = false;
      }
      path.closePath();
    }
    Path2D outside = new Path2D.Double(path);
    outside.append(
        new Rectangle2D.Double(frame.left(), frame.top(), frame.width(), frame.height()), false);
    canvas.draw(outside, Color.WHITE, 0);
    canvas.draw(path, Canvas.INK, 4);
  }

  private void paint(Canvas canvas, Canvas.Frame frame) {
    int[] columns = new int[frame.width() + 1];
    double[] across = new double[columns.length];
    for (int i = 0; i < columns.length; i++) {
      double at = box.left() + box.width() * (i + 0.5) / frame.width();
      columns[i] = interval(x, at);
      across[i] = (at - x[columns[i]]) / (x[columns[i] + 1] - x[columns[i]]);
    }
    double[] below = row(0, frame.height(), columns, across);
    for (int j = 0; j < frame.height(); j++) {
      double[] values = below;
      below = row(j + 1, frame.height(), columns, across);
      paintRow(values, below, canvas.pixels(), (frame.top() + j) * canvas.width() + frame.left());
    }
  }

  /** The field along a row of pixels, linear between the samples. */
  private double[] row(int row, int rows, int[] columns, double[] across) {
    double at = box.top() - box.height() * (row + 0.5) / rows;
    int j = interval(y, at);
    double up = (at - y[j]) / (y[j + 1] - y[j]);
    double[] line = new double[x.length];
    for (int i = 0; i < line.length; i++) {
      line[i] = (1 - up) * samples[i + j * x.length] + up * samples[i + (j + 1) * x.length];
    }
    double[] values = new double[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (1 - across[i]) * line[columns[i]] + across[i] * line[columns[i] + 1];
    }
    return values;
  }

  /**
   * A pixel is |f - level| / |grad f| from a contour, which gives smooth lines without tracing
   * them.
   */
  private void paintRow(double[] values, double[] below, int[] pixels, int start) {
    double perUnit = 1 / (colours.high() - colours.low());
    int band = 0;
    for (int i = 0; i + 1 < values.length; i++) {
      double value = values[i];
      if (!Double.isFinite(value)) {
        continue;
      }
      while (value >= levels[band + 1]) {
        band++;
      }
      while (value < levels[band]) {
        band--;
      }
      double share = (value - colours.low()) * perUnit;
      int colour = ColourMap.at(share);
      double gap = Math.min(value - levels[band], levels[band + 1] - value);
      double slopeSquared =
          (values[i + 1] - value) * (values[i + 1] - value)
              + (below[i] - value) * (below[i] - value);
      if (gap * gap < LINE_HALF_WIDTH * LINE_HALF_WIDTH * slopeSquared) {
        colour =
            ColourMap.blend(
                colour,
                share < 0.437 ? 0xffffff : 0,
                0.85 * Math.min(1, LINE_HALF_WIDTH - gap / Math.sqrt(slopeSquared)));
      }
      pixels[start + i] = colour;
    }
  }

  private static int interval(double[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, value);
    return Math.max(0, Math.min(sorted.length - 2, found >= 0 ? found : -found - 2));
  }
}
