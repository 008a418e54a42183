package org.irbf.internal.device.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import org.irbf.internal.device.Device;
import org.irbf.internal.device.DeviceContract;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Memory;
import org.irbf.internal.device.Transpose;
import org.junit.jupiter.api.Test;

class OpenBlasDeviceTest extends DeviceContract {
  @Override
  protected Device open() {
    return CpuDevice.openBlas(2);
  }

  /** Untouched pages cost nothing, so this needs no real gigabytes. */
  @Test
  void reachesPastTwoGibibytes() {
    Memory memory = arena.own(device.allocate((1L << 28) + 100));
    Matrix across = Matrix.packed(memory, (1L << 28) - 2, 4, 1);
    device.upload(new double[] {1, 2, 3, 4}, across);
    Matrix square = arena.vector(1);
    device.multiply(1, across, Transpose.YES, across, Transpose.NO, 0, square);
    assertThat(device.download(square)).containsExactly(30);
    assertThat(device.download(across)).containsExactly(1, 2, 3, 4);
  }
}
