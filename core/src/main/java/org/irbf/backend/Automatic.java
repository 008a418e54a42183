package org.irbf.backend;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.irbf.MachineException;
import org.irbf.internal.check.SelfCheck;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.DeviceProvider;
import org.irbf.internal.device.Finding;
import org.irbf.internal.device.Selection;
import org.irbf.internal.device.Workload;
import org.irbf.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The policy of {@code auto}: a GPU for a job that is large enough to gain, if one opens, passes a
 * self-check and has the memory; otherwise the CPU. A small job never even looks for one.
 */
final class Automatic implements Policy {
  // Starting CUDA takes seconds, so these are sizes at which a CPU needs several.
  private static final long SMALLEST_DENSE = 8_000;
  private static final long SMALLEST_SPARSE = 200_000;

  private final Selection host;
  private final Supplier<Iterable<DeviceProvider>> providers;
  private final int threads;
  private final int turn;
  private boolean searched;
  private @Nullable Device gpu;
  private String obstacle = "there is no GPU back end on the class path";
  private List<String> warnings = List.of();

  /** With the GPU whose turn it is; see {@link Backends#inTurn}. */
  Automatic(Selection host, Supplier<Iterable<DeviceProvider>> providers, int threads, int turn) {
    this.turn = turn;
    this.host = host;
    this.providers = providers;
    this.threads = threads;
  }

  @Override
  public Selection select(Workload workload) {
    return workload.unknowns() < (workload.dense() ? SMALLEST_DENSE : SMALLEST_SPARSE)
        ? onHost("the job is too small to gain from a GPU", List.of())
        : selectForLarge(workload);
  }

  private synchronized Selection selectForLarge(Workload workload) {
    if (!searched) {

      for (DeviceProvider provider : providers.get()) {
        gpu = gpu == null ? openAndCheck(provider) : gpu;
      }
      searched = true;
    }
    if (gpu == null) {
      return onHost(obstacle, warnings);
    }
    long room = gpu.availableBytes();
    return workload.bytes() <= room
        ? Policy.selection(
            gpu, "the job is large enough to gain from a GPU, and this one passed its self-check")
        : onHost(
            "the job needs about "
                + Numbers.bytes(workload.bytes())
                + ", and the GPU has "
                + Numbers.bytes((double) room),
            List.of());
  }

  private @Nullable Device openAndCheck(DeviceProvider provider) {
    Device device;
    try {
      device = provider.open(provider.ordinal(turn), threads);
    } catch (MachineException e) {
      obstacle = String.valueOf(e.getMessage());
      return null;
    }
    List<Finding> findings;
    try {
      findings = SelfCheck.run(device, SelfCheck.Size.QUICK);
    } catch (CancellationException e) {
      device.close();
      throw e;
    }
    for (Finding finding : findings) {
      if (!finding.works()) {
        obstacle =
            device.description()
                + " failed its self-check in "
                + finding.subject()
                + ": "
                + finding.text();
        warnings = List.of(obstacle + "; the CPU was used instead");
        device.close();
        return null;
      }
    }
    return device;
  }

  private Selection onHost(String why, List<String> moreWarnings) {
    List<String> all = new ArrayList<>(host.warnings());
    all.addAll(moreWarnings);
    return new Selection(host.device(), host.reason() + "; " + why, List.copyOf(all));
  }

  @Override
  public synchronized void close() {
    host.device().close();
    if (gpu != null) {
      gpu.close();
    }
  }
}
