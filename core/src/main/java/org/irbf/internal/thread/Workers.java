package org.irbf.internal.thread;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Shares loops among a fixed number of threads, the caller's included. */
public final class Workers implements AutoCloseable {
  /** Below this many operations, waking another thread costs more than it saves. */
  private static final double SMALLEST_SHARED_WORK = 3e5;

  private static final ThreadLocal<boolean[]> INSIDE =
      ThreadLocal.withInitial(() -> new boolean[1]);

  private final int threads;
  private final ExecutorService pool;

  /** The body of a loop over the items from {@code first} up to {@code end}. */
  public interface Range {
    void run(int first, int end);
  }

  /** So many, which start as they are needed. */
  public Workers(int threads) {
    this.threads = threads;
    pool =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, "irbf-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** The threads that the caller may keep busy: 1 inside a shared loop. */
  public int threads() {
    return INSIDE.get()[0] ? 1 : threads;
  }

  /** Whether a loop of this cost would be shared. */
  public boolean worthSharing(double work) {
    return work >= SMALLEST_SHARED_WORK && threads() > 1;
  }

  /**
   * Runs a loop in pieces. How it is cut depends only on the arguments and the thread count, so
   * results repeat bit for bit. If a piece fails or the caller is interrupted, the other threads
   * are interrupted too, and the failure is thrown once all have stopped.
   *
   * @param work the whole loop's cost, in operations of about a nanosecond
   * @param piecesPerThread more than 1 evens out items of unequal cost
   */
  public void share(int count, double work, int piecesPerThread, Range body) {
    Cancellation.check();
    if (count < 2 || !worthSharing(work)) {
      body.run(0, count);
      return;
    }
    int useful = (int) Math.min(threads, 1 + work / SMALLEST_SHARED_WORK);
    int pieces = Math.min(count, useful * piecesPerThread);
    AtomicInteger next = new AtomicInteger();
    AtomicInteger unfinished = new AtomicInteger(pieces);
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    CompletableFuture<Boolean> finished = new CompletableFuture<>();
    Runnable drain =
        () -> {
          boolean[] inside = INSIDE.get();
          inside[0] = true;
          for (int piece = next.getAndIncrement(); piece < pieces; piece = next.getAndIncrement()) {
            try {
              if (failure.get() == null) {
                body.run(
                    (int) ((long) count * piece / pieces), (int) (count * (piece + 1L) / pieces));
              }
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            }
            if (unfinished.decrementAndGet() == 0) {
              finished.complete(true);
            }
          }
          inside[0] = false;
        };
    List<Future<?>> helpers = new ArrayList<>();
    for (int helper = 1; helper < Math.min(useful, pieces); helper++) {
      helpers.add(pool.submit(drain));
    }
    drain.run();
    try {
      if (failure.get() == null) {
        finished.get();
      }
    } catch (InterruptedException | ExecutionException interrupted) {
      failure.compareAndSet(null, Cancellation.raise());
    }
    if (failure.get() != null) {
      helpers.forEach(helper -> helper.cancel(true));
    }
    // Even after a failure or an interrupt, no piece may outlive the memory it works on.
    finished.join();
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
