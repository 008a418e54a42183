package org.irbf.internal.feature;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.sampling.Location;
import org.irbf.internal.text.Numbers;

/** How well one grid carries the features of the data. */
public final class Resolution {
  /** That of any grid, for data without features. */
  public static final Resolution PERFECT =
      new Resolution(
          Features.NONE, new Lattice(new double[0], new double[0]), edge -> true, edge -> false);

  /** A narrow stretch needs so many lines of nodes across it. */
  private static final int FEWEST_LINES = 5;

  /**
   * A step that is one spacing wide is felt within so many widths; a wider one must be felt
   * further.
   */
  private static final double STEP_REACH = 3;

  private final Features features;
  private final Lattice lines;
  private final List<DataEdge> loose;
  private final List<DataEdge> smoothed;

  /**
   * For a grid whose nodes lie on these lines, or as densely.
   *
   * @param follows whether the grid has joints all along an edge
   * @param smooths whether the scheme takes a datum through {@link #smoothed}
   */
  public Resolution(
      Features features, Lattice lines, Predicate<DataEdge> follows, Predicate<DataEdge> smooths) {
    this.features = features;
    this.lines = lines;

    loose = features.edges().stream().filter(follows.negate()).toList();
    smoothed = loose.stream().filter(smooths.and(DataEdge::smoothable)).toList();
  }

  /** What the grid is too coarse for, if anything. Its answer is then not trusted. */
  public Optional<String> shortfall() {
    if (features.intractable().isPresent()) {
      return Optional.of("'" + features.intractable().get() + "', which switches too often");
    }
    return Stream.concat(
            features.narrows().stream(), smoothed.stream().flatMap(edge -> edge.layers().stream()))
        .filter(narrow -> linesAcross(narrow) < FEWEST_LINES)
        .min(Comparator.comparingDouble(Narrow::length))
        .map(
            narrow ->
                "'"
                    + narrow.key()
                    + "', which varies within "
                    + Numbers.rounded(narrow.length() / 4, 2)
                    + " near "
                    + "xyz".charAt(narrow.direction())
                    + " = "
                    + Numbers.rounded((narrow.from() + narrow.to()) / 2, 4));
  }

  private int linesAcross(Narrow narrow) {
    double[] along = lines.along(narrow.direction());
    // A stretch may reach beyond a wall, and the lines then go on as they end.
    double inside =
        Math.min(narrow.to(), along[along.length - 1]) - Math.max(narrow.from(), along[0]);
    return (int)
        Math.round(
            (above(along, Math.nextUp(narrow.to())) - above(along, narrow.from()))
                * narrow.length()
                / inside);
  }

  /** The index of the first line at or above a coordinate. */
  private static int above(double[] along, double coordinate) {
    int found = Arrays.binarySearch(along, coordinate);
    return found >= 0 ? found : -found - 1;
  }

  /** The widest gap between the lines of a direction, within some distance of a point. */
  private double gap(Location point, int direction, double reach) {
    double[] along = lines.along(direction);
    double widest = 0;
    int last =
        Math.min(along.length - 1, Math.max(1, above(along, point.along(direction) + reach)));
    for (int k = Math.max(1, Math.min(last, above(along, point.along(direction) - reach)));
        k <= last;
        k++) {
      widest = Math.max(widest, along[k] - along[k - 1]);
    }
    return widest;
  }

  /** The highest order at which the data let the error fall. */
  public double highestOrder() {
    return features.hasFronts() ? 1 : loose.isEmpty() ? Double.POSITIVE_INFINITY : 2;
  }

  /** Whether the scheme's data differ from the user's. */
  public boolean isSmoothing() {
    return !smoothed.isEmpty();
  }

  /**
   * What to tell the user of the datum that adds most to {@link #samplingError}, if that explains a
   * relative error. Data that are not periodic are likely a mistake, and are named sooner.
   */
  public Optional<String> samplingWarning(double error) {
    double total = samplingError();
    return loose.stream()
        .filter(edge -> samplingError(edge) > 0)
        .filter(edge -> total > error / (edge.datum().kind() == Datum.Kind.SEAM ? 100 : 3))
        .max(Comparator.comparingDouble(this::samplingError))
        .map(edge -> "'" + edge.datum().key() + "' " + advice(edge));
  }

  private static String advice(DataEdge edge) {
    if (edge.datum().kind() == Datum.Kind.SEAM) {
      return "is not periodic in "
          + "xyz".charAt(edge.crossings().get(0).direction())
          + ", so it has a "
          + (edge.jump() ? "jump" : "kink")
          + " where the two walls are joined, and the error falls slowly; make it periodic";
    }
    return "has a jump or a kink that this scheme only samples at its nodes, so the error falls"
        + " slowly; smooth it"
        + (edge.crossings().get(0).place().coordinates().size() == 3
            ? ""
            : ", or type it as an expression and use the scheme chebyshev or irbf");
  }

  /**
   * The relative error from sampling jumps and kinks at nodes that lie anywhere beside them. It
   * changes by chance from grid to grid, so comparing grids does not show it. It is the share of
   * the datum's integral that is in doubt: jump h / 2 for a jump, and slope h^2 / 12 for a kink.
   */
  public double samplingError() {
    return loose.stream().filter(edge -> !edge.moving()).mapToDouble(this::samplingError).sum()
        + loose.stream().filter(DataEdge::moving).mapToDouble(this::samplingError).max().orElse(0);
  }

  private double samplingError(DataEdge edge) {
    if (smoothed.contains(edge)) {
      return 0;
    }
    double sum = 0;
    double squares = 0;
    for (DataEdge.Crossing crossing : edge.crossings()) {
      double gap = gap(crossing.place(), crossing.direction(), 0);
      double error = crossing.weight() * (edge.jump() ? gap / 2 : gap * gap / 12);
      sum += error;
      squares += error * error;
    }
    // Along a curve, errors of both signs partly cancel. Along a line of the grid they all agree.
    boolean aligned =
        edge.crossings().stream().anyMatch(DataEdge.Crossing::square)
            || edge.datum().kind() == Datum.Kind.WALL;
    return aligned ? sum : Math.max(sum / 4, Math.sqrt(squares));
  }

  /**
   * Smooths the jumps in an expression that the grid does not follow, and gives them its widths.
   */
  public UnaryOperator<Expression> smoothed() {
    if (!isSmoothing()) {
      return expression -> expression;
    }
    Smoothing smoothing = new Smoothing(smoothed);
    UnaryOperator<Expression> widths = widths();
    return expression -> widths.apply(smoothing.of(expression));
  }

  /** Gives the grid's widths to an expression that a model has smoothed itself. */
  public UnaryOperator<Expression> widths() {
    if (!isSmoothing()) {
      return expression -> expression;
    }
    double[] widths = {width(0), width(1), width(2)};
    return expression -> Smoothing.withWidths(expression, widths);
  }

  private double width(int direction) {
    double width = 0;
    for (DataEdge edge : smoothed) {
      double factor =
          edge.datum().kind() == Datum.Kind.DIFFERENTIATED
              ? Smoothing.SHEET_WIDTH
              : Smoothing.WIDTH;
      for (DataEdge.Crossing crossing : edge.crossings()) {
        // The step must be smooth for the nodes all across it, and they may thin out.
        for (double before = -1; width > before; ) {
          before = width;
          width =
              Math.max(
                  width, factor * gap(crossing.place(), direction, STEP_REACH * factor * width));
        }
      }
    }
    return width;
  }
}
