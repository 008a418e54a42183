package org.irbf.io.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.irbf.backend.Backends;
import org.irbf.internal.device.DeviceProvider;
import org.irbf.internal.device.cpu.Host;
import org.irbf.internal.thread.Cancellation;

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
    try (CaseSolver solver =
        new CaseSolver(
            source,
            backend,
            Math.max(1, threads / workers),
            new WorkerSlots(workers, Math.max(1, gpus)))) {
      List<Callable<Boolean>> loops = new ArrayList<>();
      for (int worker = 0; worker < workers; worker++) {
        int turn = worker;
        loops.add(
            () -> {
              for (int k = next.getAndIncrement(); k < jobs.size(); k = next.getAndIncrement()) {
                Cancellation.check();
                listener.accept(jobs.get(k), solver.solve(jobs.get(k), turn));
              }
              return true;
            });
      }
      runTogether(loops);
    }
  }

  /** Runs each on a thread. If one fails or the caller is interrupted, all are stopped first. */
  private static void runTogether(List<Callable<Boolean>> loops) {
    ExecutorService pool =
        Executors.newFixedThreadPool(loops.size(), task -> new Thread(task, "irbf-sweep"));
    CompletionService<Boolean> ended = new ExecutorCompletionService<>(pool);
    try {
      List<Future<Boolean>> running = loops.stream().map(ended::submit).toList();
      for (int k = 0; k < running.size(); k++) {
        ended.take().get();
      }
    } catch (InterruptedException e) {
      throw Cancellation.raise();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new CompletionException(e.getCause());
    } finally {
      pool.shutdownNow();
      awaitEnd(pool);
    }
  }

  /** No worker may outlive its back end or the folder's lock, even after an interrupt. */
  private static void awaitEnd(ExecutorService pool) {
    boolean interrupted = false;
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.MINUTES);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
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
