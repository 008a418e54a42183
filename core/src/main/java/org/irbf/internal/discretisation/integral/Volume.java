package org.irbf.internal.discretisation.integral;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.device.Program;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.expression.Variable;
import org.irbf.internal.local.Points;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.Matrices;

/**
 * Volume terms without cells. A source f is interpolated at scattered nodes by the radial functions
 * r^3 and a cubic polynomial. Integrating each of these four times gives a chi with lap(lap(chi)) =
 * f in closed form, and Green's identity turns the volume integral into chi less the wall integrals
 * of its traces (dual reciprocity). A cubic source is integrated exactly.
 */
public final class Volume {
  /** The highest degree of a source that needs no more than a few nodes. */
  public static final int DEGREE = 3;

  /** With r^5, rounding in the large coefficients spoils a flow on 51 x 51 nodes. */
  private static final int POWER = 3;

  private static final int MONOMIALS = (DEGREE + 1) * (DEGREE + 2) / 2;
  private static final int BLOCK_ENTRIES = 1 << 21;
  private static final Symbol CENTRE_X = new Symbol("(centre x)");
  private static final Symbol CENTRE_Y = new Symbol("(centre y)");
  private static final List<Variable> AT_TARGET =
      List.of(Symbol.X, Symbol.Y, Points.NORMAL_X, Points.NORMAL_Y);

  private final Points nodes;
  private final Vector2 middle;
  private final double length;
  private final Map<Expression, Term> terms = new ConcurrentHashMap<>();

  /** A combination of derivatives of chi, for a radial function and for all monomials. */
  private record Term(Program radial, Program monomials) {}

  /** With these nodes, in a region of this outline. */
  public Volume(Points nodes, Outline outline) {
    this.nodes = nodes;
    middle = outline.outer().low().plus(outline.outer().high()).times(0.5);
    length = outline.size();
  }

  /** The nodes. */
  public Points nodes() {
    return nodes;
  }

  /**
   * Factorises the interpolation matrix, with its memory in the arena. The result takes nodal
   * values, in any number of columns, to coefficients in another arena.
   */
  public BiFunction<Arena, Matrix, Matrix> interpolation(Arena arena) {
    Device device = arena.device();
    int count = nodes.size();
    Matrix matrix = arena.matrix(count + MONOMIALS, count + MONOMIALS);
    tabulate(device, term(source("")), nodes, matrix.rows(0, count));
    device.multiply(
        1,
        Matrices.identity(arena, MONOMIALS),
        Transpose.NO,
        matrix.block(0, count, count, MONOMIALS),
        Transpose.YES,
        0,
        matrix.block(count, 0, MONOMIALS, count));
    Lu factors = arena.own(device.factorise(matrix));
    return (owner, values) -> {
      Matrix coefficients = owner.matrix(count + MONOMIALS, values.columns());
      device.copy(values, coefficients.rows(0, count));
      factors.solve(Transpose.NO, coefficients);
      return coefficients;
    };
  }

  /** The source itself, as a combination of derivatives of its chi. */
  static Expression source(String name) {
    return Derivative.of(name).laplacian().laplacian();
  }

  /**
   * Adds a multiple of a combination of derivatives of the chi, at some targets, to a matrix.
   *
   * @param coefficients by source; one that is absent is zero
   */
  void add(
      Device device,
      double factor,
      Expression combination,
      Map<String, Matrix> coefficients,
      Points targets,
      Matrix sum) {
    coefficients.forEach(
        (source, values) -> {
          Expression part =
              combination.substitute(
                  v ->
                      v instanceof Derivative chi && !AT_TARGET.contains(v)
                          ? chi.field().equals(source)
                              ? Derivative.of("", chi.index())
                              : Expression.of(0)
                          : v);
          if (part.is(0)) {
            return;
          }
          int height = Math.min(targets.size(), Math.max(512, BLOCK_ENTRIES / values.rows()));
          try (Arena arena = new Arena(device)) {
            Matrix room = arena.matrix(height, values.rows());
            for (int first = 0; first < targets.size(); first += height) {
              int count = Math.min(height, targets.size() - first);
              Matrix block = room.rows(0, count);
              tabulate(device, term(part), targets.range(first, first + count), block);
              device.multiply(factor, block, values, 1, sum.rows(first, count));
            }
          }
        });
  }

