package org.irbf.internal.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.irbf.internal.device.Program;

/** Compiles expressions to one pointwise program, in which a repeated part is computed once. */
public final class Programs {
  private Programs() {}

  /**
   * The program with one output for each expression.
   *
   * @param inputs what each input vector stands for: a variable, or a part computed beforehand
   * @param scalars what each scalar stands for
   */
  public static Program compile(
      List<Expression> outputs, List<? extends Expression> inputs, List<Symbol> scalars) {
    Compilation compilation = new Compilation(inputs, scalars);
    List<Integer> results = new ArrayList<>();
    for (Expression output : outputs) {
      results.add(compilation.value(output));
    }
    return new Program(
        List.copyOf(compilation.steps), List.copyOf(results), inputs.size(), scalars.size());
  }

  /**
   * The largest parts of the expressions that vary with position alone, and so can be computed once
   * for a grid.
   */
  public static List<Expression> fixedParts(List<Expression> expressions) {
    Set<Expression> parts = new LinkedHashSet<>();
    Fold<Boolean> isFixed =
        new Fold<>() {
          @Override
          protected Boolean constant(Constant constant) {
            return true;
          }

          @Override
          protected Boolean variable(Variable variable) {
            return variable instanceof DataFunction
                || (variable instanceof Symbol symbol && symbol.isCoordinate());
          }

          @Override
          protected Boolean application(Application application, Boolean left, Boolean right) {
            if (!left.equals(right)) {
              parts.add(left ? application.left() : application.right());
            }
            return left && right;
          }
        };
    for (Expression expression : expressions) {
      if (isFixed.of(expression)) {
        parts.add(expression);
      }
    }
    parts.removeIf(part -> part instanceof Constant);
    return List.copyOf(parts);
  }

  private static final class Compilation {
    final List<Program.Step> steps = new ArrayList<>();
    private final Map<Expression, Integer> values = new HashMap<>();
    private final Map<List<Object>, Integer> computed = new HashMap<>();
    private final List<? extends Expression> inputs;
    private final List<Symbol> scalars;

    Compilation(List<? extends Expression> inputs, List<Symbol> scalars) {
      this.inputs = inputs;
      this.scalars = scalars;
    }

    int value(Expression expression) {
      Integer known = values.get(expression);
      if (known != null) {
        return known;
      }
      int value = define(expression);
      values.put(expression, value);
      return value;
    }

    private int define(Expression expression) {
      int input = inputs.indexOf(expression);
      if (input >= 0) {
        return add(new Program.Input(input));
      }
      if (expression instanceof Constant constant) {
        return add(new Program.Literal(constant.value()));
      }
      if (expression instanceof Application application) {
        int left = value(application.left());
        int right = value(application.right());
        List<Object> key = List.of(application.operation(), left, right);
        Integer same = computed.get(key);
        if (same == null) {
          same = add(new Program.Compute(application.operation(), left, right));
          computed.put(key, same);
        }
        return same;
      }
      if (expression instanceof Symbol symbol && scalars.contains(symbol)) {
        return add(new Program.Scalar(scalars.indexOf(symbol)));
      }
      throw new IllegalArgumentException("nothing supplies " + expression);
    }

    private int add(Program.Step step) {
      steps.add(step);
      return steps.size() - 1;
    }
  }
}
