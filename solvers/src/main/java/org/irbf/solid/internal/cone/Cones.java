package org.irbf.solid.internal.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.device.Program;
import org.irbf.internal.expression.Application;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Symbol;

/**
 * The Jordan algebra of many second-order cones, u o v = (u'v, u0 v1 + v0 u1), with the scaling W
 * of Nesterov and Todd (1998), for which W z = inv(W) s = lambda. A vector holds component 0 of
 * every cone, then component 1, and so on, so each operation is one pointwise program. A result may
 * take the place of an operand.
 */
final class Cones {
  private static final Symbol TARGET = new Symbol("target");

  private final Device device;
  private final int count;
  private final int dimension;

  /** The point w of W = eta [w0, w1'; w1, I + w1 w1' / (1 + w0)], then eta, then lambda. */
  private final Matrix scaling;

  private final Matrix work;
  private final List<Expression> inputs = new ArrayList<>();
  private final Program rescale;
  private final Program scale;
  private final Program unscale;
  private final Program inverseSquare;
  private final Program aim;
  private final Program shortness;

  Cones(Arena arena, int count, int dimension) {
    device = arena.device();
    this.count = count;
    this.dimension = dimension;
    scaling = arena.vector((2 * dimension + 1) * count);
    work = arena.vector(count);
    List<Expression> w = input("w", dimension);
    Expression eta = input("eta", 1).get(0);
    List<Expression> lambda = input("lambda", dimension);
    List<Expression> u = input("u", dimension);
    List<Expression> v = input("v", dimension);
    Expression inverseEta = Expression.of(1).over(eta);
    rescale = compile(scalingOf(u, v));
    scale = compile(scaled(w, eta, u));
    unscale = compile(scaled(reflected(w), inverseEta, u));
    inverseSquare = compile(square(reflected(w), inverseEta));
    aim = compile(aimed(lambda, u, v));
    shortness =
        compile(List.of(Application.of(Operation.MAX, shortness(lambda, u), shortness(lambda, v))));
  }

  private List<Expression> input(String name, int length) {
    List<Expression> parts =
        IntStream.range(0, length).<Expression>mapToObj(k -> new Symbol(name + k)).toList();
    inputs.addAll(parts);
    return parts;
  }

  private Program compile(List<Expression> outputs) {
    return Programs.compile(outputs, inputs, List.of(TARGET));
  }

  private List<Expression> vector(Expression head, IntFunction<Expression> tail) {
    return IntStream.range(0, dimension).mapToObj(k -> k == 0 ? head : tail.apply(k)).toList();
  }

  /** u1'v1. */
  private Expression tails(List<Expression> u, List<Expression> v) {
    return IntStream.range(1, dimension)
        .mapToObj(k -> u.get(k).times(v.get(k)))
        .reduce(Expression.of(0), Expression::plus);
  }

  private Expression dot(List<Expression> u, List<Expression> v) {
    return u.get(0).times(v.get(0)).plus(tails(u, v));
  }

  /** J u = (u0, -u1). */
  private List<Expression> reflected(List<Expression> u) {
    return vector(u.get(0), k -> u.get(k).negated());
  }

  /** sqrt(u'J u), in factors, which do not cancel near the cone's surface. */
  private Expression size(List<Expression> u) {
    Expression radius = tails(u, u).apply(Operation.SQRT);
    return u.get(0).minus(radius).times(u.get(0).plus(radius)).apply(Operation.SQRT);
  }

  private static List<Expression> over(List<Expression> u, Expression divisor) {
    return u.stream().map(part -> part.over(divisor)).toList();
  }

  private List<Expression> scaled(List<Expression> w, Expression eta, List<Expression> u) {
    Expression share = u.get(0).plus(tails(w, u).over(w.get(0).plus(Expression.of(1))));
    return vector(eta.times(dot(w, u)), k -> eta.times(u.get(k).plus(share.times(w.get(k)))));
  }

