package org.irbf.internal.discretisation.integral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/**
 * The walls of a region as nodes. Along each piece a density is the twice-integrated multiquadric
 * interpolant of its nodal values (Mai-Duy and Tanner 2005). It is held by its values at the Gauss
 * points of the panels between the nodes. The end nodes lie a quarter of a spacing inside, so no
 * node is at a corner and a density may jump there.
 */
public final class Boundary {
  /** The rule on each panel. */
  static final GaussRule RULE = new GaussRule(5);

  /** A long piece is interpolated so many panels at a time, which keeps the work linear. */
  private static final int WINDOW = 48;

  /** The nodes beyond a window that it is interpolated from; farther ones have no influence. */
  private static final int OVERLAP = 14;

  private final Outline outline;
  private final List<Part> parts = new ArrayList<>();
  private final List<Panel> panels = new ArrayList<>();
  private final List<Shape> shapes = new ArrayList<>();
  private final List<Place> nodes = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final Points points;
  private final double[] weights;

  /** The nodes and the Gauss points of one piece, each from the first up to the end. */
  public record Part(
      Piece piece, int loop, int firstNode, int endNode, int firstPoint, int endPoint) {}

  /** A part of a piece with a node at each end, or -1 at the piece's own end. */
  record Panel(
      Piece piece,
      double from,
      double to,
      int startNode,
      int endNode,
      Vector2 middle,
      double length) {}

  /** The weights of consecutive nodes at consecutive Gauss points, column-major. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  record Shape(Part part, int firstPoint, int points, int firstNode, int nodes, double[] weights) {}

  /**
   * Places the nodes.
   *
   * @param stretch how far they are drawn towards the ends of a piece; see {@link Line#stretched}
   * @param inset whether the end nodes lie inside; if not, nothing can be collocated at them
   */
  public Boundary(
      Device device, Outline outline, ToIntFunction<Piece> counts, double stretch, boolean inset) {
    this.outline = outline;
    Map<List<Object>, double[]> operators = new HashMap<>();
    for (int index = 0; index < outline.loops().size(); index++) {
      Loop loop = outline.loops().get(index);
      for (Piece piece : loop.pieces()) {
        Layout layout = new Layout(counts.applyAsInt(piece), isSeamless(loop), stretch, inset);
        add(piece, index, layout);
        interpolate(device, parts.get(parts.size() - 1), layout, operators);
      }
    }
    points = Points.on(places);
    weights = new double[places.size()];
    for (int k = 0; k < weights.length; k++) {
      Panel panel = panels.get(k / RULE.size());
      weights[k] =
          RULE.weight(k % RULE.size(), panel.from(), panel.to())
              * panel.piece().velocity(places.get(k).t()).length();
    }
  }

  /** The nodes that go with a grid over the region's box; see {@link #count}. */
  public static Boundary on(Device device, Outline outline, List<Integer> grid, double stretch) {
    return new Boundary(device, outline, piece -> count(outline, piece, grid), stretch, true);
  }

  /**
   * As many nodes as a piece would get from a grid over the box, which on a rectangle are the
   * grid's own; but a short or sharply bent piece gets more, so that it too is refined with the
   * grid.
   */
  static int count(Outline outline, Piece piece, List<Integer> grid) {
    int fewest = (Collections.min(grid) + 6) / 4;
    boolean closed = piece.at(0).minus(piece.at(1)).length() < 1e-9 * outline.size();
    return Math.max(fewest, (closed ? 0 : 1) + intervals(outline, piece, grid));
  }

  /** The nodes of all walls. */
  public static long count(Outline outline, List<Integer> grid) {
    return outline.pieces().stream().mapToLong(piece -> count(outline, piece, grid)).sum();
  }

