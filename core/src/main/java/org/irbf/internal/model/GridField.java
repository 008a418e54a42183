package org.irbf.internal.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.sampling.LatticeField;
import org.irbf.internal.system.Discretisation;
import org.irbf.result.Field;

/**
 * A field that is an expression in the coordinates and nodal values. Only the nodal values are
 * interpolated, so a singular part that is known in closed form stays exact between the nodes.
 */
final class GridField implements LatticeField {
  private final String name;
  private final boolean singular;

  private final Discretisation grid;
  private final PointFunction function;
  private final Map<Derivative, Function<Lattice, double[]>> samplers = new HashMap<>();
  private final Map<Derivative, double[]> parts = new HashMap<>();

  GridField(
      String name,
      boolean singular,
      boolean local,
      Discretisation grid,
      Expression expression,
      Function<Derivative, double[]> nodal) {
    this.name = name;
    this.singular = singular;

    this.grid = grid;
    function = new PointFunction(expression);
    for (Variable variable : expression.variables()) {
      if (variable instanceof Derivative part) {
        parts.put(part, nodal.apply(part));
        samplers.put(part, grid.sampler(part, nodal, local));
      }
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return Field.describe(this);
  }

  @Override
  public boolean isSingular() {
    return singular;
  }

  @Override
  public double[] values() {
    return function.at(grid.nodes(), this::part);
  }

  @Override
  public double[] sample(Lattice lattice) {
    return function.at(
        lattice.points(), part -> Objects.requireNonNull(samplers.get(part)).apply(lattice));
  }

  private double[] part(Derivative part) {
    return Objects.requireNonNull(parts.get(part));
  }
}
