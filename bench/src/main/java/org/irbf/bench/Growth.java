package org.irbf.bench;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.irbf.internal.device.cpu.Host;

/**
 * How time and memory grow with the grid, as a whole process: {@code bench/run Growth [cube]
 * [ROUNDS [NODES...]]}. It solves the lid cavity at Re 1000 with multiquadrics, or the heated cube
 * at Ra 1e6 with Chebyshev's scheme.
 */
public final class Growth {
  private Growth() {}

  /** Prints a row for each grid, with the exponents from the first grid to it. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    boolean cube = arguments.length > 0 && arguments[0].equals("cube");
    List<Integer> numbers = Stream.of(arguments).skip(cube ? 1 : 0).map(Integer::valueOf).toList();
    int rounds = numbers.isEmpty() ? 5 : numbers.get(0);
    List<Integer> sizes =
        numbers.size() > 1
            ? numbers.subList(1, numbers.size())
            : cube ? List.of(33, 65, 97, 129) : List.of(129, 257, 513, 1025);
    String quantity = cube ? "nusselt_left" : "psi_min";
    Command.irbf("lid-cavity");
    System.out.println(Host.processor() + "; median of " + rounds);
    System.out.printf("nodes   seconds       GB  %-14s time exponent  memory exponent%n", quantity);
    double[] first = null;
    for (int nodes : sizes) {
      double[] seconds = new double[rounds];
      double[] bytes = new double[rounds];
      double value = 0;
      for (int round = 0; round < rounds; round++) {
        String grid = "method.grid=" + Collections.nCopies(cube ? 3 : 2, nodes);
        Command run =
            cube
                ? Command.irbf("heated-cube", "parameters.rayleigh=1e6", grid)
                : Command.irbf("lid-cavity", "method.scheme=irbf", grid);
        seconds[round] = run.seconds();
        bytes[round] = run.peakBytes();
        value = run.number(quantity);
      }
      double[] row = {nodes, Command.median(seconds), Command.median(bytes)};
      System.out.printf(Locale.ROOT, "%5d %9.2f %8.2f  %.9f", nodes, row[1], row[2] / 1e9, value);
      if (first == null) {
        first = row;
      } else {
        double growth = Math.log(row[0] / first[0]);
        System.out.printf(
            Locale.ROOT,
            " %15.2f %16.2f",
            Math.log(row[1] / first[1]) / growth,
            Math.log(row[2] / first[2]) / growth);
      }
      System.out.println();
    }
  }
}
