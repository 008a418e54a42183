package org.irbf.internal.expression;

import java.util.function.Function;
import java.util.function.Predicate;
import org.irbf.internal.device.Operation;

/** Exact differentiation of expressions. */
public final class Calculus {
  private static final Expression ZERO = Expression.of(0);
  private static final Expression ONE = Expression.of(1);

  private Calculus() {}

  /** The partial derivative by one variable, with all others held. */
  public static Expression partial(Expression expression, Variable variable) {
    return chain(expression, leaf -> leaf.equals(variable) ? ONE : ZERO);
  }

  /** The total derivative along a coordinate: fields become their derivatives. */
  public static Expression along(Expression expression, Symbol coordinate) {
    return chain(
        expression,
        leaf -> {
          if (leaf instanceof Derivative field) {
            return field.along(coordinate.axis());
          }
          if (leaf instanceof DataFunction given) {
            return given.derivative(coordinate.axis());
          }
          return leaf.equals(coordinate) ? ONE : ZERO;
        });
  }

  /** Whether it jumps with some of these variables, a dependence that no derivative shows. */
  public static boolean hasSteps(Expression expression, Predicate<Variable> chosen) {
    boolean[] found = {false};
    new Fold<Boolean>() {
      @Override
      protected Boolean constant(Constant constant) {
        return false;
      }

      @Override
      protected Boolean variable(Variable variable) {
        return chosen.test(variable);
      }

      @Override
      protected Boolean application(Application application, Boolean left, Boolean right) {
        found[0] |= left && application.operation().jumps();
        return left || right;
      }
    }.of(expression);
    return found[0];
  }

  private static Expression chain(Expression expression, Function<Variable, Expression> leaves) {
    return new Fold<Expression>() {
      @Override
      protected Expression constant(Constant constant) {
        return ZERO;
      }

      @Override
      protected Expression variable(Variable variable) {
        return leaves.apply(variable);
      }

      @Override
      protected Expression application(Application application, Expression left, Expression right) {
        return left.is(0) && right.is(0) ? ZERO : rule(application, left, right);
      }
    }.of(expression);
  }

  /** The derivative of f(a, b), given da and db. */
  private static Expression rule(Application f, Expression da, Expression db) {
    Expression a = f.left();
    Expression b = f.right();
    return switch (f.operation()) {
      case ADD -> da.plus(db);
      case SUBTRACT -> da.minus(db);
      case MULTIPLY -> da.times(b).plus(a.times(db));
      case DIVIDE -> da.minus(f.times(db)).over(b);
      case POWER ->
          b.times(Application.of(Operation.POWER, a, b.minus(1)))
              .times(da)
              .plus(db.is(0) ? ZERO : f.times(a.apply(Operation.LOG)).times(db));
      case ATAN2 -> b.times(da).minus(a.times(db)).over(a.squared().plus(b.squared()));
      case MIN ->
          da.plus(db).minus(a.minus(b).apply(Operation.SIGN).times(da.minus(db))).times(0.5);
      case MAX -> da.plus(db).plus(a.minus(b).apply(Operation.SIGN).times(da.minus(db))).times(0.5);
      case WHEN, UNLESS -> Application.of(f.operation(), a, db);
      case NEGATE -> da.negated();
      case ABS -> a.apply(Operation.SIGN).times(da);
      case SIGN -> ZERO;
      case SQRT -> da.over(f.times(2));
      case EXP -> f.times(da);
      case LOG -> da.over(a);
      case SIN -> a.apply(Operation.COS).times(da);
      case COS -> a.apply(Operation.SIN).times(da).negated();
      case TAN -> ONE.plus(f.squared()).times(da);
      case ASIN -> da.over(ONE.minus(a.squared()).apply(Operation.SQRT));
      case ACOS -> da.over(ONE.minus(a.squared()).apply(Operation.SQRT)).negated();
      case ATAN -> da.over(ONE.plus(a.squared()));
      case SINH -> a.apply(Operation.COSH).times(da);
      case COSH -> a.apply(Operation.SINH).times(da);
      case TANH -> ONE.minus(f.squared()).times(da);
      case ERF ->
          a.squared().negated().apply(Operation.EXP).times(2 / Math.sqrt(Math.PI)).times(da);
    };
  }
}