  /** The spacings of a grid that fit along a piece; a full turn gets at least those of one side. */
  static int intervals(Outline outline, Piece piece, List<Integer> grid) {
    Vector2 box = outline.outer().high().minus(outline.outer().low());
    int steps = piece.isStraight() ? 1 : 4 * piece.arc().steps();
    double length = 0;
    double turn = 0;
    for (int k = 0; k < steps; k++) {
      double from = (double) k / steps;
      double to = (k + 1.0) / steps;
      Vector2 chord = piece.at(to).minus(piece.at(from));
      length +=
          Math.hypot(
              chord.x() * (grid.get(0) - 1) / box.x(), chord.y() * (grid.get(1) - 1) / box.y());
      turn += Math.abs(piece.tangent(from).angleTo(piece.tangent(to)));
    }
    double count = Math.max(length, turn / (2 * Math.PI) * (Collections.min(grid) - 1));
    // A multiple of 4 keeps the symmetries of a closed curve.
    return (int)
        Math.max(1, piece.isStraight() ? Math.rint(count) : 4 * Math.ceil(count / 4 - 0.01));
  }

  private static boolean isSeamless(Loop loop) {
    Piece piece = loop.pieces().get(0);
    return loop.pieces().size() == 1
        && piece.velocity(0).minus(piece.velocity(1)).length() < 1e-6 * piece.velocity(0).length();
  }

  /** The t of the nodes and of the panels' ends, on any piece with so many nodes. */
  private static final class Layout {
    final int count;
    final boolean periodic;
    final int margin;
    private final double[] t;

    Layout(int count, boolean periodic, double stretch, boolean inset) {
      this.count = count;
      this.periodic = periodic;
      margin = inset && !periodic ? 1 : 0;
      t = Line.stretched(0, 1, count, stretch);
      if (margin > 0) {
        t[0] = t[1] / 4;
        t[count - 1] = 1 - t[0];
      }
    }

    int panels() {
      return periodic ? count : count - 1 + 2 * margin;
    }

    double node(int index) {
      return periodic ? (double) index / count : t[index];
    }

    /** The node at the start of a panel, or -1. */
    int nodeAt(int edge) {
      int node = periodic ? edge % count : edge - margin;
      return node < count ? node : -1;
    }

    double edge(int index) {
      return index == 0 ? 0 : index == panels() ? 1 : node(index - margin);
    }

    double[] gaussPoints(int firstPanel, int endPanel) {
      double[] found = new double[(endPanel - firstPanel) * RULE.size()];
      for (int k = 0; k < found.length; k++) {
        int panel = firstPanel + k / RULE.size();
        found[k] = RULE.point(k % RULE.size(), edge(panel), edge(panel + 1));
      }
      return found;
    }
  }

  private void add(Piece piece, int loop, Layout layout) {
    int firstNode = nodes.size();
    int firstPoint = places.size();
    for (int k = 0; k < layout.count; k++) {
      nodes.add(new Place(piece, layout.node(k)));
    }
    for (int k = 0; k < layout.panels(); k++) {
      double from = layout.edge(k);
      double to = layout.edge(k + 1);
      Vector2 middle = piece.at((from + to) / 2);
      panels.add(
          new Panel(
              piece,
              from,
              to,
              layout.nodeAt(k) < 0 ? -1 : firstNode + layout.nodeAt(k),
              layout.nodeAt(k + 1) < 0 ? -1 : firstNode + layout.nodeAt(k + 1),
              middle,
              piece.at(from).minus(middle).length() + piece.at(to).minus(middle).length()));
    }
    for (double t : layout.gaussPoints(0, layout.panels())) {
      places.add(new Place(piece, t));
    }
    parts.add(new Part(piece, loop, firstNode, nodes.size(), firstPoint, places.size()));
  }

  private void interpolate(
      Device device, Part part, Layout layout, Map<List<Object>, double[]> operators) {
    int step = layout.periodic || layout.count > WINDOW + 2 * OVERLAP ? WINDOW : layout.panels();
    for (int first = 0; first < layout.panels(); first += step) {
      int end = Math.min(layout.panels(), first + step);
      int low = layout.periodic ? first - OVERLAP : Math.max(0, first - OVERLAP);
      int high = layout.periodic ? end + OVERLAP + 1 : Math.min(layout.count, end + OVERLAP);
      double[] centres = IntStream.range(low, high).mapToDouble(layout::node).toArray();
      double[] at = layout.gaussPoints(first, end);
      double[] matrix =
          operators.computeIfAbsent(
              layout.periodic ? List.of(end - first) : List.of(layout.count, first),
              key -> shapeFunctions(device, centres, at));
      // A window that wraps around a closed curve is cut where the nodes' numbers start again.
      for (int column = low; column < high; ) {
        int node = Math.floorMod(column, layout.count);
        int run = Math.min(high - column, layout.count - node);
        int start = (column - low) * at.length;
        shapes.add(
            new Shape(
                part,
                part.firstPoint() + first * RULE.size(),
                at.length,
                part.firstNode() + node,
                run,
                Arrays.copyOfRange(matrix, start, start + run * at.length)));
        column += run;
      }
    }
  }

