package org.irbf.internal.expression;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import org.irbf.internal.device.Operation;

/** An immutable expression. Arithmetic folds constants and drops zeros and ones as it builds. */
public sealed interface Expression permits Constant, Variable, Application {
  /** A number. */
  static Expression of(double value) {
    return new Constant(value);
  }

  /** this + other. */
  default Expression plus(Expression other) {
    return Application.of(Operation.ADD, this, other);
  }

  /** this - other. */
  default Expression minus(Expression other) {
    return Application.of(Operation.SUBTRACT, this, other);
  }

  /** this - value. */
  default Expression minus(double value) {
    return minus(of(value));
  }

  /** this * other. */
  default Expression times(Expression other) {
    return Application.of(Operation.MULTIPLY, this, other);
  }

  /** value * this. */
  default Expression times(double value) {
    return of(value).times(this);
  }

  /** this / other. */
  default Expression over(Expression other) {
    return Application.of(Operation.DIVIDE, this, other);
  }

  /** this * this. */
  default Expression squared() {
    return times(this);
  }

  /** -this. */
  default Expression negated() {
    return apply(Operation.NEGATE);
  }

  /** A function of one argument, of this. */
  default Expression apply(Operation function) {
    return Application.of(function, this, this);
  }

  /** One expression where this is positive, and another where it is not. */
  default Expression select(Expression positive, Expression otherwise) {
    return Application.of(Operation.WHEN, this, positive)
        .plus(Application.of(Operation.UNLESS, this, otherwise));
  }

  /** The derivative along an axis, through every field. */
  default Expression along(int axis) {
    return Calculus.along(this, Symbol.COORDINATES.get(axis));
  }

  /** The derivative along x. */
  default Expression dx() {
    return along(0);
  }

  /** The derivative along y. */
  default Expression dy() {
    return along(1);
  }

  /** The Laplacian in so many dimensions. */
  default Expression laplacian(int dimension) {
    Expression sum = of(0);
    for (int axis = 0; axis < dimension; axis++) {
      sum = sum.plus(along(axis).along(axis));
    }
    return sum;
  }

  /** The Laplacian in the plane. */
  default Expression laplacian() {
    return laplacian(2);
  }

  /** Whether this is that very number. */
  default boolean is(double value) {
    return this instanceof Constant constant && constant.value() == value;
  }

  /** The variables in it, in the order of their first appearance. */
  default Set<Variable> variables() {
    Set<Variable> found = new LinkedHashSet<>();
    substitute(
        variable -> {
          found.add(variable);
          return variable;
        });
    return found;
  }

  /** The expression with every variable replaced. */
  default Expression substitute(Function<Variable, Expression> replacement) {
    return new Fold<Expression>() {
      @Override
      protected Expression constant(Constant constant) {
        return constant;
      }

      @Override
      protected Expression variable(Variable variable) {
        return replacement.apply(variable);
      }

      @Override
      protected Expression application(Application application, Expression left, Expression right) {
        return application.with(left, right);
      }
    }.of(this);
  }
}
