package org.irbf.gpu.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.DeviceContract;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.device.Program;
import org.irbf.internal.device.Transpose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Emulator.class)
class CudaDeviceTest extends DeviceContract {
  @Override
  protected Device open() {
    return new CudaProvider().open(0, 1);
  }

  /** With a low limit, one level holds both batched fronts and those that go to the libraries. */
  @ParameterizedTest
  @ValueSource(ints = {0, 20})
  void largeFrontsGoToTheLibraries(int limit) {
    device.close();
    device = CudaDevice.open(Gpu.at(0), limit);
    arena = new Arena(device);
    nestedDissectionSolvesAndCanFactoriseAgain(23, 31, 2);
  }

  @Test
  void freedMemoryIsUsedAgainAndCleared() {
    try (Arena first = new Arena(device)) {
      first.vector(randomValues(1000));
    }
    Map<Emulator.Counter, Long> cost =
        Emulator.cost(() -> assertThat(device.download(arena.vector(1000))).containsOnly(0));
    assertThat(cost.get(Emulator.Counter.ALLOCATIONS)).isZero();
  }

  @Test
  void refusesIndicesOutsideTheVector() {
    assertThatThrownBy(
            () -> device.gather(arena.vector(3), arena.indices(new int[] {3}), arena.vector(1)))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void solvesMoreRightSidesThanItsWorkspaceHolds() {
    Matrix b = randomBlock(1, 2100);
    double[] halves = Arrays.stream(device.download(b)).map(value -> value / 2).toArray();
    arena.own(device.factorise(arena.vector(new double[] {2}))).solve(Transpose.NO, b);
    assertThat(device.download(b)).isEqualTo(halves);
  }

  private double sumOfLiterals(int count, double each) {
    List<Program.Step> steps = new ArrayList<>(List.of(new Program.Input(0)));
    for (int k = 0; k < count; k++) {
      steps.add(new Program.Literal(each));
      steps.add(new Program.Compute(Operation.ADD, 2 * k, 2 * k + 1));
    }
    List<Matrix> x = List.of(arena.vector(1));
    device.evaluate(new Program(steps, List.of(2 * count), 1, 0), new double[0], x, x);
    return device.download(x.get(0))[0];
  }

  @Test
  void programsThatDifferOnlyInLiteralsShareAKernel() {
    assertThat(sumOfLiterals(2, 3)).isEqualTo(6);
    assertThat(
            Emulator.cost(() -> assertThat(sumOfLiterals(2, 5)).isEqualTo(10))
                .get(Emulator.Counter.LIVE_OBJECTS))
        .isZero();
  }

  @Test
  void literalsBeyondTheRoomForParametersAreCompiledIn() {
    assertThat(sumOfLiterals(520, -0.25)).isEqualTo(-130);
  }
}
