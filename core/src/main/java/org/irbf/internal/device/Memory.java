package org.irbf.internal.device;

/** A run of doubles on a device, readable only by that device. */
public interface Memory extends Resource {
  /** The number of doubles. */
  long length();
}