  private List<Expression> scalingOf(List<Expression> s, List<Expression> z) {
    List<Expression> unitS = over(s, size(s));
    List<Expression> unitZ = over(z, size(z));
    List<Expression> w =
        over(
            vector(unitS.get(0).plus(unitZ.get(0)), k -> unitS.get(k).minus(unitZ.get(k))),
            dot(unitS, unitZ).plus(Expression.of(1)).times(2).apply(Operation.SQRT));
    Expression eta = size(s).over(size(z)).apply(Operation.SQRT);
    return Stream.of(w, List.of(eta), scaled(w, eta, z)).flatMap(List::stream).toList();
  }

  /** The entries of W^2 = eta^2 (2 w w' - J). */
  private List<Expression> square(List<Expression> w, Expression eta) {
    List<Expression> entries = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        entries.add(
            w.get(i)
                .times(w.get(j))
                .times(2)
                .minus(i != j ? 0 : i == 0 ? 1 : -1)
                .times(eta.squared()));
      }
    }
    return entries;
  }

  private List<Expression> aimed(List<Expression> lambda, List<Expression> u, List<Expression> v) {
    List<Expression> side =
        vector(
            TARGET.minus(dot(u, v)),
            k -> u.get(0).times(v.get(k)).plus(v.get(0).times(u.get(k))).negated());
    Expression head = dot(reflected(lambda), side).over(size(lambda).squared());
    return vector(
        head.minus(lambda.get(0)),
        k -> side.get(k).minus(head.times(lambda.get(k))).over(lambda.get(0)).minus(lambda.get(k)));
  }

  /** Minus the least eigenvalue of u, in the frame that turns lambda into the identity. */
  private Expression shortness(List<Expression> lambda, List<Expression> u) {
    Expression size = size(lambda);
    List<Expression> seen = scaled(reflected(over(lambda, size)), Expression.of(1).over(size), u);
    return tails(seen, seen).apply(Operation.SQRT).minus(seen.get(0));
  }

  private void run(Program program, double target, Matrix u, Matrix v, Matrix result) {
    device.evaluate(program, new double[] {target}, components(scaling, u, v), components(result));
  }

  private List<Matrix> components(Matrix... vectors) {
    List<Matrix> components = new ArrayList<>();
    for (Matrix vector : vectors) {
      for (int first = 0; first < vector.rows(); first += count) {
        components.add(vector.rows(first, count));
      }
    }
    return components;
  }

  /** Sets u to the identity, (1, 0, ..) in each cone. */
  void identity(Matrix u) {
    double[] values = new double[u.rows()];
    Arrays.fill(values, 0, count, 1);
    device.upload(values, u);
  }

  /** Takes W and lambda from two points inside the cones. */
  void rescale(Matrix s, Matrix z) {
    run(rescale, 0, s, z, scaling);
  }

  /** result = W u. */
  void scale(Matrix u, Matrix result) {
    run(scale, 0, u, u, result);
  }

  /** result = inv(W) u. */
  void unscale(Matrix u, Matrix result) {
    run(unscale, 0, u, u, result);
  }

  /** The entries of inv(W)^2: entry (i, j) of cone k is at (i dimension + j) count + k. */
  void inverseSquare(Matrix entries) {
    Matrix unread = scaling.rows(0, dimension * count);
    run(inverseSquare, 0, unread, unread, entries);
  }

  /** Solves lambda o result = target identity - lambda o lambda - u o v. */
  void aim(double target, Matrix u, Matrix v, Matrix result) {
    run(aim, target, u, v, result);
  }

  /**
   * 1 over the longest step from lambda along u, and along v, that stays inside; 0 if none leaves.
   */
  double shortness(Matrix u, Matrix v) {
    run(shortness, 0, u, v, work);
    return Arrays.stream(device.download(work)).reduce(0, Math::max);
  }
}
