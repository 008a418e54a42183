package org.irbf.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The part of {@link DeviceContract} on kernel matrices, batches, single precision and singular
 * values.
 */
public abstract class MatrixContract extends DeviceFixture {
  @ParameterizedTest
  @CsvSource({"1,1,0", "3,700,0", "1100,130,0.5", "90000,1,1", "0,4,0", "4,0,0"})
  void tabulatesAProgramOverPairs(int rows, int columns, double beta) {
    // sqrt((x - c)^2 + (s c)^2), and exp(x), which depends on the row alone.
    Program program =
        new Program(
            List.of(
                new Program.Input(0),
                new Program.Input(1),
                new Program.Scalar(0),
                new Program.Compute(Operation.SUBTRACT, 0, 1),
                new Program.Compute(Operation.MULTIPLY, 1, 2),
                new Program.Compute(Operation.MULTIPLY, 3, 3),
                new Program.Compute(Operation.MULTIPLY, 4, 4),
                new Program.Compute(Operation.ADD, 5, 6),
                new Program.Compute(Operation.SQRT, 7, 7),
                new Program.Compute(Operation.EXP, 0, 0)),
            List.of(8, 9),
            2,
            1);
    double[] x = randomValues(rows);
    double[] c = randomValues(columns);
    List<Matrix> outputs = List.of(randomBlock(rows, columns), arena.matrix(rows, columns));
    double[] first = device.download(outputs.get(0));
    double[] second = new double[first.length];
    Arrays.fill(second, beta == 0 ? Double.NaN : 0);
    device.upload(second, outputs.get(1));
    device.tabulate(
        program,
        new double[] {3},
        List.of(arena.vector(x)),
        List.of(arena.vector(c)),
        beta,
        outputs);
    Arrays.setAll(
        first, k -> Math.hypot(x[k % rows] - c[k / rows], 3 * c[k / rows]) + beta * first[k]);
    Arrays.setAll(second, k -> Math.exp(x[k % rows]));
    assertThat(device.download(outputs.get(0))).containsExactly(first, within(1e-14));
    assertThat(device.download(outputs.get(1))).containsExactly(second, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "9,9", "60,17", "17,60", "5,1", "1,5"})
  void singularVectorsAreOrthonormalAndGiveTheMatrixBack(int rows, int columns) {
    int count = Math.min(rows, columns);
    Matrix a = randomBlock(rows, columns);
    double[] entries = device.download(a);
    Matrix u = randomBlock(rows, count);
    Matrix s = randomBlock(count, 1);
    Matrix vTransposed = randomBlock(count, columns);
    device.singularValues(a, u, s, vTransposed);
    double[] identity = new double[count * count];
    Arrays.setAll(identity, k -> k % (count + 1) == 0 ? 1 : 0);
    assertThat(product(u, Transpose.YES, u, Transpose.NO)).containsExactly(identity, within(1e-13));
    assertThat(product(vTransposed, Transpose.NO, vTransposed, Transpose.YES))
        .containsExactly(identity, within(1e-13));
    double[] values = device.download(s);
    assertThat(Arrays.stream(values).map(value -> -value).toArray()).isSorted();
    assertThat(values[count - 1]).isPositive();
    double[] scaled = device.download(u);
    Arrays.setAll(scaled, k -> scaled[k] * values[k / rows]);
    assertThat(product(arena.matrix(rows, count, scaled), Transpose.NO, vTransposed, Transpose.NO))
        .containsExactly(entries, within(1e-13));
  }

