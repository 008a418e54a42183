package org.irbf.internal.device.cpu;

import org.irbf.internal.device.Indices;

/** Integers in a Java array. */
final class HostIndices implements Indices {
  private final int[] values;

  HostIndices(int[] values) {
    this.values = values;
  }

  static int[] of(Indices indices) {
    return ((HostIndices) indices).values;
  }

  @Override
  public int length() {
    return values.length;
  }

  @Override
  public void close() {}
}
