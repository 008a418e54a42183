package org.irbf.internal.system;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.device.Program;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Coordinates;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.expression.Variable;

/**
 * One expression made ready for a grid: a program that gives its value and its derivative by each
 * field derivative that it reads, and one that gives the parts that depend on position alone.
 */
final class Linearisation {
  /** 1 over the time step. */
  static final Symbol RATE = new Symbol("(rate)");

  static final List<Symbol> SCALARS =
      List.of(Equations.FRACTION, RATE, Symbol.T, Equations.PARAMETER);

  /** The share of full upwinding that the preconditioner gets. */
  private static final double UPWINDING = 0.5;

  private final List<Derivative> terms = new ArrayList<>();
  private final List<Expression> fixedParts;
  private final List<Expression> outputs = new ArrayList<>();
  private final List<Expression> inputs = new ArrayList<>();
  private final int timeOrder;
  private final Set<String> evolving = new HashSet<>();

  /** What its programs take besides vectors. */
  record Scalars(double fraction, double rate, double time, double parameter) {
    double[] values() {
      return new double[] {fraction, rate, time, parameter};
    }
  }

  Linearisation(Expression equation) {
    // f_t becomes rate * (f - anchor), and f_tt becomes rate * (f_t - second anchor). From here on
    // the leaves f_t and f_tt stand for the anchors.
    Expression expression =
        equation.substitute(
            variable -> variable instanceof Derivative field ? stepped(field) : variable);
    int highest = 0;
    outputs.add(expression);
    for (Variable variable : expression.variables()) {
      if (variable instanceof Derivative field && field.t() == 0) {
        terms.add(field);
        outputs.add(Calculus.partial(expression, field));
      }
      if (variable instanceof Derivative field && field.t() > 0) {
        highest = Math.max(highest, field.t());
        evolving.add(field.field());
      }
    }
    timeOrder = highest;
    fixedParts = Programs.fixedParts(outputs);
    inputs.addAll(terms);
    terms.forEach(term -> inputs.add(term.dt()));
    if (timeOrder > 1) {
      terms.forEach(term -> inputs.add(term.dt().dt()));
    }
    inputs.addAll(fixedParts);
  }

  private static Expression stepped(Derivative field) {
    return field.t() == 0 ? field : RATE.times(stepped(field.inTime(field.t() - 1)).minus(field));
  }

  /**
   * The highest derivative in time, which is the number of anchors that it reads; but it always
   * takes one.
   */
  int timeOrder() {
    return timeOrder;
  }

  /**
   * Central differences miss the advection of waves two nodes long, which the scheme itself sees,
   * so where cells are too coarse for diffusion to damp those, the preconditioner gets some more:
   * the coefficient c2 of f_xx grows to hypot(c2, k c1 h), with c1 that of f_x. Here terms stand
   * for their coefficients.
   */
  private Expression damped(Derivative term) {
    int axis = term.index().lastAxis();
    if (term.order() != 2 || term.index().isMixed() || !terms.contains(term.along(axis, -1))) {
      return term;
    }
    Expression added = term.along(axis, -1).times(spacing(axis)).times(UPWINDING / 2);
    return term.apply(Operation.SIGN)
        .times(term.squared().plus(added.squared()).apply(Operation.SQRT));
  }

  /** The node spacing along an axis, as an input of a program. */
  private static Derivative spacing(int axis) {
    return Derivative.of("(spacing " + axis + ")");
  }

  /**
   * Takes the derivatives by the terms and the node spacing along each axis, and gives the
   * preconditioner's.
   */
  Program damping(int dimension) {
    List<Expression> coefficients = new ArrayList<>(terms);
    for (int axis = 0; axis < dimension; axis++) {
      coefficients.add(spacing(axis));
    }
    return Programs.compile(terms.stream().map(this::damped).toList(), coefficients, List.of());
  }

  /** The fields that it differentiates in time. */
  Set<String> evolving() {
    return evolving;
  }

  /**
   * The expression, and its derivative by each term. In them f_t and f_tt stand for the anchors.
   */
  List<Expression> outputs() {
    return outputs;
  }

  /** The field derivatives that it reads. */
  List<Derivative> terms() {
    return terms;
  }

  /**
   * Takes the fraction, the rate, the time and the parameter, and vectors of the terms, their
   * anchors and the fixed parts. Gives the value, and its derivative by each term.
   */
  Program program() {
    return Programs.compile(outputs, inputs, SCALARS);
  }

  /** Takes the same, and gives the value alone. */
  Program valueProgram() {
    return Programs.compile(outputs.subList(0, 1), inputs, SCALARS);
  }

  /** The fixed parts at these points, a vector each. */
  List<Matrix> fixedParts(Arena arena, Coordinates points) {
    return evaluate(arena, fixedParts, points);
  }

  /** Expressions that depend on position alone, at some points. */
  static List<Matrix> evaluate(Arena arena, List<Expression> fixedParts, Coordinates points) {
    if (fixedParts.isEmpty()) {
      return List.of();
    }
    Set<Variable> variables = new LinkedHashSet<>();
    List<Matrix> parts = new ArrayList<>();
    for (Expression part : fixedParts) {
      variables.addAll(part.variables());
      parts.add(arena.vector(points.size()));
    }
    try (Arena temporary = new Arena(arena.device())) {
      List<Matrix> values = new ArrayList<>();
      for (Variable variable : variables) {
        values.add(temporary.vector(new PointFunction(variable).at(points)));
      }
      arena
          .device()
          .evaluate(
              Programs.compile(fixedParts, List.copyOf(variables), List.of()),
              new double[0],
              values,
              parts);
    }
    return parts;
  }
}
