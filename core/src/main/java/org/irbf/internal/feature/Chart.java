package org.irbf.internal.feature;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/**
 * The place that a datum is given on, in coordinates (u, v): x and y inside a domain, a parameter u
 * along a wall, or two axes of a {@link Slice}.
 */
interface Chart {
  /** What a datum may depend on, in the order of {@link #over}. */
  List<Variable> VARIABLES =
      List.of(Symbol.X, Symbol.Y, Symbol.Z, Points.NORMAL_X, Points.NORMAL_Y);

  /** Cells that cover it. */
  List<ChartBox> roots();

  /** The points at these coordinates. */
  Points at(double[] u, double[] v);

  /** The ranges of the {@link #VARIABLES} over a cell. */
  List<Range> over(ChartBox cell);

  /** Whether a point belongs to it. */
  default boolean contains(double u, double v) {
    return roots().stream().anyMatch(root -> root.u().holds(u));
  }

  /** Whether some of a cell within the roots may belong to it. */
  default boolean meets(ChartBox cell) {
    return true;
  }

  /** Whether an expression can vary along u (0) or v (1). */
  default boolean varies(Expression expression, int direction) {
    return direction == 0;
  }

  /** The length of a root along u (0) or v (1). */
  default double extent(int direction) {
    return roots().get(0).along(direction).width();
  }

  /** The shortest distance along u (0) or v (1) that rounding leaves well apart from 0. */
  default double grain(int direction) {
    return Features.grain(
        roots().get(0).along(direction).low(),
        roots().get(roots().size() - 1).along(direction).high());
  }

  /** A line on which u is x; it also serves for time. */
  static Chart line(double from, double to) {
    return new Inside(ChartBox.line(from, to), Optional.empty());
  }

  /** The inside of a domain. */
  static Chart inside(Domain domain) {
    Rectangle box = domain.bounds();
    if (!(domain instanceof Region region)) {
      return line(box.left(), box.right());
    }
    return new Inside(
        new ChartBox(Range.of(box.left(), box.right()), Range.of(box.bottom(), box.top())),
        region instanceof Rectangle ? Optional.empty() : Optional.of(region.outline()));
  }

  /** A wall of a region. */
  static Chart along(Outline outline, String wall) {
    return new Wall(outline.pieces().stream().filter(piece -> piece.wall().equals(wall)).toList());
  }

  /** A box, or the part of it within an outline. */
  record Inside(ChartBox box, Optional<Outline> outline) implements Chart {
    @Override
    public List<ChartBox> roots() {
      return List.of(box);
    }

    @Override
    public Points at(double[] u, double[] v) {
      return new Points(u, v);
    }

    @Override
    public List<Range> over(ChartBox cell) {
      return List.of(cell.u(), cell.v(), Range.of(0, 0), Range.of(0, 0), Range.of(0, 0));
    }

    @Override
    public boolean contains(double u, double v) {
      return box.u().holds(u)
          && box.v().holds(v)
          && (outline.isEmpty() || outline.get().contains(u, v));
    }

    @Override
    public boolean meets(ChartBox cell) {
      Vector2 half = new Vector2(cell.u().width(), cell.v().width()).times(0.5);
      Vector2 centre = new Vector2(cell.u().low(), cell.v().low()).plus(half);
      return outline.isEmpty()
          || outline.get().contains(centre.x(), centre.y())
          || outline.get().nearest(centre, half.length()).isPresent();
    }

    @Override
    public boolean varies(Expression expression, int direction) {
      return extent(direction) > 0
          && expression.variables().stream()
              .anyMatch(one -> one instanceof DataFunction || one.equals(VARIABLES.get(direction)));
    }
  }

  /** Piece k of a wall runs from u = k to k + 1. */
  record Wall(List<Piece> pieces) implements Chart {
    private static final int SAMPLES = 9;

    @Override
    public List<ChartBox> roots() {
      return IntStream.range(0, pieces.size())
          .mapToObj(k -> ChartBox.line(k, Math.nextDown(k + 1.0)))
          .toList();
    }

    @Override
    public Points at(double[] u, double[] v) {
      return Points.on(Arrays.stream(u).mapToObj(this::place).toList());
    }

    Place place(double u) {
      int piece = Math.max(0, Math.min(pieces.size() - 1, (int) u));
      return new Place(pieces.get(piece), u - piece);
    }

    @Override
    public List<Range> over(ChartBox cell) {
      double[] u = Lattice.between(cell.u().low(), cell.u().high(), SAMPLES);
      Points points = at(u, u);
      return Stream.of(points.x(), points.y(), new double[1], points.normalX(), points.normalY())
          .map(Wall::between)
          .toList();
    }

    /** Between samples, a curve strays by about an eighth of their second difference. */
    private static Range between(double[] samples) {
      double bend = 0;
      for (int k = 2; k < samples.length; k++) {
        bend = Math.max(bend, Math.abs(samples[k] - 2 * samples[k - 1] + samples[k - 2]));
      }
      Range range = Range.of(samples);
      return bend > 1e-13 * range.magnitude() ? range.padded(bend / 4) : range;
    }
  }

  /** The inside of an outline. */
  static Inside inside(Outline outline) {
    Vector2 low = outline.outer().low();
    Vector2 high = outline.outer().high();
    return new Inside(
        new ChartBox(Range.of(low.x(), high.x()), Range.of(low.y(), high.y())),
        Optional.of(outline));
  }
}
