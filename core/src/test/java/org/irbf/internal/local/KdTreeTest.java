package org.irbf.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KdTreeTest {
  /** Few levels make a lattice, a line or a single point, with many ties and repeated points. */
  @ParameterizedTest
  @CsvSource({"300, 1000000, 1000000", "300, 12, 12", "50, 1000, 1", "5, 1, 1", "2, 10, 10"})
  void agreesWithBruteForce(int size, int levelsX, int levelsY) {
    Random random = new Random(size);
    double[] x = random.ints(size, 0, levelsX).mapToDouble(k -> (double) k / levelsX).toArray();
    double[] y = random.ints(size, 0, levelsY).mapToDouble(k -> (double) k / levelsY).toArray();
    KdTree tree = new KdTree(x, y);
    for (int trial = 0; trial < 100; trial++) {
      double atX = random.nextDouble(-0.5, 1.5);
      double atY = random.nextDouble(-0.5, 1.5);
      int count = 1 + trial % 20;
      IntToDoubleFunction distance = k -> Math.hypot(x[k] - atX, y[k] - atY);
      int[] nearest = tree.nearest(atX, atY, count);
      assertThat(nearest).doesNotHaveDuplicates();
      assertThat(Arrays.stream(nearest).mapToDouble(distance).toArray())
          .containsExactly(
              IntStream.range(0, size).mapToDouble(distance).sorted().limit(count).toArray(),
              within(1e-15));
      int point = trial % size;
      assertThat(tree.gap(point))
          .isCloseTo(
              IntStream.range(0, size)
                  .filter(k -> k != point)
                  .mapToDouble(k -> Math.hypot(x[k] - x[point], y[k] - y[point]))
                  .min()
                  .orElseThrow(),
              within(1e-15));
    }
  }
}
