package org.irbf.verification.honesty;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.Function;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;

/**
 * A case file, and one number that it must give.
 *
 * @param family what kind of problem it is
 * @param uncertainty that of the exact value
 */
record KnownProblem(
    String family,
    String text,
    Function<Solution, Quantity> answer,
    double exact,
    double uncertainty) {
  /** One whose answer is a field at a probe. */
  static KnownProblem probing(
      String family, String text, String field, double exact, double uncertainty, double... point) {
    return new KnownProblem(
        family,
        text + "output.probes = [" + Arrays.toString(point) + "]\n",
        solution ->
            solution.probes().get(0).values().stream()
                .filter(one -> one.name().equals(field))
                .findFirst()
                .orElseThrow(),
        exact,
        uncertainty + 1e-11 * Math.abs(exact));
  }

  /** Lines of a case file; ' stands for a double quote. */
  static String lines(String... lines) {
    return String.join("\n", lines).replace('\'', '"') + "\n";
  }

  /**
   * The method: one of some schemes, of which "" is the default, at a tolerance or now and then on
   * a fixed grid.
   */
  static String method(Draw draw, int directions, double tightest, String... schemes) {
    String scheme = draw.oneOf(schemes);
    int nodes = draw.integer(15, 45);
    return (scheme.isEmpty() ? "" : lines("method.scheme = '" + scheme + "'"))
        + (draw.chance(0.15)
            ? lines("method.grid = " + Collections.nCopies(directions, nodes))
            : lines("method.tolerance = " + draw.logarithmically(tightest, 1e-2)));
  }
}
