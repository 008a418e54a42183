package org.irbf.gpu.internal;

import org.irbf.internal.device.Memory;

/** A block of device memory, which goes back to its pool on closing. */
final class Buffer implements Memory {
  private final Pool pool;
  private final Address address;
  private final long bytes;
  private volatile boolean freed;

  Buffer(Pool pool, Address address, long bytes) {
    this.pool = pool;
    this.address = address;
    this.bytes = bytes;
  }

  Address address() {
    if (freed) {
      throw new IllegalStateException("the memory was freed");
    }
    return address;
  }

  /** The place of one of its integers. */
  Address integer(long index) {
    return address().plus(Integer.BYTES * index);
  }

  @Override
  public long length() {
    return bytes / Double.BYTES;
  }

  @Override
  public synchronized void close() {
    if (!freed) {
      freed = true;
      pool.takeBack(address);
    }
  }
}
