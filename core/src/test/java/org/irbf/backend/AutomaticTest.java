package org.irbf.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Supplier;
import org.irbf.MachineException;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.DeviceProvider;
import org.irbf.internal.device.Selection;
import org.irbf.internal.device.Workload;
import org.irbf.internal.device.cpu.CpuDevice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutomaticTest {
  private static final Workload LARGE = new Workload(300_000, false);

  private final Selection host = new Selection(CpuDevice.java(1), "the CPU", List.of());
  private final Device real = CpuDevice.java(1);
  private int openings;

  private Automatic with(Supplier<Device> opener) {
    DeviceProvider provider =
        new DeviceProvider() {
          @Override
          public String name() {
            return "gpu";
          }

          @Override
          public Device open(int ordinal, int threads) {
            openings++;
            return opener.get();
          }

          @Override
          public Diagnosis diagnose() {
            throw new AssertionError("auto has no use for a diagnosis");
          }
        };
    return new Automatic(host, () -> List.of(provider), 1, 0);
  }

  /** A device with 4 GB, which silently skips one operation. */
  private Device skipping(String operation) {
    return (Device)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Device.class},
            (proxy, method, arguments) ->
                method.getName().equals("availableBytes")
                    ? (Object) 4_000_000_000L
                    : method.getName().equals(operation) ? null : method.invoke(real, arguments));
  }

  @Test
  void aSmallJobDoesNotLookForAGpu() {
    try (Automatic policy =
        new Automatic(
            host,
            () -> {
              throw new AssertionError("it looked");
            },
            1,
            0)) {
      assertThat(policy.select(new Workload(100_000, false)).reason()).contains("too small");
      assertThat(policy.select(new Workload(5_000, true)).device()).isSameAs(host.device());
    }
  }

  @Test
  void aLargeJobTakesASoundGpuIfItFits() {
    Device gpu = skipping("nothing");
    try (Automatic policy = with(() -> gpu)) {
      assertThat(policy.select(LARGE).device()).isSameAs(gpu);
      assertThat(policy.select(new Workload(10_000, true)).device()).isSameAs(gpu);
      assertThat(policy.select(new Workload(30_000, true)).reason()).contains("the GPU has 4 GB");
      assertThat(openings).isOne();
    }
  }

  @Test
  void aMissingGpuIsTheReasonButNoWarning() {
    try (Automatic policy =
        with(
            () -> {
              throw new MachineException("no driver");
            })) {
      assertThat(policy.select(LARGE))
          .isEqualTo(new Selection(host.device(), "the CPU; no driver", List.of()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scatter",
        "evaluate",
        "tabulate",
        "multiplyIntoColumns",
        "solve",
        "leastSquares",
        "singularValues"
      })
  void aGpuThatComputesWronglyIsRefusedWithAWarning(String operation) {
    try (Automatic policy = with(() -> skipping(operation))) {
      Selection selection = policy.select(LARGE);
      assertThat(selection.device()).isSameAs(host.device());
      assertThat(selection.warnings()).singleElement().asString().contains("failed its self-check");
    }
  }
}
