package org.irbf.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.sparse.SparseRows;

/**
 * A term that is zero in the equations, and a slight multiple of a field in their preconditioner.
 * In a first-order system, a field may be absent from its own equation, as a potential is from the
 * divergence of its flux. Sparse elimination then meets singular blocks unless they are propped up.
 */
public final class PreconditionerTerm {
  /** The term is written as a derivative of this order along x, which no scheme has. */
  private static final int MARK = 99;

  private static final double SIZE = 1e-6;

  private PreconditionerTerm() {}

  /** The rows of an unknown, with the term in those of a first-order field that lack the field. */
  public static List<Collocation> added(Unknown unknown, List<Collocation> rows) {
    if (unknown.space().order() > 1) {
      return rows;
    }
    List<Collocation> propped = new ArrayList<>();
    for (Collocation row : rows) {
      boolean absent = !row.expression().variables().contains(Derivative.of(unknown.name()));
      propped.add(
          absent
              ? new Collocation(
                  row.expression().plus(new Derivative(unknown.name(), MARK, 0, 0)),
                  row.nodes(),
                  row.data())
              : row);
    }
    return propped;
  }

  /** Whether a row is an equation, with or without the term. */
  public static boolean isBasedOn(Expression row, Expression equation) {
    return row.equals(equation)
        || row.substitute(
                v -> v instanceof Derivative term && term.x() == MARK ? Expression.of(0) : v)
            .equals(equation);
  }

  /** A discretisation's derivatives, with the term among them. */
  public static Discretisation.Derivatives among(
      Discretisation.Derivatives others, Discretisation grid, Arena arena, double length) {
    return new Discretisation.Derivatives() {
      @Override
      public void apply(Space space, int x, int y, Matrix data, Matrix values) {
        if (x == MARK) {
          arena
              .device()
              .evaluate(
                  Programs.compile(List.of(Expression.of(0)), List.of(), List.of()),
                  new double[0],
                  List.of(),
                  List.of(values));
        } else {
          others.apply(space, x, y, data, values);
        }
      }

      @Override
      public SparseRows matrix(Space space, int x, int y, boolean exact) {
        if (x != MARK) {
          return others.matrix(space, x, y, exact);
        }
        Layout layout = grid.layout(space);
        double[] values = new double[grid.nodeCount()];
        Arrays.fill(values, exact ? 0 : SIZE * values.length / (length * length));
        return SparseRows.of(
            layout.size(),
            IntStream.rangeClosed(0, values.length).toArray(),
            layout.nodalData(),
            values);
      }
    };
  }
}
