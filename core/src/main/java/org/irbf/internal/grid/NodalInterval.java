package org.irbf.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.irbf.internal.device.Arena;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Line;
import org.irbf.internal.line.Stencil;
import org.irbf.internal.system.Collocation;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Layout;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.SparseDerivatives;
import org.irbf.internal.system.Unknown;

/**
 * An interval whose data are nodal values, as on a line of a tensor grid: each condition takes the
 * place of the equation at its end. This suits evolution in time.
 */
final class NodalInterval extends IntervalGrid {
  private final Axis axis;
  private final Basis basis;

  NodalInterval(Axis axis, Basis basis) {
    super(List.of(axis));
    this.axis = axis;
    this.basis = basis;
  }

  @Override
  public Layout layout(Space space) {
    Line line = axis.line(space);
    Layout layout =
        new Layout(
            new int[count()], new int[line.size()], new int[line.size()], axis.lengths(space));
    Arrays.setAll(layout.nodalData(), node -> line.datum(axis.owner(node), 0));
    Arrays.setAll(layout.placeX(), datum -> axis.place(line.node(datum)));
    return layout;
  }

  @Override
  public List<Collocation> collocate(Unknown unknown, boolean mixed) {
    Line line = axis.line(unknown.space());
    int[] inner = axis.inner(unknown.space());
    List<Collocation> rows = new ArrayList<>();
    rows.add(
        new Collocation(unknown.interior(), Arrays.stream(inner).map(line::node).toArray(), inner));
    for (Side side : axis.spread().periodic() ? List.<Side>of() : List.of(Side.LEFT, Side.RIGHT)) {
      int node = side.outward() < 0 ? 0 : count() - 1;
      List<Expression> conditions = Objects.requireNonNull(unknown.walls().get(side.wall()));
      for (int k = 0; k < conditions.size(); k++) {
        rows.add(
            new Collocation(conditions.get(k), new int[] {node}, new int[] {line.datum(node, k)}));
      }
    }
    return rows;
  }

  @Override
  public Derivatives derivatives(Arena arena) {
    AxisOperators operators = new AxisOperators(arena.device(), basis, axis);
    Stencil[] single = {new Stencil(0, new double[] {1})};
    return new SparseDerivatives(
        arena,
        (space, x, y) ->
            TensorDerivatives.product(
                operators.stencils(space, x, true), axis.line(space).size(), single, 1));
  }

  @Override
  public double[] transfer(Space space, Discretisation source, double[] data) {
    return Arrays.stream(((NodalInterval) source).axis.onto(axis, space))
        .mapToDouble(stencil -> stencil.apply(data, 0, 1))
        .toArray();
  }
}
