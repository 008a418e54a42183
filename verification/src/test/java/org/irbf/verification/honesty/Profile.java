package org.irbf.verification.honesty;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A random function on [0, 1] with values from 0 to 1, both as a user would type it and in Java.
 *
 * @param template its text, with # for the variable
 * @param marks points between which it is smooth and broad, for the reference's quadrature
 */
record Profile(Kind kind, String template, DoubleUnaryOperator function, List<Double> marks) {
  enum Kind {
    SMOOTH,
    KINK,
    JUMP,
    PATCH,
    PEAK,
    LAYER
  }

  /** Of any kind, with no feature thinner than the given width. */
  static Profile draw(Draw draw, double thinnest) {
    return draw(draw, draw.oneOf(Kind.values()), thinnest);
  }

  static Profile draw(Draw draw, Kind kind, double thinnest) {
    double c = draw.between(0.15, 0.85);
    double s = draw.logarithmically(thinnest, Math.max(0.06, thinnest));
    List<Double> around =
        DoubleStream.of(-20, -9, -5, -3, -2, -1, 0, 1, 2, 3, 5, 9, 20)
            .mapToObj(k -> c + k * s)
            .toList();
    return switch (kind) {
      case SMOOTH -> {
        double k = draw.between(1, 9);
        yield new Profile(
            kind,
            "(0.5 + 0.5 * sin(" + k + " * # + " + c + "))",
            x -> 0.5 + 0.5 * Math.sin(k * x + c),
            List.of());
      }
      case KINK ->
          draw.oneOf(
              new Profile(kind, "abs(# - " + c + ")", x -> Math.abs(x - c), List.of(c)),
              new Profile(kind, "max(0, # - " + c + ")", x -> Math.max(0, x - c), List.of(c)),
              new Profile(
                  kind, "if(# < " + c + ", #, " + c + ")", x -> Math.min(x, c), List.of(c)));
      case JUMP ->
          new Profile(
              kind,
              draw.oneOf(
                  "if(# > " + c + ", 1, 0)",
                  "(1 + sign(# - " + c + ")) / 2",
                  "max(0, sign(# - " + c + "))",
                  "if(#^2 <= " + c + "^2, 0, 1)"),
              x -> x > c ? 1 : 0,
              List.of(c));
      case PATCH ->
          new Profile(
              kind,
              draw.oneOf(
                  "if(" + (c - s) + " < # < " + (c + s) + ", 1, 0)",
                  "(1 + sign(" + s + " - abs(# - " + c + "))) / 2",
                  "(sign(# - " + (c - s) + ") - sign(# - " + (c + s) + ")) / 2"),
              x -> Math.abs(x - c) < s ? 1 : 0,
              List.of(c - s, c + s));
      case PEAK ->
          draw.oneOf(
              new Profile(
                  kind,
                  "exp(-((# - " + c + ") / " + s + ")^2)",
                  x -> Math.exp(-Math.pow((x - c) / s, 2)),
                  around),
              new Profile(
                  kind,
                  "(1 / (1 + ((# - " + c + ") / " + s + ")^2))",
                  x -> 1 / (1 + Math.pow((x - c) / s, 2)),
                  Stream.concat(
                          around.stream(),
                          DoubleStream.iterate(40, k -> k * s < 1, k -> 2 * k)
                              .boxed()
                              .flatMap(k -> Stream.of(c - k * s, c + k * s)))
                      .toList()),
              new Profile(
                  kind,
                  "max(0, 1 - abs(# - " + c + ") / " + s + ")",
                  x -> Math.max(0, 1 - Math.abs(x - c) / s),
                  around));
      case LAYER ->
          new Profile(
              kind,
              "(0.5 + 0.5 * tanh((# - " + c + ") / " + s + "))",
              x -> 0.5 + 0.5 * Math.tanh((x - c) / s),
              around);
    };
  }

  static Profile uniform() {
    return new Profile(Kind.SMOOTH, "1", x -> 1, List.of());
  }

  /** Its text in a variable, which may be an expression. */
  String in(String variable) {
    return "(" + template.replace("#", variable) + ")";
  }

  double at(double x) {
    return function.applyAsDouble(x);
  }

  /** The same from one value up to another. */
  Profile from(double low, double high) {
    return new Profile(
        kind,
        low + " + " + (high - low) + " * (" + template + ")",
        x -> low + (high - low) * at(x),
        marks);
  }
}
