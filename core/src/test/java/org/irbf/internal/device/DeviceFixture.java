package org.irbf.internal.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A fresh device for each test, which must leave no memory on it. */
public abstract class DeviceFixture {
  protected final Random random = new Random(1);
  protected Device device;
  protected Arena arena;

  protected abstract Device open();

  @BeforeEach
  void openDevice() {
    device = open();
    arena = new Arena(device);
  }

  @AfterEach
  void leavesNoMemory() {
    arena.close();
    long left = device.allocatedBytes();
    device.close();
    assertThat(left).isZero();
  }

  protected double[] randomValues(int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  /** A random matrix that is a block of a larger one, so that its stride is not its height. */
  protected Matrix randomBlock(int rows, int columns) {
    return arena
        .matrix(rows + 3, columns + 2, randomValues((rows + 3) * (columns + 2)))
        .block(2, 1, rows, columns);
  }

  protected double[] product(Matrix a, Transpose transposeA, Matrix b, Transpose transposeB) {
    double[] left = device.download(a);
    double[] right = device.download(b);
    int rows = transposeA.rows(a);
    double[] result = new double[rows * transposeB.columns(b)];
    for (int j = 0; j < transposeB.columns(b); j++) {
      for (int k = 0; k < transposeA.columns(a); k++) {
        double factor = right[transposeB == Transpose.NO ? k + j * b.rows() : j + k * b.rows()];
        for (int i = 0; i < rows; i++) {
          result[i + j * rows] +=
              left[transposeA == Transpose.NO ? i + k * a.rows() : k + i * a.rows()] * factor;
        }
      }
    }
    return result;
  }
}
