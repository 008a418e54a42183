package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Application;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Fold;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.expression.Variable;

/** The parts of an expression that can give it a feature. */
final class Parts {
  /** A power up to this is no narrower than its base. */
  private static final double MILD_POWER = 8;

  private Parts() {}

  /** The largest parts in which all variables pass a test, without the numbers and repeats. */
  static List<Expression> largest(Expression expression, Predicate<Variable> allowed) {
    List<Expression> parts = new ArrayList<>();
    boolean whole =
        new Fold<Boolean>() {
          @Override
          protected Boolean constant(Constant constant) {
            return true;
          }

          @Override
          protected Boolean variable(Variable variable) {
            return allowed.test(variable);
          }

          @Override
          protected Boolean application(Application node, Boolean left, Boolean right) {
            if (left && !right) {
              // The condition of a choice is a datum, whatever it chooses between.
              parts.add(
                  node.operation().jumps()
                      ? node.with(node.left(), Expression.of(1))
                      : node.left());
            } else if (right && !left) {
              parts.add(
                  node.operation() == Operation.DIVIDE
                      ? Expression.of(1).over(node.right())
                      : node.right());
            }
            return left && right;
          }
        }.of(expression);
    parts.removeIf(part -> part instanceof Constant || part instanceof Symbol);
    return whole ? List.of(expression) : distinct(parts);
  }

  /** Whether an expression is sure to have no feature, as a polynomial is. */
  static boolean isPlain(Expression expression) {
    return !ExpressionSampler.isOpaque(expression)
        && Switch.in(expression).isEmpty()
        && steepFunctions(expression).isEmpty();
  }

  /** Every operation in an expression, each after its operands. */
  static List<Application> operations(Expression expression) {
    List<Application> found = new ArrayList<>();
    new Fold<Boolean>() {
      @Override
      protected Boolean constant(Constant constant) {
        return true;
      }

      @Override
      protected Boolean variable(Variable variable) {
        return true;
      }

      @Override
      protected Boolean application(Application node, Boolean left, Boolean right) {
        return found.add(node);
      }
    }.of(expression);
    return found;
  }

  /**
   * The functions in an expression that can be narrow where their arguments are not, such as an
   * exponential or a reciprocal. Each is searched at its own scale, so a larger term cannot hide
   * it. A logarithm is not among them: its peak holds next to nothing.
   */
  static List<Expression> steepFunctions(Expression expression) {
    List<Expression> found = new ArrayList<>();
    for (Application node : operations(expression)) {
      switch (node.operation()) {
        case EXP, SIN, COS, TAN, ATAN, ATAN2, SINH, COSH, TANH, ERF -> found.add(node);
        case DIVIDE -> found.add(Expression.of(1).over(node.right()));
        case POWER -> {
          if (!(node.right() instanceof Constant power
              && power.value() >= 0
              && power.value() <= MILD_POWER)) {
            found.add(node);
          }
        }
        default -> {}
      }
    }
    found.removeIf(Constant.class::isInstance);
    return distinct(found);
  }

  /** Those, and the choices and signs, which can be confined to a small place too. */
  static List<Expression> peakedFunctions(Expression expression) {
    List<Expression> all = new ArrayList<>(steepFunctions(expression));
    for (Application node : operations(expression)) {
      if (node.operation().jumps()
          || node.operation() == Operation.MIN
          || node.operation() == Operation.MAX) {
        all.add(node);
      }
    }
    return all;
  }

  /** Whether a function's rounding error is that of a number near 1, however small its values. */
  static boolean hasUnitScale(Expression function) {
    return function instanceof Application node
        && switch (node.operation()) {
          case SIN, COS, TAN, ATAN, ATAN2, SINH, TANH, ERF -> true;
          default -> false;
        };
  }

  static List<Expression> distinct(List<Expression> expressions) {
    Fingerprints prints = new Fingerprints();
    Set<Long> seen = new HashSet<>();
    return expressions.stream().filter(one -> seen.add(prints.of(one))).toList();
  }
}
