package org.irbf.internal.thread;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Ends work whose thread is interrupted. Devices, arenas and the iteration log check by themselves;
 * a loop on the host that may run for a tenth of a second without them calls {@link #check}.
 */
public final class Cancellation {
  private Cancellation() {}

  /**
   * Throws if this thread is interrupted, and leaves its flag set. It costs about a nanosecond.
   *
   * @throws CancellationException unless one of irbf's classes is being initialised, since that
   *     class could then never be used again
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted() && !isInitialisingClass()) {
      throw raise();
    }
  }

  private static boolean isInitialisingClass() {
    for (StackTraceElement frame : Thread.currentThread().getStackTrace()) {
      if (frame.getMethodName().equals("<clinit>")
          && frame.getClassName().startsWith("org.irbf.")) {
        return true;
      }
    }
    return false;
  }

  /**
   * Sets this thread's flag again after an {@link InterruptedException}, and gives what to throw.
   */
  public static CancellationException raise() {
    Thread.currentThread().interrupt();
    return new CancellationException("the thread was interrupted");
  }

  /**
   * Does work that an interrupt must not reach on a thread of its own, and waits for its end.
   *
   * @param stackBytes that thread's stack, or 0 for the usual size
   */
  public static <T> T shielded(String name, long stackBytes, Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(
              work, task -> new Thread(null, task, name, stackBytes).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
