package org.irbf.internal.discretisation.tensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Partition;
import org.irbf.internal.line.Basis;
import org.irbf.internal.line.Line;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.system.Collocation;
import org.irbf.internal.system.Discretisation;
import org.irbf.internal.system.Layout;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.SparseDerivatives;
import org.irbf.internal.system.Unknown;

/**
 * An interval whose data are nodal values, as on a line of a tensor grid: each condition takes the
 * place of the equation at its end. This suits evolution in time.
 *
 * <p>It may be in pieces. At a joint, the jumps of the field's continuous quantities take the place
 * of the conditions, so each piece is posed like the whole. Where a field of second order has its
 * slopes as data, the equation holds on both sides too (Mai-Duy and Tran-Cong 2009).
 */
final class NodalInterval extends IntervalGrid {
  private final Basis basis;

  NodalInterval(List<Axis> pieces, Partition partition, Basis basis) {
    super(pieces, partition);
    this.basis = basis;
  }

  /** Every piece lays its data out alike. */
  private Line line(Space space) {
    return pieces().get(0).line(space);
  }

  @Override
  public Layout layout(Space space) {
    Line line = line(space);
    int[] places = pieces().get(0).places(space);
    int size = pieces().size() * line.size();
    Layout layout =
        new Layout(
            new int[nodeCount()],
            List.of(new int[size]),
            pieces().stream()
                .flatMapToDouble(piece -> Arrays.stream(piece.lengths(space)))
                .toArray());
    Arrays.setAll(layout.nodalData(), node -> datum(line, node, 0));
    Arrays.setAll(
        layout.places().get(0),
        datum -> datum / line.size() * count() + places[datum % line.size()]);
    return layout;
  }

  private int datum(Line line, int node, int derivative) {
    return node / count() * line.size()
        + line.datum(pieces().get(0).owner(node % count()), derivative);
  }

  @Override
  public List<Collocation> collocate(Unknown unknown, boolean mixed) {
    Line line = line(unknown.space());
    Axis first = pieces().get(0);
    int[] inner =
        IntStream.range(0, pieces().size())
            .flatMap(
                piece ->
                    Arrays.stream(first.inner(unknown.space()))
                        .map(datum -> piece * count() + line.node(datum)))
            .toArray();
    List<Collocation> rows = new ArrayList<>();
    rows.add(rows(unknown.interior(), line, inner, 0));
    for (Side side : first.isPeriodic() ? List.<Side>of() : Side.of(1)) {
      int[] node = {side.outward() < 0 ? 0 : nodeCount() - 1};
      List<Expression> conditions = Objects.requireNonNull(unknown.walls().get(side.wall()));
      for (int k = 0; k < conditions.size(); k++) {
        rows.add(rows(conditions.get(k), line, node, k));
      }
    }
    if (pieces().size() > 1) {
      rows.addAll(joints(unknown, line));
    }
    return rows;
  }

  private List<Collocation> joints(Unknown unknown, Line line) {
    int[] ends = IntStream.range(1, pieces().size()).map(piece -> piece * count() - 1).toArray();
    int all = unknown.continuous().size();
    int room = 1 + line.endDerivatives();
    long left =
        Objects.requireNonNull(unknown.walls().get("left")).stream()
            .filter(row -> !row.equals(unknown.interior()))
            .count();
    int[] conditions = {all - (int) left, (int) left};
    List<Collocation> rows = new ArrayList<>();
    int next = 0;
    for (int derivative = 0; derivative < room; derivative++) {
      for (int side = 0; side < 2; side++) {
        int further = side;
        // Negated, it counts as a condition, which a weak form leaves as it is.
        Collocation equation =
            rows(
                unknown.interior().negated(),
                line,
                Arrays.stream(ends).map(node -> node + further).toArray(),
                derivative);
        rows.addAll(
            derivative < conditions[side]
                ? jumps(unknown, next++, ends, equation.data())
                : List.of(equation));
      }
    }
    return rows;
  }

  /** An expression at some nodes, as the equations for a derivative there. */
  private Collocation rows(Expression expression, Line line, int[] nodes, int derivative) {
    return new Collocation(
        expression,
        nodes,
        Arrays.stream(nodes).map(node -> datum(line, node, derivative)).toArray());
  }

  @Override
  public Derivatives derivatives(Arena arena) {
    List<AxisOperators> operators =
        pieces().stream().map(piece -> new AxisOperators(arena.device(), basis, piece)).toList();
    return new SparseDerivatives(arena, (space, index) -> matrix(operators, space, index.get(0)));
  }

  private SparseRows matrix(List<AxisOperators> operators, Space space, int derivative) {
    int size = line(space).size();
    List<SparseRows> blocks =
        operators.stream().map(own -> own.sparse(space, derivative, true)).toList();
    if (blocks.size() == 1) {
      return blocks.get(0);
    }
    SparseRows.Builder builder =
        new SparseRows.Builder(blocks.size() * size, nodeCount(), nodeCount());
    for (int node = 0; node < nodeCount(); node++) {
      int piece = node / count();
      builder.addRow(1, blocks.get(piece), node % count(), piece * size);
      builder.endRow();
    }
    return builder.build();
  }

  @Override
  public double[] transfer(Space space, Discretisation source, double[] data) {
    List<Axis> from = ((NodalInterval) source).pieces();
    int size = data.length / from.size();
    return IntStream.range(0, from.size())
        .boxed()
        .flatMapToDouble(
            piece ->
                Arrays.stream(from.get(piece).onto(pieces().get(piece), space))
                    .mapToDouble(stencil -> stencil.apply(data, piece * size, 1)))
        .toArray();
  }
}
