package org.irbf.bench;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Workload;
import org.irbf.internal.device.cpu.Host;
import org.irbf.io.internal.casefile.Case;
import org.irbf.io.internal.casefile.Examples;
import org.irbf.result.Status;

/**
 * Whether many solves in one process, from 4 threads on one back end, leave its memory level:
 * {@code bench/run NativeMemory [SOLVES [BACKEND]]}. Give Java a fixed heap that is touched at the
 * start, {@code -Xms512m -Xmx512m -XX:+AlwaysPreTouch}, and any growth is outside it.
 */
public final class NativeMemory {
  private static final int THREADS = 4;
  private static final int ROUNDS = 10;

  private NativeMemory() {}

  /**
   * Prints the memory after each tenth of the solves, and fails if the back end still holds any.
   */
  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    int solves = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
    List<Case> cases =
        List.of(
            Examples.load("lid-cavity", "parameters.reynolds=100", "method.tolerance=1e-3"),
            Examples.load(
                "heated-cavity",
                "parameters.rayleigh=1e4",
                "method.grid=[21,21]",
                "method.solver=dense"),
            Examples.load(
                "heated-cavity",
                "parameters.rayleigh=1e4",
                "method.grid=[33,33]",
                "method.scheme=irbf"),
            Examples.load("beam-modes"));
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try (Backend backend = Backends.named(arguments.length > 1 ? arguments[1] : "openblas")) {
      Device device = backend.select(new Workload(0, false)).device();
      System.out.println("solves  resident MB  bytes held by " + device.name());
      for (int round = 1; round <= ROUNDS; round++) {
        List<Callable<Status>> work =
            IntStream.range(solves * (round - 1) / ROUNDS, solves * round / ROUNDS)
                .<Callable<Status>>mapToObj(
                    k ->
                        () ->
                            cases
                                .get(k % cases.size())
                                .solve(backend, (fraction, activity) -> {})
                                .status())
                .toList();
        for (Future<Status> solve : pool.invokeAll(work)) {
          if (solve.get() != Status.CONVERGED) {
            throw new IllegalStateException("a solve ended " + solve.get().label());
          }
        }
        System.out.printf(
            Locale.ROOT,
            "%6d %12.1f  %d%n",
            solves * round / ROUNDS,
            Host.residentBytes() / 1e6,
            device.allocatedBytes());
      }
      if (device.allocatedBytes() != 0) {
        throw new IllegalStateException("the back end's memory was not all freed");
      }
    } finally {
      pool.shutdown();
    }
  }
}
