package org.irbf.internal.device;

/** A constant run of integers on a device. */
public interface Indices extends Resource {
  /** The number of integers. */
  int length();
}
