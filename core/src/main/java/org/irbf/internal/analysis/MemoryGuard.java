package org.irbf.internal.analysis;

import java.util.Optional;
import org.irbf.internal.device.Device;
import org.irbf.internal.text.Numbers;

/** Refuses work that would not fit, before it starts. */
public final class MemoryGuard {
  /** Asking the system takes longer than a job this small. */
  private static final double NEGLIGIBLE_BYTES = 100e6;

  private MemoryGuard() {}

  /** Why a job of this size does not fit, or nothing if it does. */
  public static Optional<String> objection(Device device, String job, double bytes) {
    if (bytes < NEGLIGIBLE_BYTES) {
      return Optional.empty();
    }
    long available = device.availableBytes();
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
}
