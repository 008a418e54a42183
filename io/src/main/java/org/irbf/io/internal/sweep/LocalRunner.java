package org.irbf.io.internal.sweep;

import java.util.List;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.irbf.backend.Backends;
import org.irbf.internal.device.DeviceProvider;
import org.irbf.internal.device.cpu.Host;

/** Solves cases on threads of this process. */
public final class LocalRunner implements Runner {
  /** What a solve may take without asking whether there is room. */
  private static final long BYTES_FOR_EACH = 200_000_000;

  private final String backend;
  private final int threads;
  private final OptionalInt together;

  /**
   * A runner that opens its back end when it is given work.
   *
   * @param threads the cores of all cases together
   * @param together the most cases at once; by default one a core, or on a GPU back end one a GPU
   */
  public LocalRunner(String backend, int threads, OptionalInt together) {
    this.backend = backend;
    this.threads = threads;
    this.together = together;
  }

  @Override
  public void solve(CaseSource source, List<Job> jobs, BiConsumer<Job, Outcome> listener) {
    Backends.named(backend, threads).close();
    int gpus = gpus();
    long room = Math.min(Host.availableBytes(), Runtime.getRuntime().maxMemory()) / BYTES_FOR_EACH;
    int workers =
        (int)
            Math.max(
                1,
                Math.min(room, Math.min(jobs.size(), together.orElse(gpus > 0 ? gpus : threads))));
    AtomicInteger next = new AtomicInteger();
    ExecutorService pool =
        Executors.newFixedThreadPool(workers, task -> new Thread(task, "irbf-sweep"));
    try (CaseSolver solver =
        new CaseSolver(
            source,
            backend,
            Math.max(1, threads / workers),
            new WorkerSlots(workers, Math.max(1, gpus)))) {
      IntConsumer work =
          turn -> {
            try {
              for (int k = next.getAndIncrement(); k < jobs.size(); k = next.getAndIncrement()) {
                listener.accept(jobs.get(k), solver.solve(jobs.get(k), turn));
              }
            } finally {
              // If the results cannot be stored, the other workers stop too.
              next.set(jobs.size());
            }
          };
      CompletableFuture.allOf(
              IntStream.range(0, workers)
                  .mapToObj(turn -> CompletableFuture.runAsync(() -> work.accept(turn), pool))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdown();
    }
  }

  /** How many GPUs the back end is bound to; 0 if it may use the CPU. */
  private int gpus() {
    for (DeviceProvider provider : ServiceLoader.load(DeviceProvider.class)) {
      if (backend.startsWith(provider.name())) {
        return backend.equals(provider.name()) ? provider.diagnose().devices() : 1;
      }
    }
    return 0;
  }
}
