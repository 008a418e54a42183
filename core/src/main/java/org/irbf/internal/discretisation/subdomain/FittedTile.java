package org.irbf.internal.discretisation.subdomain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.discretisation.scattered.Network;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.Unknown;

/**
 * A linear equation on one rectangle, fitted by least squares with a network for each direction
 * (Mai-Duy and Tran-Cong 2002). The equation holds and the networks agree at every centre, even
 * outside the region; the conditions hold where the grid lines meet a wall.
 */
final class FittedTile {
  /**
   * Singular values below this share of the largest carry mostly rounding error, and are dropped.
   */
  private static final double CUT_OFF = 3e-13;

  private final Arena arena;
  private final double[][] lines;
  private final double length;
  private final List<Network> networks = new ArrayList<>();

  /** Linear expressions in the field, with the points that each is taken at. */
  record Rows(Expression expression, Points points) {}

  /** With centres where these lines along x and y cross, and derivatives scaled by a length. */
  FittedTile(Arena arena, Lattice centres, double relativeWidth, double length) {
    this.arena = arena;
    this.length = length;
    lines = new double[][] {centres.x(), centres.y()};
    double[][] all = {scaled(0, centres.allX()), scaled(1, centres.allY())};
    for (int direction = 0; direction < 2; direction++) {
      networks.add(
          new Network(
              all[direction], all[1 - direction], lines[1 - direction].length, relativeWidth));
    }
  }

  private double[] scaled(int direction, double[] coordinates) {
    return Arrays.stream(coordinates).map(at -> (at - lines[direction][0]) / length).toArray();
  }

