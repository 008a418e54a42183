package org.irbf.io.internal.sweep;

import java.util.List;
import org.irbf.InvalidInputException;

/** One of so many equal stretches of a sweep, counted from 1. */
public record Shard(int number, int count) {
  /** The whole sweep. */
  public static final Shard ALL = new Shard(1, 1);

  /** Shard 0 is shard N, so that a job array may count from either 0 or 1. */
  public static Shard of(int number, int count) {
    if (count < 1 || number < 0 || number > count) {
      throw new InvalidInputException(
          "",
          "shard "
              + number
              + "/"
              + count
              + ": expected I/N, with I from 1 to N or from 0 to N - 1");
    }
    return new Shard(number == 0 ? count : number, count);
  }

  <T> List<T> part(List<T> all) {
    return all.subList(
        (int) ((number - 1L) * all.size() / count), (int) ((long) number * all.size() / count));
  }
}
