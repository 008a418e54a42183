package org.irbf.gpu.internal;

import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR;

import java.nio.charset.StandardCharsets;
import jcuda.driver.CUdevice;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.irbf.MachineException;
import org.irbf.internal.text.Numbers;

/**
 * A device as the driver describes it.
 *
 * @param capability 80 for compute capability 8.0
 */
record Gpu(int ordinal, CUdevice handle, String name, int capability, long bytes) {
  private static final int OLDEST_DRIVER = 12000;
  private static final int OLDEST_CAPABILITY = 50;

  /** Starts the driver and counts its devices, or throws the line that says why there are none. */
  static int count() {
    Installation.require(Component.DRIVER);
    int status = JCudaDriver.cuInit(0);
    if (status != CUresult.CUDA_SUCCESS) {
      throw new MachineException(
          "the NVIDIA driver does not start ("
              + CUresult.stringFor(status)
              + "); "
              + remedy(status));
    }
    if (driverVersion() < OLDEST_DRIVER) {
      throw new MachineException(
          "the NVIDIA driver is too old: it supports CUDA "
              + driverVersionText()
              + ", and 12 is needed; "
              + Component.DRIVER_REMEDY);
    }
    int[] count = new int[1];
    Api.DRIVER.check("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(count));
    return count[0];
  }

  private static String remedy(int status) {
    return switch (status) {
      case CUresult.CUDA_ERROR_NO_DEVICE ->
          "it sees no GPU: check nvidia-smi and CUDA_VISIBLE_DEVICES, and start a container with"
              + " --gpus all";
      case CUresult.CUDA_ERROR_STUB_LIBRARY ->
          "the library found is the toolkit's stub: take its folder out of LD_LIBRARY_PATH";
      case CUresult.CUDA_ERROR_SYSTEM_DRIVER_MISMATCH,
          CUresult.CUDA_ERROR_COMPAT_NOT_SUPPORTED_ON_DEVICE ->
          "its library and its kernel module differ in version: restart the machine, or reinstall"
              + " it";
      default -> "check that nvidia-smi works";
    };
  }

  private static int driverVersion() {
    int[] version = new int[1];
    Api.DRIVER.check("cuDriverGetVersion", JCudaDriver.cuDriverGetVersion(version));
    return version[0];
  }

  /** The newest CUDA that the driver supports. */
  static String driverVersionText() {
    int version = driverVersion();
    return version / 1000 + "." + version % 1000 / 10;
  }

  /** One device, if it is there and new enough. */
  static Gpu at(int ordinal) {
    int count = count();
    if (ordinal >= count) {
      throw new MachineException(
          "there is no cuda:"
              + ordinal
              + ", for the driver sees "
              + count
              + (count == 1 ? " device" : " devices")
              + "; 'irbf doctor' lists them");
    }
    CUdevice handle = new CUdevice();
    Api.DRIVER.check("cuDeviceGet", JCudaDriver.cuDeviceGet(handle, ordinal));
    byte[] name = new byte[256];
    Api.DRIVER.check("cuDeviceGetName", JCudaDriver.cuDeviceGetName(name, name.length, handle));
    long[] bytes = new long[1];
    Api.DRIVER.check("cuDeviceTotalMem", JCudaDriver.cuDeviceTotalMem(bytes, handle));
    Gpu gpu =
        new Gpu(
            ordinal,
            handle,
            new String(name, StandardCharsets.UTF_8).replaceFirst("(?s)\0.*", ""),
            10 * attribute(handle, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
                + attribute(handle, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR),
            bytes[0]);
    if (gpu.capability < OLDEST_CAPABILITY) {
      throw new MachineException(
          gpu.description()
              + " is too old: CUDA 12 needs compute capability 5.0; use --backend openblas");
    }
    return gpu;
  }

  private static int attribute(CUdevice handle, int attribute) {
    int[] value = new int[1];
    Api.DRIVER.check(
        "cuDeviceGetAttribute", JCudaDriver.cuDeviceGetAttribute(value, attribute, handle));
    return value[0];
  }

  String description() {
    return name
        + ", compute capability "
        + capability / 10
        + "."
        + capability % 10
        + ", "
        + Numbers.bytes((double) bytes);
  }

  boolean isEmulator() {
    return name.contains("emulator");
  }
}
