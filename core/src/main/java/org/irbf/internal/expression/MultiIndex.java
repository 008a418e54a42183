package org.irbf.internal.expression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How often to differentiate along each axis: (2, 1) is d^3 / dx^2 dy. It has no dimension of its
 * own, since every further axis counts 0.
 */
public final class MultiIndex implements SpatialOperator {
  /** No derivative: the value itself. */
  public static final MultiIndex ZERO = of();

  /** Without zeros at the end. */
  private final int[] counts;

  private MultiIndex(int[] counts) {
    this.counts = counts;
  }

  /** So many times along x, along y, and so on. */
  public static MultiIndex of(int... counts) {
    int length = counts.length;
    while (length > 0 && counts[length - 1] == 0) {
      length--;
    }
    return new MultiIndex(Arrays.copyOf(counts, length));
  }

  /** So many times along one axis. */
  public static MultiIndex along(int axis, int times) {
    return ZERO.plus(axis, times);
  }

  /** The count along an axis. */
  public int get(int axis) {
    return axis < counts.length ? counts[axis] : 0;
  }

  /** The last axis with a derivative, or -1 if there is none. */
  public int lastAxis() {
    return counts.length - 1;
  }

  /** The sum of the counts. */
  public int order() {
    int sum = 0;
    for (int count : counts) {
      sum += count;
    }
    return sum;
  }

  /** Whether it differentiates along more than one axis. */
  public boolean isMixed() {
    return counts.length > 0 && counts[lastAxis()] < order();
  }

  /** With so many more derivatives along an axis, or fewer if the number is negative. */
  public MultiIndex plus(int axis, int times) {
    int[] more = Arrays.copyOf(counts, Math.max(counts.length, axis + 1));
    more[axis] += times;
    return of(more);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MultiIndex that && Arrays.equals(counts, that.counts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(counts);
  }

  @Override
  public String toString() {
    return Arrays.toString(counts);
  }
}
