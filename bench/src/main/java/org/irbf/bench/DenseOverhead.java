package org.irbf.bench;

import java.util.Locale;
import java.util.Random;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Workload;
import org.irbf.internal.device.cpu.Host;
import org.irbf.io.internal.casefile.Case;
import org.irbf.io.internal.casefile.Examples;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.irbf.result.UntrustworthyException;

/**
 * Times a whole dense solve of 10000 unknowns, with its set-up, assembly, coarser grids and error
 * estimate, beside a bare LU of that size: {@code bench/run DenseOverhead [ROUNDS [REYNOLDS]]}.
 */
public final class DenseOverhead {
  /** With the wall slopes, a grid of 98 x 98 nodes has 100 x 100 unknowns. */
  private static final int ORDER = 10_000;

  private DenseOverhead() {}

  /** Prints both median times and their ratio. */
  public static void main(String[] arguments) {
    int rounds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5;
    Case cavity =
        Examples.load(
            "lid-cavity",
            "parameters.reynolds=" + (arguments.length > 1 ? arguments[1] : "0"),
            "method.scheme=irbf",
            "method.solver=dense",
            "method.grid=[98,98]");
    double[] bare = new double[rounds];
    double[] whole = new double[rounds];
    try (Backend backend = Backends.named("openblas")) {
      for (int round = 0; round < rounds; round++) {
        bare[round] = secondsOfLu(backend.select(new Workload(ORDER, true)).device());
        Solution solution = cavity.solve(backend, (fraction, activity) -> {});
        if (solution.status() != Status.CONVERGED) {
          throw new UntrustworthyException(solution);
        }
        whole[round] = solution.seconds();
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%s; median of %d%nLU alone %.2f s, whole solve %.2f s, ratio %.2f%n",
        Host.processor(),
        rounds,
        Command.median(bare),
        Command.median(whole),
        Command.median(whole) / Command.median(bare));
  }

  private static double secondsOfLu(Device device) {
    try (Arena arena = new Arena(device)) {
      Matrix matrix = arena.matrix(ORDER, ORDER);
      Random random = new Random(1);
      for (int column = 0; column < ORDER; column++) {
        device.upload(random.doubles(ORDER).toArray(), matrix.column(column));
      }
      long start = System.nanoTime();
      arena.own(device.factorise(matrix));
      return (System.nanoTime() - start) / 1e9;
    }
  }
}