  /**
   * Solves for the field, and reads it.
   *
   * @param given expressions whose values are left open, as data from the neighbours
   * @return for each reading, an affine function of the open values: their factors, and then the
   *     constant
   */
  double[][] respond(Outline outline, Unknown unknown, List<Rows> given, List<Rows> readings) {
    Points centres = Points.of(new Lattice(lines[0], lines[1]));
    List<double[]> rows = new ArrayList<>();
    given.forEach(some -> rows.addAll(rows(some)));
    int open = rows.size();
    rows.addAll(rows(new Rows(unknown.interior(), centres)));
    wallPlaces(outline, centres)
        .forEach(
            (wall, places) ->
                rows.addAll(
                    rows(
                        new Rows(
                            Objects.requireNonNull(unknown.walls().get(wall)).get(0),
                            Points.on(places)))));
    int width = networks.get(0).size() + networks.get(1).size();
    double[][] agreement = new double[centres.size()][width + 1];
    addTerm(agreement, centres, 0, 0, centres.values(Expression.of(1)));
    addTerm(agreement, centres, 1, 0, centres.values(Expression.of(-1)));
    rows.addAll(Arrays.asList(agreement));

    double[] matrix = new double[rows.size() * width];
    double[] sides = new double[rows.size() * (open + 1)];
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      for (int j = 0; j < width; j++) {
        matrix[i + j * rows.size()] = row[j];
      }
      sides[i + Math.min(i, open) * rows.size()] = i < open ? 1 : -row[width];
    }
    double[] solved =
        leastNorm(
            arena.matrix(rows.size(), width, matrix), arena.matrix(rows.size(), open + 1, sides));
    return readings.stream()
        .flatMap(some -> rows(some).stream())
        .map(row -> new Stencil(0, Arrays.copyOf(row, width)))
        .map(
            row ->
                IntStream.rangeClosed(0, open)
                    .mapToDouble(k -> row.apply(solved, k * width, 1))
                    .toArray())
        .toArray(double[][]::new);
  }

  private double[] leastNorm(Matrix matrix, Matrix sides) {
    Device device = arena.device();
    int rank = Math.min(matrix.rows(), matrix.columns());
    Matrix left = arena.matrix(matrix.rows(), rank);
    Matrix right = arena.matrix(rank, matrix.columns());
    Matrix sizes = arena.vector(rank);
    device.singularValues(matrix, left, sizes, right);
    Matrix shares = arena.matrix(rank, sides.columns());
    device.multiply(1, left, Transpose.YES, sides, Transpose.NO, 0, shares);
    double[] singular = device.download(sizes);
    double[] scaled = device.download(shares);
    Arrays.setAll(
        scaled,
        k -> singular[k % rank] > CUT_OFF * singular[0] ? scaled[k] / singular[k % rank] : 0);
    device.upload(scaled, shares);
    Matrix solution = arena.matrix(matrix.columns(), sides.columns());
    device.multiply(1, right, Transpose.YES, shares, Transpose.NO, 0, solution);
    return device.download(solution);
  }

  /** By wall: the centres that lie on it, and where else the tile's lines cross it. */
  private Map<String, List<Place>> wallPlaces(Outline outline, Points centres) {
    double near = 1e-9 * outline.size();
    List<Place> places = new ArrayList<>();
    for (int k = 0; k < centres.size(); k++) {
      Vector2 centre = centres.get(k);
      List<Joint> corners =
          outline.corners().stream()
              .filter(corner -> corner.point().minus(centre).length() <= near)
              .toList();
      corners.forEach(
          corner ->
              places.addAll(List.of(new Place(corner.before(), 1), new Place(corner.after(), 0))));
      outline.nearest(centre, near).filter(place -> corners.isEmpty()).ifPresent(places::add);
    }
    for (int direction = 0; direction < 2; direction++) {
      double[] across = lines[1 - direction];
      for (double level : lines[direction]) {
        for (Place place : outline.crossings(direction, level)) {
          double at = place.point().along(1 - direction);
          if (at > across[0]
              && at < across[across.length - 1]
              && Arrays.stream(across).allMatch(line -> Math.abs(line - at) > near)) {
            places.add(place);
          }
        }
      }
    }
    return places.stream()
        .collect(
            Collectors.groupingBy(
                place -> place.piece().wall(), TreeMap::new, Collectors.toList()));
  }

  /**
   * The factors of the coefficients and then the rest, scaled so that the largest term counts as 1.
   */
  private List<double[]> rows(Rows wanted) {
    Points points = wanted.points();
    int width = networks.get(0).size() + networks.get(1).size();
    double[][] rows = new double[points.size()][width + 1];
    Predicate<Variable> isTerm =
        v -> v instanceof Derivative && !v.equals(Points.NORMAL_X) && !v.equals(Points.NORMAL_Y);
    double largest = Double.MIN_NORMAL;
    for (Variable variable : wanted.expression().variables()) {
      if (variable instanceof Derivative term && isTerm.test(term) && term.t() == 0) {
        double[] factors =
            points.values(
                Calculus.partial(wanted.expression(), term).times(Math.pow(length, -term.order())));
        largest = Math.max(largest, PostProcessor.largest(factors));
        addTerm(rows, points, term.y() > 0 ? 1 : 0, term.order(), factors);
      }
    }
    double[] rest =
        points.values(wanted.expression().substitute(v -> isTerm.test(v) ? Expression.of(0) : v));
    for (int i = 0; i < rows.length; i++) {
      rows[i][width] = rest[i];
      for (int j = 0; j <= width; j++) {
        rows[i][j] /= largest;
      }
    }
    return Arrays.asList(rows);
  }

  private void addTerm(
      double[][] rows, Points points, int direction, int derivative, double[] factors) {
    double[][] at = {scaled(0, points.x()), scaled(1, points.y())};
    Network network = networks.get(direction);
    double[] terms =
        arena
            .device()
            .download(network.sample(arena, derivative, at[direction], at[1 - direction]));
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < network.size(); j++) {
        rows[i][direction * networks.get(0).size() + j] +=
            factors[i] * terms[j + i * network.size()];
      }
    }
  }
}
