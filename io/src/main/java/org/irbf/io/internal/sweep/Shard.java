package org.irbf.io.internal.sweep;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.irbf.InvalidInputException;

/** One of so many equal stretches of a sweep, counted from 1. */
public record Shard(int number, int count) {
  /** The whole sweep. */
  public static final Shard ALL = new Shard(1, 1);

  /** {@code I/N}. Shard 0 is shard N, so that a job array may count from either 0 or 1. */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
    int number = parts.matches() ? Integer.parseInt(parts.group(1)) : 1;
    int count = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (count < 1 || number > count) {
      throw new InvalidInputException(
          "", "--shard " + text + ": expected I/N, with I from 1 to N or from 0 to N - 1");
    }
    return new Shard(number == 0 ? count : number, count);
  }

  <T> List<T> of(List<T> all) {
    return all.subList(
        (int) ((number - 1L) * all.size() / count), (int) ((long) number * all.size() / count));
  }
}
