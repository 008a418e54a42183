package org.irbf.internal.device;

/** Something that holds device memory until it is closed. Closing twice is harmless. */
public interface Resource extends AutoCloseable {
  @Override
  void close();
}
