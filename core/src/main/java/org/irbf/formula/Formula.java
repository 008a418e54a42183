package org.irbf.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.irbf.Internal;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Parser;

/** A number, a written expression or a Java function of x and y. */
public final class Formula {
  private final Function<Parser.Scope, Expression> meaning;

  private Formula(Function<Parser.Scope, Expression> meaning) {
    this.meaning = meaning;
  }

  /** An expression that is built already. */
  @Internal
  public Formula(Expression expression) {
    this(scope -> expression);
  }

  /** The same number everywhere. */
  public static Formula of(double value) {
    return new Formula(Expression.of(value));
  }

  /** A function of x and y. It cannot serve where irbf needs a derivative, as of a force. */
  public static Formula of(DoubleBinaryOperator function) {
    return new Formula(new DataFunction(function));
  }

  /**
   * An expression in x, y and the problem's parameters, such as {@code "16 * x^2 * (1 - x)^2"}. It
   * is never run as code. Its names are looked up when the problem is solved.
   *
   * @throws InvalidInputException if it is not well formed
   */
  public static Formula parse(String text) {
    Parser.check(text);
    return new Formula(scope -> Parser.parse(text, scope));
  }

  /** The expression, with names resolved in a scope. */
  @Internal
  public Expression in(Parser.Scope scope) {
    return meaning.apply(scope);
  }
}
