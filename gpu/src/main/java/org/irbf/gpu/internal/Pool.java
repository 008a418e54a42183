package org.irbf.gpu.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import jcuda.Pointer;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.irbf.MachineException;
import org.irbf.internal.device.Resource;
import org.irbf.internal.text.Numbers;

/**
 * A GPU's memory, and the copies to and from it. Allocating and freeing stall a GPU, and a solve
 * asks for the same sizes again and again, so freed blocks wait here for their next use.
 */
final class Pool implements Resource {
  private static final long MOST_IDLE_BYTES = 512L << 20;

  /** Left free for kernels, and for the libraries' and our own workspace. */
  private static final long RESERVED_BYTES = 256L << 20;

  private final CudaContext context;
  private final Map<Address, Long> sizesInUse = new HashMap<>();
  private final Map<Long, Deque<Address>> idle = new HashMap<>();
  private long usedBytes;
  private long idleBytes;

  Pool(CudaContext context) {
    this.context = context;
  }

  /** A block that holds anything. */
  synchronized Buffer take(long bytes) {
    long size = Math.max(Double.BYTES, (bytes + 7) / 8 * 8);
    Deque<Address> waiting = idle.get(size);
    Address address = waiting == null ? null : waiting.poll();
    if (address == null) {
      address = allocate(size);
    } else {
      idleBytes -= size;
    }
    sizesInUse.put(address, size);
    usedBytes += size;
    return new Buffer(this, address, bytes);
  }

  private Address allocate(long size) {
    Allocation block = new Allocation();
    if (!block.succeeds(size)) {
      freeIdle();
      if (!block.succeeds(size)) {
        throw new MachineException(
            "the GPU is out of memory: no room for "
                + Numbers.bytes((double) size)
                + " beside the "
                + Numbers.bytes((double) usedBytes)
                + " in use; use fewer nodes, or --backend openblas");
      }
    }
    return block.address();
  }

  /** JCuda shows a pointer's value only to its subclasses. */
  private final class Allocation extends CUdeviceptr {
    private int status;

    boolean succeeds(long size) {
      context.call(
          Api.DRIVER,
          "cuMemAlloc",
          () -> {
            status = JCudaDriver.cuMemAlloc(this, size);
            return status == CUresult.CUDA_ERROR_OUT_OF_MEMORY ? 0 : status;
          });
      return status == 0;
    }

    Address address() {
      return new Address(getNativePointer());
    }
  }

  /** A block of zeros. */
  Buffer zeros(long bytes) {
    return filled(
        bytes,
        address ->
            context.call(
                Api.DRIVER,
                "cuMemsetD8",
                () -> JCudaDriver.cuMemsetD8(address.pointer(), (byte) 0, bytes)));
  }

  Buffer copyOf(int[] values) {
    return copyOf(Pointer.to(values), (long) Integer.BYTES * values.length);
  }

  Buffer copyOf(long[] values) {
    return copyOf(Pointer.to(values), (long) Long.BYTES * values.length);
  }

  private Buffer copyOf(Pointer values, long bytes) {
    return filled(bytes, address -> write(values, bytes, address));
  }

  private Buffer filled(long bytes, Consumer<Address> fill) {
    Buffer buffer = take(bytes);
    try {
      if (bytes > 0) {
        fill.accept(buffer.address());
      }
      return buffer;
    } catch (RuntimeException e) {
      buffer.close();
      throw e;
    }
  }

  void write(double[] values, Address target) {
    write(Pointer.to(values), (long) Double.BYTES * values.length, target);
  }

  private void write(Pointer values, long bytes, Address target) {
    if (bytes > 0) {
      context.call(
          Api.DRIVER,
          "cuMemcpyHtoD",
          () -> JCudaDriver.cuMemcpyHtoD(target.pointer(), values, bytes));
    }
  }

  /** Waits for all queued work, and copies to the host. */
  double[] readDoubles(Address source, int count) {
    double[] values = new double[count];
    read(source, (long) Double.BYTES * count, Pointer.to(values));
    return values;
  }

  /** Waits for all queued work, and copies to the host. */
  int[] readIntegers(Address source, int count) {
    int[] values = new int[count];
    read(source, (long) Integer.BYTES * count, Pointer.to(values));
    return values;
  }

  private void read(Address source, long bytes, Pointer values) {
    if (bytes > 0) {
      context.call(
          Api.DRIVER,
          "cuMemcpyDtoH",
          () -> JCudaDriver.cuMemcpyDtoH(values, source.pointer(), bytes));
    }
  }

  synchronized void takeBack(Address address) {
    Long size = sizesInUse.remove(address);
    if (size != null) {
      usedBytes -= size;
      idleBytes += size;
      idle.computeIfAbsent(size, key -> new ArrayDeque<>()).push(address);
      if (idleBytes > MOST_IDLE_BYTES) {
        freeIdle();
      }
    }
  }

  private void freeIdle() {
    for (Deque<Address> blocks : idle.values()) {
      for (Address block : blocks) {
        context.release(Api.DRIVER, "cuMemFree", () -> JCudaDriver.cuMemFree(block.pointer()));
      }
    }
    idle.clear();
    idleBytes = 0;
  }

  synchronized long usedBytes() {
    return usedBytes;
  }

  synchronized long availableBytes() {
    long[] free = new long[1];
    context.call(Api.DRIVER, "cuMemGetInfo", () -> JCudaDriver.cuMemGetInfo(free, new long[1]));
    return Math.max(0, free[0] + idleBytes - RESERVED_BYTES);
  }

  /** Frees everything, even what is still in use. */
  @Override
  public synchronized void close() {
    List.copyOf(sizesInUse.keySet()).forEach(this::takeBack);
    freeIdle();
  }
}
