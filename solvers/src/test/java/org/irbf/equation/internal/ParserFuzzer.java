package org.irbf.equation.internal;

import java.util.List;
import java.util.Random;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.Calculus;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.model.Parameters;

/**
 * Feeds the reader of typed equations with random formulas, whole and damaged. The tests run a few
 * thousand; {@link #main} runs for as many seconds as it is told.
 */
final class ParserFuzzer {
  private static final List<String> PIECES =
      List.of(
          "(", ")", "dx(", "dy(", "lap(", "u", "u_x", "v_nn", "u_xxyt", "k", "k_xy", "loop", "n_x",
          "=", "^", "**", "-", "/", ",", ".", "e", "1e308", "1e-400", "0", "_", " ", "\t", "\n",
          "\0", "\u00a0", "\u2212", "\u03c0", "\ud83d", "\"", "\\", "[", "$", "sqrt(", "atan2(",
          "pi", "t");
  private static final Statement STATEMENT =
      Statement.empty(Rectangle.unit())
          .withFields(List.of("u", "v"))
          .withDefinition("k", Formula.parse("exp(u * x) / (1 + y^2)"))
          .withDefinition("loop", Formula.parse("1 + loop"));
  private static final double X = 0.3;
  private static final double Y = 0.7;

  private final Random random;

  /** A formula in x and y, with its value at one point as Java computes it. */
  record Sample(String text, double value) {}

  ParserFuzzer(long seed) {
    random = new Random(seed);
  }

  /** The argument is the number of seconds to run for. */
  public static void main(String[] arguments) {
    long end = System.nanoTime() + Long.parseLong(arguments[0]) * 1_000_000_000L;
    long seed = 0;
    long accepted = 0;
    for (; System.nanoTime() < end; seed++) {
      ParserFuzzer fuzzer = new ParserFuzzer(seed);
      fuzzer.checkValue();
      accepted += fuzzer.checkDamaged() ? 1 : 0;
    }
    System.out.println(
        seed
            + " formulas had the right value; of as many damaged equations, "
            + accepted
            + " were read and the rest refused");
  }

  void checkValue() {
    Sample sample = sample(5);
    double value = new PointFunction(notation().value(Formula.parse(sample.text()), "")).at(X, Y);
    if (!(Math.abs(value - sample.value()) <= 1e-9 * (1 + Math.abs(sample.value())))) {
      throw new AssertionError(sample + " gave " + value);
    }
  }

  /** Whether the equation was read; the only other outcome allowed is a refusal with a cause. */
  boolean checkDamaged() {
    StringBuilder text =
        new StringBuilder(
            sample(3).text().replace("x", "k").replace("ekp", "exp")
                + " = u_x * "
                + sample(2).text());
    for (int change = random.nextInt(4); change > 0; change--) {
      int at = random.nextInt(text.length() + 1);
      String piece = PIECES.get(random.nextInt(PIECES.size()));
      int times = random.nextInt(20) == 0 ? random.nextInt(random.nextBoolean() ? 15 : 1200) : 1;
      switch (random.nextInt(4)) {
        case 0 -> text.delete(at, at + random.nextInt(4));
        case 1 -> text.insert(at, (char) random.nextInt(0x3000));
        case 2 -> text.insert(at, piece.repeat(times));
        default ->
            text.insert(
                0,
                (piece.endsWith("(") ? piece : "lap(").repeat(times)
                    + "k"
                    + ")".repeat(times)
                    + " * ");
      }
    }
    try {
      Expression equation = notation().equation(text.toString(), "equations");
      Terms.of(equation).stream().limit(3).forEach(term -> Calculus.partial(equation, term));
      return true;
    } catch (InvalidInputException e) {
      if (!e.key().equals("equations") || String.valueOf(e.getMessage()).length() < 10) {
        throw new AssertionError("a refusal without its cause, of " + text, e);
      }
      return false;
    } catch (RuntimeException | StackOverflowError e) {
      throw new AssertionError("not refused but failed: " + text, e);
    }
  }

  private static Notation notation() {
    return new Notation(STATEMENT, Parameters.NONE, List.of(Expression.of(1), Expression.of(0)));
  }

  /** Always in brackets or an atom, but with operators of each precedence side by side within. */
  private Sample sample(int depth) {
    if (depth == 0) {
      int number = random.nextInt(30);
      return List.of(
              new Sample("x", X),
              new Sample("y", Y),
              new Sample("pi", Math.PI),
              new Sample(number + "e-1", number / 10.0))
          .get(random.nextInt(4));
    }
    Sample a = sample(random.nextInt(depth));
    Sample b = sample(random.nextInt(depth));
    return switch (random.nextInt(7)) {
      case 0 -> new Sample("(" + a.text() + "-" + b.text() + " - x)", a.value() - b.value() - X);
      case 1 -> new Sample("(y + " + a.text() + " * " + b.text() + ")", Y + a.value() * b.value());
      case 2 ->
          new Sample(
              "(" + a.text() + " / y / exp(cos(" + b.text() + ")))",
              a.value() / Y / Math.exp(Math.cos(b.value())));
      case 3 -> new Sample("(-sin(" + a.text() + ")^2)", -Math.pow(Math.sin(a.value()), 2));
      case 4 ->
          new Sample(
              "(2^-y^tanh(" + a.text() + "))", Math.pow(2, -Math.pow(Y, Math.tanh(a.value()))));
      case 5 ->
          new Sample("min( " + a.text() + "," + b.text() + " )", Math.min(a.value(), b.value()));
      default ->
          new Sample(
              "(lap(x^3 * y^2) * " + a.text() + ")", (6 * X * Y * Y + 2 * X * X * X) * a.value());
    };
  }
}
