package org.irbf.verification;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.irbf.backend.Backend;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.expression.Parser;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.text.TextFiles;
import org.irbf.io.internal.casefile.Case;
import org.irbf.io.internal.casefile.Examples;
import org.irbf.result.Solution;

/**
 * A case file with some settings laid over it: an example, or else one beside this class. Its
 * definition {@code exact}, if it has one, is the first field's exact solution in x and y.
 */
final class TypedCase {
  private static final Pattern EXACT = Pattern.compile("(?m)^(?:definitions\\.)?exact = \"(.*)\"");

  private final Backend backend;
  private final String name;
  private final List<String> settings;

  TypedCase(Backend backend, String name, String... settings) {
    this.backend = backend;
    this.name = name;
    this.settings = List.of(settings);
  }

  private String text() {
    return TextFiles.bundled(TypedCase.class, name + ".toml").orElseGet(() -> Examples.text(name));
  }

  Solution solve(String... more) {
    return Case.parse(name, text(), with(more).settings).solve(backend);
  }

  /** With more settings, which lie over its own. */
  TypedCase with(String... more) {
    return new TypedCase(
        backend, name, Stream.concat(settings.stream(), Stream.of(more)).toArray(String[]::new));
  }

  /** On so many nodes in each direction. */
  Solution on(int... nodes) {
    return solve("method.grid=" + Arrays.toString(nodes));
  }

  private PointFunction exact() {
    Matcher found = EXACT.matcher(text());
    return function(found.find() ? found.group(1) : "");
  }

  static PointFunction function(String text) {
    return new PointFunction(Parser.parse(text, Symbol::new));
  }

  /** The relative L2 error over the nodes of a grid. */
  double error(int... nodes) {
    return error(on(nodes));
  }

  double error(Solution solution) {
    return error(solution, (x, y) -> true);
  }

  /** The same over some of the nodes. */
  double error(Solution solution, BiPredicate<Double, Double> counted) {
    if (solution.mesh().isEmpty()) {
      return Double.NaN;
    }
    double[] x = solution.mesh().get().x();
    double[] y = solution.mesh().get().y();
    double[] ours = solution.fields().get(0).values();
    // The least-squares scheme has nodes outside the domain, which have no value.
    IntPredicate hasValue = k -> !Double.isNaN(ours[k]) || solution.domain().contains(x[k], y[k]);
    return Errors.relative(
        ours, exact().at(x, y), k -> counted.test(x[k], y[k]) && hasValue.test(k));
  }

  /** The relative L2 error at so many equally spaced points of an interval. */
  double errorAt(int points, Solution solution) {
    Rectangle box = solution.domain().bounds();
    double[] x = Lattice.between(box.left(), box.right(), points);
    return solution.fields().isEmpty()
        ? Double.NaN
        : Errors.relative(
            solution.fields().get(0).sample(x, new double[1]), exact().at(x, new double[points]));
  }
}
