package org.irbf.plate.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.discretisation.integral.Boundary;
import org.irbf.internal.discretisation.integral.BoundarySystem;
import org.irbf.internal.discretisation.integral.IntegralScheme;
import org.irbf.internal.discretisation.integral.Operator;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.outline.Piece;
import org.irbf.method.Method;

/**
 * A plate of any shape by a pair of boundary integral equations, for w and for its Laplacian, which
 * are solved together (Mai-Duy and Tanner 2005).
 */
public final class IntegralPlate extends IntegralScheme implements BoundarySystem.Conditions {
  /** The operator's densities. */
  private static final int VALUE = 0;

  private static final int SLOPE = 1;
  private static final int BENDING = 2;
  private static final int SHEAR = 3;

  private final Plate plate;
  private final Operator operator;

  /** On the nodes that go with a grid, with logarithms taken of distances over a length. */
  public IntegralPlate(Arena arena, Plate plate, List<Integer> grid, Method method, double length) {
    super(arena, plate.region(), grid, method, List.of(plate.source()));
    this.plate = plate;
    operator = Operator.biharmonic(Plate.W, Plate.LAPLACIAN, Plate.LOAD, length);
    List<Derivative> fields =
        new ArrayList<>(List.of(Plate.W, Plate.LAPLACIAN, Plate.W.dx().dx(), Plate.W.dx().dy()));
    Stream.of(Plate.W.dx(), Plate.W.dy()).filter(plate.balance()::reads).forEach(fields::add);
    add(operator, this, fields);
  }

  @Override
  public int unknown(Piece piece, int place) {
    return place == 1 ? SHEAR : plate.wall(piece.wall()).hasSlope() ? BENDING : SLOPE;
  }

  /** Less the point forces' traces, so that the unknowns are those of the whole deflection. */
  @Override
  public double[] given(Boundary boundary, int density) {
    Expression known =
        operator
            .traces()
            .get(density)
            .substitute(
                v ->
                    v instanceof Derivative chi && chi.field().equals(Plate.LOAD)
                        ? Plate.derivative(plate.known(), chi)
                        : v);
    return boundary.values(
        name -> {
          Plate.Wall wall = plate.wall(name);
          boolean second = density == (wall.hasSlope() ? SLOPE : BENDING);
          return (density == VALUE ? wall.value() : second ? wall.second() : Expression.of(0))
              .minus(known);
        },
        name -> density == VALUE ? plate.wall(name).valueKey() : plate.wall(name).secondKey());
  }

  @Override
  protected void observe(Solved solved) {
    Derivative alongY = Plate.W.dy().dy();
    UnaryOperator<Expression> spelling =
        field ->
            field.substitute(v -> v.equals(alongY) ? Plate.LAPLACIAN.minus(Plate.W.dx().dx()) : v);
    plate.observe(solved.postProcessor(), spelling);
    if (plate.hasReaction()) {
      double[] shear = solved.density(0, SHEAR);
      plate
          .balance()
          .fromWalls(
              solved.postProcessor(),
              spelling,
              wall -> solved.boundary().integral(wall, k -> shear[k]));
    }
  }
}
