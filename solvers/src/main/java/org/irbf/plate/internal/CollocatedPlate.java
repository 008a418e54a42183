package org.irbf.plate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.LineOperator;
import org.irbf.method.Scheme;

/**
 * Integrated collocation in which the equation itself supplies data at the ends of each grid line
 * (Mai-Duy and Tanner 2006), in any basis.
 *
 * <p>For a clamped plate w_xxxx is expanded, and its end data are w_x and w_xxxx = load - w_yyyy -
 * 2 w_xxyy. The mixed derivative is that of w_yy, each twice integrated with the end slopes. With
 * the Laplacian on every wall there are two Poisson problems instead, whose end data are w_xx =
 * right side - w_yy. Derivatives along a wall are those of its formulas.
 */
final class CollocatedPlate extends GridPlate {
  private final boolean clamped;
  private final int order;
  private final List<Reading> readings;
  private final List<Tangential> tangentials = new ArrayList<>();
  private Kronecker onField = new Kronecker(List.of());
  private Kronecker onLoad;

  /**
   * What the equations take from a derivative along the walls at the ends of one direction's lines.
   */
  private record Tangential(int direction, int times, Kronecker map) {}

  CollocatedPlate(Arena arena, Plate plate, Scheme scheme, double stretch, List<Integer> counts) {
    super(arena, plate, scheme, stretch, counts);
    clamped = plate.allWalls(true);
    order = clamped ? 4 : 2;
    Basis basis = scheme == Scheme.CHEBYSHEV ? Basis.chebyshev() : Basis.multiquadric();
    readings = List.of(reading(0, basis, 4, clamped), reading(1, basis, 4, clamped));
    onLoad = Kronecker.of(interior(0), interior(1));
    for (int direction = 0; direction < 2; direction++) {
      addDirection(direction, basis);
    }
  }

  private void addDirection(int along, Basis basis) {
    int across = 1 - along;
    int count = count(along);
    Line line = new Line(axis(along), clamped ? 1 : 0);
    LineOperator operator =
        LineOperator.at(
            home.device(),
            basis,
            order,
            line,
            line.nodes(),
            LineOperator.Variant.withEndData(List.of(order)));
    double[] weights = operator.matrix(order);
    HostMatrix ends =
        new HostMatrix(
            count - 2,
            count,
            (i, j) ->
                j % (count - 1) == 0 ? weights[i + 1 + (line.size() + Math.min(j, 1)) * count] : 0);
    HostMatrix highest = interior(along).times(HostMatrix.of(operator, order));
    HostMatrix lines = interiorData(across);
    onField =
        onField.plus(Kronecker.of(along, clamped ? highest : highest.times(values(along)), lines));
    onLoad = onLoad.plus(Kronecker.of(along, ends.times(-1), interior(across)));
    tangentials.add(
        new Tangential(
            along, order, Kronecker.of(along, ends.times(values(along)).times(-1), lines)));
    if (clamped) {
      HostMatrix mixed =
          interior(along)
              .plus(ends.times(-2))
              .times(HostMatrix.of(operator(along, basis, 2, 1), 2));
      HostMatrix inner = interiorData(along).transposed().times(interiorData(along));
      HostMatrix second = interior(across).times(HostMatrix.of(operator(across, basis, 2, 1), 2));
      onField = onField.plus(Kronecker.of(along, mixed.times(inner), second));
      tangentials.add(new Tangential(along, 2, Kronecker.of(along, mixed, lines)));
    }
  }

  @Override
  public Matrix matrix(Arena arena) {
    return matrixOf(arena, onField);
  }

  private Matrix stage(
      Arena arena, Matrix loads, boolean withData, Function<Side, Plate.Wall> walls) {
    Matrix sides = onLoad.apply(arena, loads);
    if (!withData) {
      return complete(arena, sides, Optional.empty());
    }
    Matrix known = wallData(arena, walls, side -> true, 0);
    onField.add(arena.device(), -1, known, sides);
    for (Tangential term : tangentials) {
      Predicate<Side> atEnds = side -> side.isVertical() == (term.direction() == 0);
      term.map().add(arena.device(), -1, wallData(arena, walls, atEnds, term.times()), sides);
    }
    return complete(arena, sides, Optional.of(known));
  }

  @Override
  Matrix deflection(Arena arena, Matrix loads, boolean withData) {
    return stage(arena, loads, withData, plate::wall);
  }

  @Override
  Function<Derivative, Matrix> solve(Arena arena, Matrix loads, boolean withData) {
    if (clamped) {
      return super.solve(arena, loads, withData);
    }
    Function<Side, Plate.Wall> bending =
        side ->
            new Plate.Wall(
                plate.wall(side).second(), Expression.of(0), false, plate.wall(side).key());
    Matrix laplacian = derivative(Plate.W).apply(arena, stage(arena, loads, withData, bending));
    Function<Derivative, Matrix> others = super.solve(arena, laplacian, withData);
    return field -> field.equals(Plate.LAPLACIAN) ? laplacian : others.apply(field);
  }

  @Override
  Reading reading(int direction) {
    return readings.get(direction);
  }
}
