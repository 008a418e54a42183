package org.irbf.internal.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.MachineException;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Batch;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Finding;
import org.irbf.internal.device.Indices;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.device.Program;
import org.irbf.internal.device.SingularMatrixException;
import org.irbf.internal.device.Sparse;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Programs;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.sparse.SparseLu;
import org.irbf.internal.sparse.SparseRows;
import org.irbf.internal.text.Numbers;

/**
 * Runs each operation of a device on a problem whose answer is known: by plain loops on the host,
 * or because the data were made from it.
 */
public final class SelfCheck {
  private static final double DOUBLE_TOLERANCE = 1e-10;
  private static final double SINGLE_TOLERANCE = 1e-4;

  private final Device device;
  private final Arena arena;
  private final Size size;
  private final Random random = new Random(1);

  /** How large the problems are. */
  public enum Size {
    /** Small enough to precede a solve. */
    QUICK(45, 24),
    /** Large enough for the blocked and threaded paths. */
    FULL(600, 140);

    private final int order;
    private final int side;

    Size(int order, int side) {
      this.order = order;
      this.side = side;
    }
  }

  private SelfCheck(Arena arena, Size size) {
    this.arena = arena;
    this.size = size;
    device = arena.device();
  }

  /** One finding for each kind of operation. A failure of the device is a finding too. */
  public static List<Finding> run(Device device, Size size) {
    Map<String, ToDoubleFunction<SelfCheck>> checks = new LinkedHashMap<>();
    checks.put("copies", SelfCheck::copies);
    checks.put("expressions", SelfCheck::expressions);
    checks.put("kernel matrices", SelfCheck::kernelMatrices);
    checks.put("products", SelfCheck::products);
    checks.put("LU", check -> check.lu(device::factorise));
    checks.put("LU in single", check -> check.lu(device::factoriseInSingle));
    checks.put("least squares", SelfCheck::leastSquares);
    checks.put("singular values", SelfCheck::singularValues);
    checks.put("batches", SelfCheck::batches);
    checks.put("Jacobian assembly", SelfCheck::assembly);
    checks.put("nested dissection", SelfCheck::dissection);
    List<Finding> findings = new ArrayList<>();
    checks.forEach(
        (name, check) -> {
          try (Arena arena = new Arena(device)) {
            findings.add(
                verdict(
                    name,
                    check.applyAsDouble(new SelfCheck(arena, size)),
                    name.endsWith("single") ? SINGLE_TOLERANCE : DOUBLE_TOLERANCE));
          } catch (MachineException | SingularMatrixException | ArithmeticException e) {
            findings.add(new Finding(name, false, String.valueOf(e.getMessage())));
          }
        });
    return findings;
  }

  /** Whether an error is within its tolerance. */
  public static Finding verdict(String subject, double error, double tolerance) {
    boolean works = error <= tolerance;
    return new Finding(
        subject,
        works,
        "error "
            + Numbers.rounded(error, 2)
            + (works ? "" : ", over the limit of " + Numbers.rounded(tolerance, 2)));
  }

  /** The largest difference over the largest expected value; NaN if there is any NaN. */
  public static double error(double[] found, double[] expected) {
    if (found.length != expected.length) {
      return Double.NaN;
    }
    double difference = 0;
    double largest = Double.MIN_NORMAL;
    for (int k = 0; k < found.length; k++) {
      difference = Math.max(difference, Math.abs(found[k] - expected[k]));
      largest = Math.max(largest, Math.abs(expected[k]));
    }
    return difference / largest;
  }

  private double error(Matrix found, IntToDoubleFunction expected) {
    return error(
        device.download(found),
        IntStream.range(0, (int) found.size()).mapToDouble(expected).toArray());
  }

  private double error(Matrix found, Matrix expected) {
    return error(device.download(found), device.download(expected));
  }

