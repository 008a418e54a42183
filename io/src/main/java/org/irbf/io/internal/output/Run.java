package org.irbf.io.internal.output;

import java.util.List;
import java.util.stream.Stream;
import org.irbf.io.internal.casefile.Case;
import org.irbf.result.Solution;

/**
 * A case with its solution.
 *
 * @param warnings the solution's, and any that arose since
 * @param started the time in nanoseconds when the run began
 */
public record Run(Case input, Solution solution, List<String> warnings, long started) {
  Run withWarning(String warning) {
    return new Run(
        input, solution, Stream.concat(warnings.stream(), Stream.of(warning)).toList(), started);
  }

  double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }
}
