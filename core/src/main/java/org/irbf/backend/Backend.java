package org.irbf.backend;

import org.irbf.Internal;
import org.irbf.internal.device.Selection;
import org.irbf.internal.device.Workload;

/** The hardware and library that do a solve's dense work. Several threads may share one. */
public final class Backend implements AutoCloseable {
  private final String name;
  private final Policy policy;
  private volatile boolean closed;

  Backend(String name, Policy policy) {
    this.name = name;
    this.policy = policy;
  }

  /** The name it was opened by. A solution tells which back end {@code auto} took for it. */
  public String name() {
    return name;
  }

  /** The device for a job of this size. */
  @Internal
  public Selection select(Workload workload) {
    if (closed) {
      throw new IllegalStateException("the back end is closed");
    }
    return policy.select(workload);
  }

  /** Releases its threads and memory. Solutions stay usable. */
  @Override
  public void close() {
    closed = true;
    policy.close();
  }
}