  /** The columns and the right sides are far outside the range of single precision. */
  @ParameterizedTest
  @CsvSource({"1,1", "37,3", "37,1", "600,2"})
  void singlePrecisionFactorsGiveAboutSixDigitsAtAnyScale(int order, int sides) {
    double[] entries = randomValues(order * order);
    double[] scales =
        random.ints(order, -60, 60).mapToDouble(power -> Math.pow(10, power)).toArray();
    // The large entries are off the diagonal, so it must pivot.
    Arrays.setAll(
        entries,
        k ->
            scales[k / order]
                * (entries[k] + ((k / order + 7) % order == k % order ? order + 1 : 0)));
    Matrix a = arena.matrix(order, order, entries);
    Matrix factors = randomBlock(order, order);
    device.copy(a, factors);
    Lu lu = arena.own(device.factoriseInSingle(factors));
    for (Transpose transpose : Transpose.values()) {
      double[] plain = randomValues(order * sides);
      IntToDoubleFunction unit =
          k -> (k < order ? 1e-70 : 1e70) / (transpose == Transpose.NO ? scales[k % order] : 1);
      double[] exact =
          IntStream.range(0, plain.length)
              .mapToDouble(k -> plain[k] * unit.applyAsDouble(k))
              .toArray();
      Matrix x = randomBlock(order, sides);
      device.upload(product(a, transpose, arena.matrix(order, sides, exact), Transpose.NO), x);
      lu.solve(transpose, x);
      double[] found = device.download(x);
      Arrays.setAll(found, k -> found[k] / unit.applyAsDouble(k));
      assertThat(found).containsExactly(plain, within(1e-5));
    }
    assertThatThrownBy(() -> device.factoriseInSingle(arena.matrix(order, order)))
        .isInstanceOf(SingularMatrixException.class);
  }

  @Test
  void singularValuesShowTheRankAndRefuseNaN() {
    Matrix u = arena.matrix(3, 2);
    Matrix s = arena.vector(2);
    Matrix vTransposed = arena.matrix(2, 2);
    device.singularValues(arena.matrix(3, 2, new double[] {3, 6, 6, 4, 8, 8}), u, s, vTransposed);
    assertThat(device.download(s)).containsExactly(new double[] {15, 0}, within(1e-14));
    Matrix bad = arena.matrix(3, 2, new double[] {1, 2, 3, 4, Double.NaN, 6});
    assertThatThrownBy(() -> device.singularValues(bad, u, s, vTransposed))
        .isInstanceOf(ArithmeticException.class);
  }

  @ParameterizedTest
  @CsvSource({"1,1,1,1", "4,5,3,7", "4,3,0,2", "20,20,20,600"})
  void multipliesBatchesWithOneFactorShared(int rows, int columns, int inner, int count) {
    Batch a = new Batch(randomBlock(rows, inner), 0, count);
    Batch b = Batch.sideBySide(randomBlock(columns, inner * count), count);
    Batch c = Batch.sideBySide(randomBlock(rows, columns * count), count);
    double[] before = device.download(c.get(count - 1));
    device.multiply(2, a, Transpose.NO, b, Transpose.YES, -1, c);
    double[] expected = product(a.first(), Transpose.NO, b.get(count - 1), Transpose.YES);
    Arrays.setAll(expected, k -> 2 * expected[k] - before[k]);
    assertThat(device.download(c.get(count - 1))).containsExactly(expected, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "9,2,300", "150,3,2"})
  void solvesBatchesAndReportsASingularMember(int order, int sides, int count) {
    Matrix matrices = randomBlock(order, order * count);
    Matrix factors = randomBlock(order, order * count);
    device.copy(matrices, factors);
    Matrix x = randomBlock(order, sides * count);
    Batch b = Batch.sideBySide(arena.matrix(order, sides * count, device.download(x)), count);
    Batch a = Batch.sideBySide(matrices, count);
    Batch solutions = Batch.sideBySide(x, count);
    device.solve(Batch.sideBySide(factors, count), solutions);
    for (int k = 0; k < count; k++) {
      assertThat(product(a.get(k), Transpose.NO, solutions.get(k), Transpose.NO))
          .containsExactly(device.download(b.get(k)), within(1e-9));
    }
    device.upload(new double[order], a.get(count - 1).column(0));
    assertThatThrownBy(() -> device.solve(a, b)).isInstanceOf(SingularMatrixException.class);
  }
}
