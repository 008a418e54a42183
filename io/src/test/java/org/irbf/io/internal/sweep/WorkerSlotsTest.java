package org.irbf.io.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import org.irbf.internal.analysis.MemoryGuard;
import org.irbf.internal.device.Device;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkerSlotsTest {
  @ParameterizedTest
  @CsvSource({"0.1, 1, 1", "0.2, 1, 2", "0.35, 1, 4", "0.7, 1, 8", "0.7, 8, 1", "3, 1, 8"})
  void aSolveTakesAsManySlotsAsItsMemoryNeeds(double share, int memories, int expected) {
    Device device =
        (Device)
            java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Device.class},
                (proxy, method, arguments) ->
                    method.getName().equals("name") ? "test" : (Object) 10_000_000_000L);
    int taken =
        new WorkerSlots(8, memories)
            .run(
                slots -> {
                  assertThat(MemoryGuard.shortage(device, "it", share * 1e10).isPresent())
                      .isEqualTo(share > 1);
                  return slots;
                });
    assertThat(taken).isEqualTo(expected);
  }
}
