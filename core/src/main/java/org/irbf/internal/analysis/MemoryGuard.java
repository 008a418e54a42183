package org.irbf.internal.analysis;

import java.util.Optional;
import java.util.function.Supplier;
import org.irbf.internal.device.Device;
import org.irbf.internal.text.Numbers;

/** Refuses work that would not fit, before it starts. */
public final class MemoryGuard {
  /** Asking the system takes longer than a job this small. */
  private static final double NEGLIGIBLE_BYTES = 100e6;

  private static final ThreadLocal<Integer> SHARERS = ThreadLocal.withInitial(() -> 1);

  private MemoryGuard() {}

  /** A solve needs more than its share of the memory, and may fit with fewer others beside it. */
  public static final class ShareExceededException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /**
   * Runs a solve on this thread as one of so many at once, each with an equal share of the memory.
   *
   * @throws ShareExceededException before it would take more, unless it is the only one
   */
  public static <T> T sharing(int sharers, Supplier<T> solve) {
    SHARERS.set(sharers);
    try {
      return solve.get();
    } finally {
      SHARERS.remove();
    }
  }

  /** Why a job of this size does not fit, or nothing if it does. */
  public static Optional<String> shortage(Device device, String job, double bytes) {
    if (bytes < NEGLIGIBLE_BYTES) {
      return Optional.empty();
    }
    long available = device.availableBytes();
    if (SHARERS.get() > 1 && bytes * SHARERS.get() > available) {
      throw new ShareExceededException();
    }
    return bytes <= available
        ? Optional.empty()
        : Optional.of(
            job
                + " would need about "
                + Numbers.bytes(bytes)
                + " of memory, and the "
                + device.name()
                + " back end has "
                + Numbers.bytes((double) available));
  }

  /** Why a job that takes so much of the Java heap does not fit, or nothing if it does. */
  public static Optional<String> heapShortage(String job, double bytes) {
    double most = (double) Runtime.getRuntime().maxMemory();
    return bytes <= most
        ? Optional.empty()
        : Optional.of(
            job
                + " would need about "
                + Numbers.bytes(bytes)
                + " of the Java heap, which may grow to only "
                + Numbers.bytes(most)
                + " (raise it with -Xmx in IRBF_JAVA_OPTIONS)");
  }
}
