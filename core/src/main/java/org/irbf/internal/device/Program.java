package org.irbf.internal.device;

import java.util.List;

/**
 * Straight-line pointwise arithmetic, which a device runs in one pass over its vectors. Step k
 * defines value k from earlier values.
 *
 * @param outputs the value that each output vector receives
 * @param inputs how many input vectors it reads
 * @param scalars how many scalars it reads
 */
public record Program(List<Step> steps, List<Integer> outputs, int inputs, int scalars) {
  /** One value of a program. */
  public sealed interface Step {}

  /** The current entry of an input vector. */
  public record Input(int index) implements Step {}

  /** A number given with each run. */
  public record Scalar(int index) implements Step {}

  /** A number fixed in the program. */
  public record Literal(double value) implements Step {}

  /** An operation on earlier values; for arity 1, right repeats left. */
  public record Compute(Operation operation, int left, int right) implements Step {}
}
