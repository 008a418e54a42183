package org.irbf.internal.device.cpu;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.FrontTree;
import org.irbf.internal.device.Fronts;
import org.irbf.internal.device.Lu;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Memory;
import org.irbf.internal.device.Shapes;
import org.irbf.internal.device.Transpose;
import org.irbf.internal.thread.Cancellation;
import org.irbf.internal.thread.Workers;

/**
 * Multifrontal elimination on the host, with the fronts of a level shared among threads.
 *
 * <p>A front is held transposed, M = F', so that LAPACK's row pivoting runs along the equations.
 * Its factors are inv(M11) [I, M12], of size s x (s + b), followed by M21, of size b x s.
 */
final class CpuFronts implements Fronts {
  /** A front is assembled in an array of about this many doubles, some columns at a time. */
  private static final int PANEL = 1 << 16;

  private final CpuDevice device;
  private final Workers workers;
  private final FrontTree tree;
  private final Arena arena;
  private final long[] factorOffsets;
  private final long[] updateOffsets;
  private final Memory factors;
  private final Memory updates;
  private final Matrix pivotParts;
  private final Matrix borderParts;
  private final double[] vector;
  private final double[] borderSums;
  private final double[] values;

  CpuFronts(CpuDevice device, Workers workers, FrontTree tree) {
    this.device = device;
    this.workers = workers;
    this.tree = tree;
    factorOffsets = tree.factorOffsets();
    updateOffsets = tree.updateOffsets();
    vector = new double[tree.pivots().length];
    borderSums = new double[tree.borders().length];
    values = new double[tree.entrySources().length];
    arena = new Arena(device);
    try {
      factors = arena.own(device.allocate(factorOffsets[factorOffsets.length - 1]));
      updates = arena.own(device.allocate(updateOffsets[updateOffsets.length - 1]));
      pivotParts = arena.matrix(vector.length, 2);
      borderParts = arena.vector(borderSums.length);
    } catch (RuntimeException e) {
      arena.close();
      throw e;
    }
  }

  @Override
  public void eliminate(int level, Matrix source) {
    Shapes.require(Shapes.isVector(source, values.length), "eliminate");
    if (level == 0) {
      Storage.read(source, values);
    }
    forEachFront(level, 8, this::eliminateFront);
  }

  @Override
  public void forward(int level, Matrix x) {
    Shapes.require(Shapes.isVector(x, vector.length), "forward");
    if (level == 0) {
      Storage.read(x, vector);
    }
    forEachFront(level, 0.25, this::forwardFront);
  }

  @Override
  public void backward(int level, Matrix x) {
    forEachFront(level, 0.25, this::backwardFront);
    if (level == 0) {
      Storage.write(vector, x);
    }
  }

  private void forEachFront(int level, double workPerFactorEntry, IntConsumer action) {
    int first = tree.levelStart()[level];
    int end = tree.levelStart()[level + 1];
    // With fewer fronts than threads, each front's products are shared instead.
    double work =
        end - first < workers.threads()
            ? 0
            : workPerFactorEntry * (double) (factorOffsets[end] - factorOffsets[first]);
    workers.share(
        end - first,
        work,
        4,
        (from, to) -> {
          for (int front = first + from; front < first + to; front++) {
            action.accept(front);
          }
        });
  }

  private void eliminateFront(int front) {
    int s = tree.pivotCount(front);
    int b = tree.borderCount(front);
    try (Memory memory = device.allocate((long) s * s)) {
      Matrix pivotBlock = Matrix.packed(memory, 0, s, s);
      int width = Math.max(1, PANEL / Math.max(1, s + b));
      for (int first = 0; first < s + b; first += width) {
        Cancellation.check();
        assemble(front, first, Math.min(s + b, first + width), pivotBlock);
      }
      try (Lu lu = device.factorise(pivotBlock)) {
        lu.solve(Transpose.NO, upper(front));
      }
    }
    device.multiply(
        -1, lower(front), Transpose.NO, upper(front).columns(s, b), Transpose.NO, 1, update(front));
  }

  /** Sums the columns {@code first .. end} of M, and stores each part where it is next needed. */
  private void assemble(int front, int first, int end, Matrix pivotBlock) {
    int s = tree.pivotCount(front);
    int b = tree.borderCount(front);
    int size = s + b;
    Scratch scratch = Scratch.current();
    double[] panel = scratch.array(0, size * (end - first));
    Arrays.fill(panel, 0, size * (end - first), 0);
    for (int k = tree.entryStart()[front]; k < tree.entryStart()[front + 1]; k++) {
      int column = tree.entryRows()[k];
      if (column >= first && column < end) {
        panel[(column - first) * size + tree.entryColumns()[k]] = values[tree.entrySources()[k]];
      }
    }
    for (int slot = 2 * front; slot < 2 * front + 2; slot++) {
      if (tree.children()[slot] >= 0) {
        addUpdate(tree.children()[slot], panel, size, first, end, scratch);
      }
    }
    int split = Math.max(first, Math.min(end, s));
    if (split > first) {
      store(panel, 0, size, pivotBlock.columns(first, split - first), scratch);
      store(panel, s, size, lower(front).columns(first, split - first), scratch);
      double[] identity = scratch.array(1, s * (split - first));
      Arrays.fill(identity, 0, s * (split - first), 0);
      for (int j = first; j < split; j++) {
        identity[(j - first) * s + j] = 1;
      }
      Storage.write(identity, upper(front).columns(first, split - first));
    }
    if (end > split) {
      store(panel, (split - first) * size, size, upper(front).columns(split, end - split), scratch);
      store(
          panel,
          (split - first) * size + s,
          size,
          update(front).columns(split - s, end - split),
          scratch);
    }
  }

