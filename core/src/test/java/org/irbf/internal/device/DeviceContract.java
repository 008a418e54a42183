package org.irbf.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.irbf.internal.check.SelfCheck;
import org.irbf.internal.sparse.SparseLu;
import org.irbf.internal.sparse.SparseRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every back end must do. Each has a subclass that says how to open it. */
public abstract class DeviceContract extends MatrixContract {
  @Test
  void memoryStartsAtZeroAndIsCounted() {
    assertThat(device.download(arena.matrix(7, 3))).hasSize(21).containsOnly(0);
    assertThat(device.allocatedBytes()).isGreaterThanOrEqualTo(21 * 8);
    assertThat(device.availableBytes()).isPositive();
  }

  @Test
  void copiesTouchOnlyTheirBlock() {
    Matrix whole = arena.matrix(3, 3);
    device.upload(new double[] {1, 2, 3, 4}, whole.block(1, 1, 2, 2));
    device.copy(whole.block(2, 1, 1, 2), whole.block(0, 0, 1, 2));
    assertThat(device.download(whole)).containsExactly(2, 0, 0, 4, 1, 2, 0, 3, 4);
    assertThat(device.download(whole.block(1, 1, 1, 2))).containsExactly(1, 3);
  }

  @Test
  void gathersAndScatters() {
    Matrix source = arena.vector(new double[] {10, 11, 12, 13, 14}).rows(1, 4);
    Matrix picked = arena.vector(2);
    device.gather(source, arena.indices(new int[] {3, 0}), picked);
    device.scatter(picked, arena.indices(new int[] {1, 2}), source);
    assertThat(device.download(source)).containsExactly(11, 14, 11, 14);
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,1",
    "5,3,4",
    "9,1,7",
    "1,6,7",
    "1,1,40",
    "4,3,0",
    "0,3,2",
    "230,190,170",
    "190,230,170",
    "1500,1,900"
  })
  void multipliesInEveryOrientation(int rows, int columns, int inner) {
    for (Transpose first : Transpose.values()) {
      for (Transpose second : Transpose.values()) {
        Matrix a = first == Transpose.NO ? randomBlock(rows, inner) : randomBlock(inner, rows);
        Matrix b =
            second == Transpose.NO ? randomBlock(inner, columns) : randomBlock(columns, inner);
        Matrix c = randomBlock(rows, columns);
        double[] before = device.download(c);
        double[] expected = product(a, first, b, second);
        Arrays.setAll(expected, k -> 2 * expected[k] - 3 * before[k]);
        device.multiply(2, a, first, b, second, -3, c);
        assertThat(device.download(c)).containsExactly(expected, within(1e-11));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aZeroBetaIgnoresWhatTheResultHeld(int columns) {
    double[] poison = new double[2 * columns];
    Arrays.fill(poison, Double.NaN);
    Matrix c = arena.matrix(2, columns, poison);
    device.multiply(
        1, arena.matrix(2, 2), Transpose.NO, arena.matrix(2, columns), Transpose.NO, 0, c);
    assertThat(device.download(c)).containsOnly(0);
  }

  @Test
  void refusesShapesThatDoNotAgree() {
    assertThatThrownBy(
            () ->
                device.multiply(
                    1,
                    arena.matrix(2, 3),
                    Transpose.NO,
                    arena.matrix(2, 3),
                    Transpose.NO,
                    0,
                    arena.matrix(2, 3)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> device.upload(new double[3], arena.vector(2)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> device.factorise(arena.matrix(2, 3)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void refusesFreedMemory() {
    Memory memory = device.allocate(4);
    memory.close();
    memory.close();
    assertThatThrownBy(() -> device.download(Matrix.packed(memory, 0, 4, 1)))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void knowsEveryOperation() {
    List<Program.Step> steps = new ArrayList<>(List.of(new Program.Input(0), new Program.Input(1)));
    List<Integer> results = new ArrayList<>();
    List<Matrix> outputs = new ArrayList<>();
    double[] a = randomValues(700);
    double[] b = randomValues(700);
    for (Operation operation : Operation.values()) {
      results.add(steps.size());
      steps.add(new Program.Compute(operation, 0, operation.arity() - 1));
      outputs.add(arena.vector(a.length));
    }
    device.evaluate(
        new Program(steps, results, 2, 0),
        new double[0],
        List.of(arena.vector(a), arena.vector(b)),
        outputs);
    for (int k = 0; k < outputs.size(); k++) {
      Operation operation = Operation.values()[k];
      double[] found = device.download(outputs.get(k));
      for (int i = 0; i < a.length; i++) {
        double expected = operation.apply(a[i], b[i]);
        if (Double.isNaN(expected)) {
          assertThat(found[i]).as("%s", operation).isNaN();
        } else {
          assertThat(found[i])
              .as("%s", operation)
              .isCloseTo(expected, within(1e-14 * Math.abs(expected)));
        }
      }
    }
  }

  @Test
  void aProgramMayOverwriteItsInputs() {
    Program swap =
        new Program(
            List.of(
                new Program.Input(0),
                new Program.Input(1),
                new Program.Scalar(0),
                new Program.Literal(0.5),
                new Program.Compute(Operation.MULTIPLY, 0, 2),
                new Program.Compute(Operation.MULTIPLY, 1, 3)),
            List.of(5, 4),
            2,
            1);
    double[] a = randomValues(150_001);
    double[] b = randomValues(a.length);
    List<Matrix> both = List.of(arena.vector(a), arena.vector(b));
    device.evaluate(swap, new double[] {4}, both, both);
    assertThat(device.download(both.get(0)))
        .isEqualTo(Arrays.stream(b).map(value -> value / 2).toArray());
    assertThat(device.download(both.get(1)))
        .isEqualTo(Arrays.stream(a).map(value -> value * 4).toArray());
  }

  /** 800 is large enough for threaded LAPACK, which needs a large stack. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 37, 800})
  void solvesWithAMatrixAndItsTranspose(int order) {
    Matrix a = randomBlock(order, order);
    Matrix factors = randomBlock(order, order);
    device.copy(a, factors);
    Lu lu = arena.own(device.factorise(factors));
    for (Transpose transpose : Transpose.values()) {
      Matrix x = randomBlock(order, 3);
      double[] b = device.download(x);
      lu.solve(transpose, x);
      assertThat(product(a, transpose, x, Transpose.NO)).containsExactly(b, within(1e-8));
    }
  }

  @Test
  void pivots() {
    Matrix x = arena.vector(new double[] {2, 3});
    arena
        .own(device.factorise(arena.matrix(2, 2, new double[] {0, 1, 1, 0})))
        .solve(Transpose.NO, x);
    assertThat(device.download(x)).containsExactly(3, 2);
  }

  @Test
  void reportsASingularMatrix() {
    assertThatThrownBy(() -> device.factorise(arena.matrix(2, 2, new double[] {1, 2, 2, 4})))
        .isInstanceOf(SingularMatrixException.class);
    assertThatThrownBy(
            () ->
                device.leastSquares(
                    arena.matrix(3, 2, new double[] {1, 2, 3, 0, 0, 0}),
                    arena.vector(new double[] {1, 1, 1})))
        .isInstanceOf(SingularMatrixException.class);
  }

  @Test
  void theLeastSquaresResidualIsOrthogonalToTheColumns() {
    Matrix a = randomBlock(50, 20);
    Matrix b = randomBlock(50, 4);
    Matrix x = arena.matrix(50, 4, device.download(b));
    device.leastSquares(arena.matrix(50, 20, device.download(a)), x);
    device.multiply(-1, a, Transpose.NO, x.rows(0, 20), Transpose.NO, 1, b);
    assertThat(product(a, Transpose.YES, b, Transpose.NO))
        .containsExactly(new double[80], within(1e-12));
  }

  private SparseRows randomSparse(int height, int width, Matrix dense) {
    SparseRows.Builder builder = new SparseRows.Builder(width, height, 0);
    double[] values = new double[height * width];
    for (int row = 0; row < height; row++) {
      for (int k = 0; k < row % 6; k++) {
        int column = random.nextInt(width);
        double value = random.nextDouble();
        builder.add(column, value);
        values[row + column * height] += value;
      }
      builder.endRow();
    }
    device.upload(values, dense);
    return builder.build();
  }

  @Test
  void sparseProductsMatchDenseOnes() {
    Matrix denseA = arena.matrix(1100, 40);
    Matrix denseB = arena.matrix(40, 25);
    SparseRows a = randomSparse(1100, 40, denseA);
    SparseRows b = randomSparse(40, 25, denseB);
    Matrix transposed = randomBlock(25, 1100);
    device.multiplyIntoColumns(a.on(arena), b.on(arena), transposed);
    assertThat(device.download(transposed))
        .containsExactly(product(denseB, Transpose.YES, denseA, Transpose.YES), within(1e-13));

    Sparse c = a.patternOfProduct(b).on(arena);
    device.multiply(a.on(arena), b.on(arena), c);
    Matrix x = arena.vector(randomValues(25));
    Matrix y = arena.vector(randomValues(1100));
    device.multiply(c, x, y);
    assertThat(device.download(y))
        .containsExactly(product(transposed, Transpose.YES, x, Transpose.NO), within(1e-12));
  }

  /** An unsymmetric pattern with wildly scaled rows; a reach of 0 leaves the separators empty. */
  @ParameterizedTest
  @CsvSource({"1,1,1", "5,4,1", "200,1,2", "23,31,2", "12,12,0", "75,70,2"})
  protected void nestedDissectionSolvesAndCanFactoriseAgain(int nx, int ny, int reach) {
    int[] placeX = IntStream.range(0, nx * ny).map(k -> k % nx).toArray();
    int[] placeY = IntStream.range(0, nx * ny).map(k -> k / nx).toArray();
    SparseRows.Builder builder = new SparseRows.Builder(nx * ny, nx * ny, 0);
    for (int row = 0; row < nx * ny; row++) {
      double scale = Math.pow(10, random.nextInt(17) - 8);
      builder.add(row, 10 * scale);
      for (int k = 0; k < 8; k++) {
        int i = Math.max(0, Math.min(nx - 1, placeX[row] + random.nextInt(2 * reach + 1) - reach));
        int j = Math.max(0, Math.min(ny - 1, placeY[row] + random.nextInt(2 * reach + 1) - reach));
        builder.add(i + j * nx, scale * (2 * random.nextDouble() - 1));
      }
      builder.endRow();
    }
    SparseRows pattern = builder.build();
    Sparse matrix = pattern.on(arena);
    SparseLu lu = new SparseLu(arena, pattern, placeX, placeY);
    for (int round = 0; round < 2; round++) {
      device.upload(
          Arrays.stream(device.download(matrix.values()))
              .map(value -> value * (1 + 0.1 * random.nextDouble()))
              .toArray(),
          matrix.values());
      double[] expected = randomValues(nx * ny);
      Matrix x = arena.vector(nx * ny);
      device.multiply(matrix, arena.vector(expected), x);
      lu.factorise(matrix.values());
      lu.solve(x);
      assertThat(device.download(x)).containsExactly(expected, within(1e-11));
    }
    device.upload(new double[matrix.values().rows()], matrix.values());
    assertThatThrownBy(() -> lu.factorise(matrix.values()))
        .isInstanceOf(SingularMatrixException.class);
  }

  @Test
  void passesTheSelfCheckThatUsersRun() {
    assertThat(SelfCheck.run(device, SelfCheck.Size.QUICK)).isNotEmpty().allMatch(Finding::works);
  }

  @Test
  void servesSeveralThreadsAtOnce() {
    int order = 150;
    double[] entries = randomValues(order * order);
    Supplier<double[]> invert =
        () -> {
          try (Arena own = new Arena(device)) {
            Matrix x = own.matrix(order, order, entries);
            own.own(device.factorise(own.matrix(order, order, entries))).solve(Transpose.YES, x);
            return device.download(x);
          }
        };
    double[] alone = invert.get();
    List<CompletableFuture<double[]>> runs =
        IntStream.range(0, 4)
            .mapToObj(k -> CompletableFuture.supplyAsync(invert, task -> new Thread(task).start()))
            .toList();
    runs.forEach(run -> assertThat(run.join()).isEqualTo(alone));
  }
}
