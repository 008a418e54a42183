package org.irbf.internal.device.cpu;

import org.irbf.internal.device.Device;
import org.irbf.internal.device.DeviceContract;

class JavaDeviceTest extends DeviceContract {
  @Override
  protected Device open() {
    return CpuDevice.java(2);
  }
}
