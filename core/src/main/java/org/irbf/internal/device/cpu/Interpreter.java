package org.irbf.internal.device.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.Operation;
import org.irbf.internal.device.Program;
import org.irbf.internal.thread.Cancellation;

/**
 * Runs a program a chunk at a time: every step is a plain loop, and all intermediate values stay in
 * the cache.
 */
public final class Interpreter {
  static final int CHUNK = 512;

  private Interpreter() {}

  /** The first output of a program without scalars, for equally long arrays on the host. */
  public static double[] run(Program program, double[][] inputs, int length) {
    List<Matrix> vectors = new ArrayList<>();
    for (double[] input : inputs) {
      vectors.add(HeapStorage.vector(input));
    }
    double[] result = new double[length];
    run(program, new double[0], vectors, List.of(HeapStorage.vector(result)), 0, length);
    return result;
  }

  static void run(
      Program program,
      double[] scalars,
      List<Matrix> inputs,
      List<Matrix> outputs,
      int first,
      int end) {
    List<Program.Step> steps = program.steps();
    double[][] values = Scratch.current().registers(steps.size());
    for (int start = first; start < end; start += CHUNK) {
      Cancellation.check();
      int count = Math.min(CHUNK, end - start);
      for (int k = 0; k < steps.size(); k++) {
        Program.Step step = steps.get(k);
        if (step instanceof Program.Compute compute) {
          compute(
              compute.operation(),
              values[compute.left()],
              values[compute.right()],
              values[k],
              count);
        } else if (step instanceof Program.Input input) {
          Matrix vector = inputs.get(input.index());
          Storage.of(vector).read(vector.offset() + start, values[k], 0, count);
        } else if (start == first) {
          Arrays.fill(
              values[k],
              0,
              count,
              step instanceof Program.Scalar scalar
                  ? scalars[scalar.index()]
                  : ((Program.Literal) step).value());
        }
      }
      for (int k = 0; k < outputs.size(); k++) {
        Matrix vector = outputs.get(k);
        Storage.of(vector)
            .write(vector.offset() + start, values[program.outputs().get(k)], 0, count);
      }
    }
  }

  static void compute(Operation operation, double[] a, double[] b, double[] result, int count) {
    switch (operation) {
      case ADD -> {
        for (int i = 0; i < count; i++) {
          result[i] = a[i] + b[i];
        }
      }
      case SUBTRACT -> {
        for (int i = 0; i < count; i++) {
          result[i] = a[i] - b[i];
        }
      }
      case MULTIPLY -> {
        for (int i = 0; i < count; i++) {
          result[i] = a[i] * b[i];
        }
      }
      case DIVIDE -> {
        for (int i = 0; i < count; i++) {
          result[i] = a[i] / b[i];
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          result[i] = operation.apply(a[i], b[i]);
        }
      }
    }
  }
}
