package org.irbf.internal.device.cpu;

import org.irbf.internal.device.Indices;

/** Integers in a Java array. */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
record HostIndices(int[] values) implements Indices {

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