  private void tabulate(Device device, Term term, Points targets, Matrix matrix) {
    try (Arena arena = new Arena(device)) {
      List<Matrix> at =
          Stream.of(targets.x(), targets.y(), targets.normalX(), targets.normalY())
              .map(arena::vector)
              .toList();
      device.tabulate(
          term.radial(),
          new double[0],
          at,
          List.of(arena.vector(nodes.x()), arena.vector(nodes.y())),
          0,
          List.of(matrix.columns(0, nodes.size())));
      device.evaluate(
          term.monomials(),
          new double[0],
          at,
          IntStream.range(0, MONOMIALS).mapToObj(k -> matrix.column(nodes.size() + k)).toList());
    }
  }

  private Term term(Expression combination) {
    return terms.computeIfAbsent(
        combination,
        key -> {
          List<Expression> monomials = new ArrayList<>();
          for (int degree = 0; degree <= DEGREE; degree++) {
            for (int power = 0; power <= degree; power++) {
              double[][] monomial = new double[DEGREE + 5][DEGREE + 5];
              monomial[degree - power][power] = 1;
              double[][] chi = integrated(integrated(monomial));
              monomials.add(applied(key, derivative -> polynomial(chi, derivative)));
            }
          }
          List<Variable> inputs = new ArrayList<>(AT_TARGET);
          inputs.addAll(List.of(CENTRE_X, CENTRE_Y));
          return new Term(
              Programs.compile(List.of(applied(key, this::radial)), inputs, List.of()),
              Programs.compile(monomials, AT_TARGET, List.of()));
        });
  }

  /** The combination of a chi whose derivatives are given in units of the region's size. */
  private Expression applied(Expression combination, Function<Derivative, Expression> chi) {
    return combination.substitute(
        v ->
            v instanceof Derivative derivative && !AT_TARGET.contains(v)
                ? chi.apply(derivative).times(Math.pow(length, 4 - derivative.order()))
                : v);
  }

  /**
   * A derivative of r^(m + 4) / ((m + 2) (m + 4))^2. For any f(s) with s = r^2, the derivative a
   * times along x is the sum over i of a! / (i! (a - 2i)!) (2x)^(a - 2i) f^(a - i)(s).
   */
  private Expression radial(Derivative derivative) {
    Expression x = Symbol.X.minus(CENTRE_X).times(1 / length);
    Expression y = Symbol.Y.minus(CENTRE_Y).times(1 / length);
    Expression square = x.squared().plus(y.squared()).plus(Expression.of(1e-60));
    int a = derivative.x();
    int b = derivative.y();
    Expression sum = Expression.of(0);
    for (int i = 0; 2 * i <= a; i++) {
      for (int j = 0; 2 * j <= b; j++) {
        int order = a + b - i - j;
        double factor =
            falling(a, 2 * i)
                / falling(i, i)
                * falling(b, 2 * j)
                / falling(j, j)
                * Math.pow(2, a + b - 2 * i - 2 * j)
                * falling(POWER / 2.0 + 2, order)
                / Math.pow((POWER + 2) * (POWER + 4), 2);
        Expression power =
            square.apply(Operation.SQRT).times(power(square, (POWER + 3) / 2 - order));
        sum = sum.plus(power.times(power(x, a - 2 * i)).times(power(y, b - 2 * j)).times(factor));
      }
    }
    return sum;
  }

  private Expression polynomial(double[][] coefficients, Derivative derivative) {
    Expression x = Symbol.X.minus(middle.x()).times(1 / length);
    Expression y = Symbol.Y.minus(middle.y()).times(1 / length);
    Expression sum = Expression.of(0);
    for (int i = derivative.x(); i < coefficients.length; i++) {
      for (int j = derivative.y(); j < coefficients.length; j++) {
        double factor =
            coefficients[i][j] * falling(i, derivative.x()) * falling(j, derivative.y());
        if (factor != 0) {
          sum =
              sum.plus(
                  power(x, i - derivative.x()).times(power(y, j - derivative.y())).times(factor));
        }
      }
    }
    return sum;
  }

  /** A polynomial with this Laplacian; entry (i, j) is the coefficient of x^i y^j. */
  private static double[][] integrated(double[][] laplacian) {
    int size = laplacian.length;
    double[][] result = new double[size][size + 2];
    for (int i = 0; i + 2 < size; i++) {
      for (int j = 0; j < size; j++) {
        result[i + 2][j] =
            (laplacian[i][j] - (j + 2) * (j + 1) * result[i][j + 2]) / ((i + 2) * (i + 1));
      }
    }
    return result;
  }

  private static Expression power(Expression base, int exponent) {
    if (exponent < 0) {
      return Expression.of(1).over(power(base, -exponent));
    }
    return exponent == 0 ? Expression.of(1) : power(base, exponent - 1).times(base);
  }

  /** n (n - 1) .. (n - count + 1). */
  private static double falling(double n, int count) {
    return count == 0 ? 1 : n * falling(n - 1, count - 1);
  }
}
