package org.irbf.internal.device;

import java.util.ArrayDeque;
import java.util.Deque;
import org.irbf.internal.thread.Cancellation;

/** Owns device memory for one piece of work, and frees all of it on closing. For one thread. */
public final class Arena implements Resource {
  private final Device device;
  private final Deque<Resource> resources = new ArrayDeque<>();

  /** An empty arena. */
  public Arena(Device device) {
    this.device = device;
  }

  /** The device that holds the memory. */
  public Device device() {
    return device;
  }

  /** Takes over the closing of a resource, and returns it. */
  public <R extends Resource> R own(R resource) {
    resources.push(resource);
    return resource;
  }

  /** A matrix of zeros. */
  public Matrix matrix(int rows, int columns) {
    Cancellation.check();
    return Matrix.packed(own(device.allocate((long) rows * columns)), 0, rows, columns);
  }

  /** A matrix holding these column-major values. */
  public Matrix matrix(int rows, int columns, double[] values) {
    Matrix matrix = matrix(rows, columns);
    device.upload(values, matrix);
    return matrix;
  }

  /** A vector of zeros. */
  public Matrix vector(int length) {
    return matrix(length, 1);
  }

  /** A vector holding these values. */
  public Matrix vector(double[] values) {
    return matrix(values.length, 1, values);
  }

  /** The integers on the device. */
  public Indices indices(int[] values) {
    return own(device.indices(values));
  }

  @Override
  public void close() {
    while (!resources.isEmpty()) {
      resources.pop().close();
    }
  }
}