  /**
   * The shape functions of least norm, corrected to add up to 1, so that a constant density is
   * exact.
   */
  private static double[] shapeFunctions(Device device, double[] centres, double[] at) {
    LineOperator operator =
        LineOperator.at(device, Basis.multiquadric(), 2, new Line(centres, 0), at);
    double[] ones = new double[centres.length];
    Arrays.fill(ones, 1);
    double[] sums = operator.apply(0, ones);
    double[] matrix = operator.matrix(0).clone();
    for (int k = 0; k < matrix.length; k++) {
      matrix[k] += (1 - sums[k % at.length]) / centres.length;
    }
    return matrix;
  }

  /** The outline. */
  public Outline outline() {
    return outline;
  }

  /** The pieces, in the outline's order. */
  public List<Part> parts() {
    return parts;
  }

  /** The nodes. */
  public List<Place> nodes() {
    return nodes;
  }

  /** The Gauss points. */
  public Points points() {
    return points;
  }

  /** Where the Gauss points are on their pieces. */
  public List<Place> places() {
    return places;
  }

  /** The length of wall that each Gauss point stands for; not to be changed. */
  public double[] weights() {
    return weights;
  }

  /**
   * An expression for each wall at the Gauss points, refused under the wall's key unless finite.
   */
  public double[] values(Function<String, Expression> expressions, UnaryOperator<String> keys) {
    double[] values = new double[points.size()];
    for (Part part : parts) {
      String wall = part.piece().wall();
      double[] along =
          points
              .range(part.firstPoint(), part.endPoint())
              .finiteValues(expressions.apply(wall), keys.apply(wall));
      System.arraycopy(along, 0, values, part.firstPoint(), along.length);
    }
    return values;
  }

  /** The integral over one wall of a function of the Gauss point's number. */
  public double integral(String wall, IntToDoubleFunction function) {
    double sum = 0;
    for (Part part : parts) {
      for (int k = part.firstPoint();
          k < part.endPoint() && part.piece().wall().equals(wall);
          k++) {
        sum += weights[k] * function.applyAsDouble(k);
      }
    }
    return sum;
  }

  /**
   * Adds the interpolant of nodal values to values at the Gauss points, on the parts that pass a
   * test.
   */
  public void addInterpolant(Arena arena, Predicate<Part> wanted, Matrix nodal, Matrix values) {
    for (Shape shape : shapes) {
      if (wanted.test(shape.part())) {
        arena
            .device()
            .multiply(
                1,
                arena.matrix(shape.points(), shape.nodes(), shape.weights()),
                nodal.rows(shape.firstNode(), shape.nodes()),
                1,
                values.rows(shape.firstPoint(), shape.points()));
      }
    }
  }

  List<Panel> panels() {
    return panels;
  }

  List<Shape> shapes() {
    return shapes;
  }

  /** The distance between the nodes that are nearest to a point. */
  double spacingNear(Vector2 point) {
    double least = Double.POSITIVE_INFINITY;
    double spacing = 0;
    for (Panel panel : panels) {
      double dx = panel.middle().x() - point.x();
      double dy = panel.middle().y() - point.y();
      if (dx * dx + dy * dy < least * (1 - 1e-6)) {
        least = dx * dx + dy * dy;
        spacing = panel.length() * (Math.min(panel.startNode(), panel.endNode()) < 0 ? 3 : 1);
      }
    }
    return spacing;
  }
}