  private void addUpdate(int child, double[] panel, int size, int first, int end, Scratch scratch) {
    int[] targets = tree.borderTargets();
    int base = tree.borderStart()[child];
    int count = tree.borderCount(child);
    int from = firstAtLeast(targets, base, count, first);
    int to = firstAtLeast(targets, base, count, end);
    double[] columns = scratch.copyOf(1, update(child).columns(from, to - from));
    for (int j = from; j < to; j++) {
      addScattered(
          columns,
          (j - from) * count,
          targets,
          base,
          count,
          panel,
          (targets[base + j] - first) * size);
    }
  }

  private static void addScattered(
      double[] source, int start, int[] targets, int base, int count, double[] sums, int offset) {
    for (int i = 0; i < count; i++) {
      sums[offset + targets[base + i]] += source[start + i];
    }
  }

  private static int firstAtLeast(int[] sorted, int base, int count, int value) {
    int found = Arrays.binarySearch(sorted, base, base + count, value);
    return (found >= 0 ? found : -found - 1) - base;
  }

  private static void store(double[] panel, int start, int stride, Matrix target, Scratch scratch) {
    double[] packed = scratch.array(1, (int) target.size());
    for (int j = 0; j < target.columns(); j++) {
      System.arraycopy(panel, start + j * stride, packed, j * target.rows(), target.rows());
    }
    Storage.write(packed, target);
  }

  private void forwardFront(int front) {
    int s = tree.pivotCount(front);
    int b = tree.borderCount(front);
    int pivotBase = tree.pivotStart()[front];
    int borderBase = tree.borderStart()[front];
    double[] local = Scratch.current().array(0, s + b);
    for (int i = 0; i < s; i++) {
      local[i] = vector[tree.pivots()[pivotBase + i]];
    }
    Arrays.fill(local, s, s + b, 0);
    for (int slot = 2 * front; slot < 2 * front + 2; slot++) {
      int child = tree.children()[slot];
      if (child >= 0) {
        int base = tree.borderStart()[child];
        addScattered(
            borderSums, base, tree.borderTargets(), base, tree.borderCount(child), local, 0);
      }
    }
    Matrix x1 = pivotParts.block(pivotBase, 0, s, 1);
    Matrix x2 = borderParts.rows(borderBase, b);
    Storage.write(local, x1);
    Storage.of(x2).write(x2.offset(), local, s, b);
    device.multiply(-1, upper(front).columns(s, b), Transpose.YES, x1, Transpose.NO, 1, x2);
    Storage.of(x2).read(x2.offset(), borderSums, borderBase, b);
  }

  private void backwardFront(int front) {
    int s = tree.pivotCount(front);
    int b = tree.borderCount(front);
    int pivotBase = tree.pivotStart()[front];
    int borderBase = tree.borderStart()[front];
    double[] local = Scratch.current().array(0, s + b);
    for (int i = 0; i < b; i++) {
      local[i] = vector[tree.borders()[borderBase + i]];
    }
    Matrix x1 = pivotParts.block(pivotBase, 0, s, 1);
    Matrix solved = pivotParts.block(pivotBase, 1, s, 1);
    Matrix x2 = borderParts.rows(borderBase, b);
    Storage.write(local, x2);
    device.multiply(-1, lower(front), Transpose.YES, x2, Transpose.NO, 1, x1);
    device.multiply(1, upper(front).columns(0, s), Transpose.YES, x1, Transpose.NO, 0, solved);
    Storage.read(solved, local);
    for (int i = 0; i < s; i++) {
      vector[tree.pivots()[pivotBase + i]] = local[i];
    }
  }

  private Matrix upper(int front) {
    int s = tree.pivotCount(front);
    return Matrix.packed(factors, factorOffsets[front], s, s + tree.borderCount(front));
  }

  private Matrix lower(int front) {
    int s = tree.pivotCount(front);
    int b = tree.borderCount(front);
    return Matrix.packed(factors, factorOffsets[front] + (long) s * (s + b), b, s);
  }

  private Matrix update(int front) {
    int b = tree.borderCount(front);
    return Matrix.packed(updates, updateOffsets[front], b, b);
  }

  @Override
  public void close() {
    arena.close();
  }
}
