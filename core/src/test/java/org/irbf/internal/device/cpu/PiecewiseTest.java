package org.irbf.internal.device.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Transpose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Operations that are just large enough to be made in several calls of the library. */
class PiecewiseTest {
  private static Matrix random(Arena arena, int rows, int columns) {
    return arena.matrix(
        rows, columns, new SplittableRandom(rows).doubles((long) rows * columns, -1, 1).toArray());
  }

  private static double distance(double[] found, double[] expected) {
    Arrays.setAll(found, k -> Math.abs(found[k] - expected[k]));
    return Arrays.stream(found).max().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"double, 1e-9", "single, 0.05", "least squares, 1e-11"})
  void aSystemIsSolved(String kind, double tolerance) {
    try (Device device = CpuDevice.openBlas(1);
        Arena arena = new Arena(device)) {
      Matrix a =
          kind.equals("least squares") ? random(arena, 1400, 1100) : random(arena, 2450, 2450);
      Matrix x = random(arena, a.columns(), 1);
      Matrix b = arena.vector(a.rows());
      device.multiply(1, a, Transpose.NO, x, Transpose.NO, 0, b);
      if (kind.equals("least squares")) {
        device.leastSquares(a, b);
      } else {
        try (Lu factors =
            kind.equals("single") ? device.factoriseInSingle(a) : device.factorise(a)) {
          factors.solve(Transpose.NO, b);
        }
      }
      assertThat(distance(device.download(b.rows(0, a.columns())), device.download(x)))
          .isLessThan(tolerance);
    }
  }

  @Test
  void aProductIsTheSameAlongWhicheverSideItIsSplit() {
    for (int[] size : new int[][] {{701, 470, 470}, {470, 701, 470}, {470, 470, 701}}) {
      assertThat(distance(product(CpuDevice.java(1), size), product(CpuDevice.openBlas(1), size)))
          .isLessThan(1e-11);
    }
  }

  private static double[] product(Device device, int[] size) {
    try (device;
        Arena arena = new Arena(device)) {
      Matrix c = random(arena, size[0], size[1]);
      device.multiply(
          2,
          random(arena, size[2], size[0]),
          Transpose.YES,
          random(arena, size[2], size[1]),
          Transpose.NO,
          3,
          c);
      return device.download(c);
    }
  }
}
