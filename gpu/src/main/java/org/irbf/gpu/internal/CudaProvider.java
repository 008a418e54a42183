package org.irbf.gpu.internal;

import java.util.ArrayList;
import java.util.List;
import org.irbf.MachineException;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.DeviceProvider;
import org.irbf.internal.device.Finding;

/** Announces the {@code cuda} back end. Nothing of CUDA is loaded until it is asked to act. */
public final class CudaProvider implements DeviceProvider {
  static final String NAME = "cuda";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Device open(int ordinal, int threads) {
    // The driver first: without one, the large libraries are never read.
    Installation.require(Component.DRIVER);
    Gpu gpu = Gpu.at(ordinal);
    for (Component component : Component.values()) {
      Installation.require(component);
    }
    return CudaDevice.open(gpu, CudaFronts.MOST_BATCHED_PIVOTS);
  }

  @Override
  public Diagnosis diagnose() {
    List<Finding> findings = new ArrayList<>();
    for (Component component : Component.values()) {
      findings.add(Installation.probe(component));
    }
    if (!findings.get(0).works()) {
      return new Diagnosis(findings, 0);
    }
    try {
      int count = Gpu.count();
      findings.set(
          0,
          new Finding(
              "driver", true, findings.get(0).text() + ", for CUDA " + Gpu.driverVersionText()));
      return new Diagnosis(findings, count);
    } catch (MachineException e) {
      findings.set(0, new Finding("driver", false, String.valueOf(e.getMessage())));
      return new Diagnosis(findings, 0);
    }
  }
}
