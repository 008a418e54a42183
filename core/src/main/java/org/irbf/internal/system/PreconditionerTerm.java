package org.irbf.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.NamedOperator;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.sparse.SparseRows;

/**
 * A term that is zero in the equations, and a small multiple of a field in their preconditioner. In
 * a first-order system a field may be absent from its own equation, as a potential is from the
 * divergence of its flux. Sparse elimination would then meet singular blocks.
 */
public final class PreconditionerTerm {
  private static final String NAME = "preconditioner term";

  /** Its size, relative to a second derivative at the mean node spacing. */
  private static final double SIZE = 1e-6;

  private PreconditionerTerm() {}

  /** The rows of an unknown, with the term in those of a first-order field that lack the field. */
  public static List<Collocation> added(
      Discretisation grid, Unknown unknown, List<Collocation> rows) {
    if (unknown.space().order() > 1) {
      return rows;
    }
    Layout layout = grid.layout(unknown.space());
    Derivative term =
        new NamedOperator(NAME, (nodes, exact) -> matrix(layout, nodes, exact)).of(unknown.name());
    List<Collocation> changed = new ArrayList<>();
    for (Collocation row : rows) {
      boolean absent = !row.expression().variables().contains(Derivative.of(unknown.name()));
      changed.add(
          absent ? new Collocation(row.expression().plus(term), row.nodes(), row.data()) : row);
    }
    return changed;
  }

  /** Whether a row is an equation, with or without the term. */
  public static boolean isBasedOn(Expression row, Expression equation) {
    return row.equals(equation)
        || row.substitute(leaf -> isTerm(leaf) ? Expression.of(0) : leaf).equals(equation);
  }

  private static boolean isTerm(Variable leaf) {
    return leaf instanceof Derivative term
        && term.operator() instanceof NamedOperator operator
        && operator.name().equals(NAME);
  }

  private static SparseRows matrix(Layout layout, Coordinates nodes, boolean exact) {
    double extent = 0;
    for (int axis = 0; axis < nodes.dimension(); axis++) {
      DoubleSummaryStatistics range = Arrays.stream(nodes.along(axis)).summaryStatistics();
      extent = Math.max(extent, range.getMax() - range.getMin());
    }
    double spacing = extent / Math.pow(nodes.size(), 1.0 / nodes.dimension());
    double[] values = new double[nodes.size()];
    Arrays.fill(values, exact ? 0 : SIZE / (spacing * spacing));
    return SparseRows.of(
        layout.size(),
        IntStream.rangeClosed(0, values.length).toArray(),
        layout.nodalData(),
        values);
  }
}
