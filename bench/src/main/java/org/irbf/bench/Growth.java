package org.irbf.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.irbf.internal.device.cpu.Host;

/**
 * How time and memory grow with the grid, for the lid cavity at Re 1000 with multiquadrics, as a
 * whole process: {@code bench/run Growth [ROUNDS [NODES...]]}.
 */
public final class Growth {
  private Growth() {}

  /** Prints a row for each grid, with the exponents from the first grid to it. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    int rounds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5;
    List<Integer> sizes =
        arguments.length > 1
            ? Stream.of(arguments).skip(1).map(Integer::valueOf).toList()
            : List.of(129, 257, 513, 1025);
    Command.irbf("lid-cavity");
    System.out.println(Host.processor() + "; median of " + rounds);
    System.out.println("nodes   seconds       GB  psi_min        time exponent  memory exponent");
    double[] first = null;
    for (int nodes : sizes) {
      double[] seconds = new double[rounds];
      double[] bytes = new double[rounds];
      double vortex = 0;
      for (int round = 0; round < rounds; round++) {
        Command run =
            Command.irbf(
                "lid-cavity", "method.scheme=irbf", "method.grid=[" + nodes + "," + nodes + "]");
        seconds[round] = run.seconds();
        bytes[round] = run.peakBytes();
        vortex = run.number("psi_min");
      }
      double[] row = {nodes, Command.median(seconds), Command.median(bytes)};
      System.out.printf(Locale.ROOT, "%5d %9.2f %8.2f  %.9f", nodes, row[1], row[2] / 1e9, vortex);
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
