package org.irbf.internal.device;

/** Announces a back end of another module to {@link java.util.ServiceLoader}. */
public interface DeviceProvider {
  /** The name that selects it; {@code name:N} selects its device N. */
  String name();

  /**
   * Opens one of its devices.
   *
   * @param threads how many host threads it may keep busy
   * @throws org.irbf.MachineException saying in one line what is missing
   */
  Device open(int ordinal, int threads);
}