  private double[] values(int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  /** A random block of a larger matrix. */
  private Matrix block(int rows, int columns) {
    return arena.matrix(rows + 1, columns, values((rows + 1) * columns)).rows(1, rows);
  }

  /** Square blocks side by side, well conditioned, whose large entries are off the diagonal. */
  private Matrix regular(int order, int count) {
    double[] entries = values(order * order * count);
    for (int j = 0; j < order * count; j++) {
      entries[(j + 3) % order + j * order] += order;
    }
    return arena.matrix(order, order * count, entries);
  }

  private Matrix product(Matrix a, Transpose transpose, Matrix b) {
    Matrix c = arena.matrix(transpose.rows(a), b.columns());
    device.multiply(1, a, transpose, b, Transpose.NO, 0, c);
    return c;
  }

  private double copies() {
    int count = size.order;
    double[] x = values(count);
    Indices shift = arena.indices(IntStream.range(0, count).map(k -> (k + 1) % count).toArray());
    Matrix room = arena.matrix(count, 3);
    device.gather(arena.vector(x), shift, room.column(0));
    device.copy(room.column(0), room.column(1));
    device.scatter(room.column(1), shift, room.column(2));
    return error(room, k -> x[(k < 2 * count ? k + 1 : k) % count]);
  }

  private double expressions() {
    double[] a = random.doubles(size.order, 0.1, 0.9).toArray();
    double[] b = values(size.order);
    Operation[] operations = Operation.values();
    List<Program.Step> steps = new ArrayList<>(List.of(new Program.Input(0), new Program.Input(1)));
    for (Operation operation : operations) {
      steps.add(new Program.Compute(operation, 0, operation.arity() - 1));
    }
    List<Matrix> outputs =
        Stream.generate(() -> arena.vector(a.length)).limit(operations.length).toList();
    device.evaluate(
        new Program(steps, IntStream.range(2, steps.size()).boxed().toList(), 2, 0),
        new double[0],
        List.of(arena.vector(a), arena.vector(b)),
        outputs);
    double worst = 0;
    for (Operation operation : operations) {
      worst =
          Math.max(
              worst,
              error(
                  outputs.get(List.of(operations).indexOf(operation)),
                  i -> operation.apply(a[i], b[i])));
    }
    return worst;
  }

  private double kernelMatrices() {
    double[] x = values(size.order);
    double[] centres = values(size.side);
    Symbol point = new Symbol("point");
    Symbol centre = new Symbol("centre");
    Expression multiquadric =
        point.minus(centre).squared().plus(new Constant(0.25)).apply(Operation.SQRT);
    Matrix table = block(x.length, centres.length);
    device.tabulate(
        Programs.compile(List.of(multiquadric), List.of(point, centre), List.of()),
        new double[0],
        List.of(arena.vector(x)),
        List.of(arena.vector(centres)),
        0,
        List.of(table));
    return error(table, k -> Math.hypot(x[k % x.length] - centres[k / x.length], 0.5));
  }

  private double products() {
    double worst = 0;
    for (Transpose transpose : Transpose.values()) {
      for (int columns : new int[] {1, 7}) {
        Matrix a = block(size.order, size.side);
        int rows = transpose.rows(a);
        int inner = transpose.columns(a);
        Matrix b = block(inner, columns);
        double[] left = device.download(a);
        double[] right = device.download(b);
        worst =
            Math.max(
                worst,
                error(
                    product(a, transpose, b),
                    k ->
                        IntStream.range(0, inner)
                            .mapToDouble(
                                l ->
                                    left[
                                            transpose == Transpose.NO
                                                ? k % rows + l * rows
                                                : l + k % rows * inner]
                                        * right[l + k / rows * inner])
                            .sum()));
      }
    }
    return worst;
  }

  private double lu(Function<Matrix, Lu> factorise) {
    Matrix a = regular(size.order, 1);
    Matrix x = block(size.order, 3);
    Matrix several = product(a, Transpose.NO, x);
    Matrix one = product(a, Transpose.YES, x.column(0));
    Lu factors = arena.own(factorise.apply(a));
    factors.solve(Transpose.NO, several);
    factors.solve(Transpose.YES, one);
    return Math.max(error(several, x), error(one, x.column(0)));
  }

  private double leastSquares() {
    Matrix a = block(size.order, size.side);
    Matrix x = block(size.side, 2);
    Matrix b = product(a, Transpose.NO, x);
    device.leastSquares(a, b);
    return error(b.rows(0, size.side), x);
  }

  /** U' A = diag(s) V', for a wide A. */
  private double singularValues() {
    int count = size.side / 2;
    Matrix a = block(count, size.order);
    Matrix u = block(count, count);
    Matrix s = arena.vector(count);
    Matrix vTransposed = block(count, size.order);
    device.singularValues(arena.matrix(count, size.order, device.download(a)), u, s, vTransposed);
    double[] values = device.download(s);
    double[] right = device.download(vTransposed);
    return error(product(u, Transpose.YES, a), k -> values[k % count] * right[k]);
  }

  private double batches() {
    int count = size.order;
    Batch a = Batch.sideBySide(regular(9, count), count);
    Matrix x = block(9, 2 * count);
    Matrix b = block(9, 2 * count);
    device.multiply(
        1,
        a,
        Transpose.NO,
        Batch.sideBySide(x, count),
        Transpose.NO,
        0,
        Batch.sideBySide(b, count));
    device.solve(a, Batch.sideBySide(b, count));
    return error(b, x);
  }

  /** A random five-point operator on a square grid, with a heavy diagonal. */
  private SparseRows stencil(int side) {
    SparseRows.Builder builder = new SparseRows.Builder(side * side, side * side, 0);
    for (int row = 0; row < side * side; row++) {
      builder.add(row, 6);
      for (int other : new int[] {row - side, row + side, row - 1, row + 1}) {
        if (other >= 0 && other < side * side && Math.abs(other % side - row % side) <= 1) {
          builder.add(other, random.nextDouble(-1, 1));
        }
      }
      builder.endRow();
    }
    return builder.build();
  }

  /** (A A) x = A (A x), with A A as a dense matrix. */
  private double assembly() {
    Sparse a = stencil(size.side / 4).on(arena);
    Matrix transposed = block(a.width(), a.width());
    device.multiplyIntoColumns(a, a, transposed);
    Matrix x = block(a.width(), 1);
    return error(product(transposed, Transpose.YES, x), twice(a, x));
  }

  private Matrix twice(Sparse a, Matrix x) {
    Matrix results = arena.matrix(a.height(), 2);
    device.multiply(a, x, results.column(0));
    device.multiply(a, results.column(0), results.column(1));
    return results.column(1);
  }

  /** Solves (A A) x = A (A x). */
  private double dissection() {
    int side = size.side;
    SparseRows rows = stencil(side);
    SparseRows pattern = rows.patternOfProduct(rows);
    Sparse a = rows.on(arena);
    Sparse square = pattern.on(arena);
    device.multiply(a, a, square);
    SparseLu factors =
        new SparseLu(
            arena,
            pattern,
            IntStream.range(0, side * side).map(k -> k % side).toArray(),
            IntStream.range(0, side * side).map(k -> k / side).toArray());
    factors.factorise(square.values());
    Matrix x = block(side * side, 1);
    Matrix b = twice(a, x);
    factors.solve(b);
    return error(b, x);
  }
}
