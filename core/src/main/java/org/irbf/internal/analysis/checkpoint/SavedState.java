package org.irbf.internal.analysis.checkpoint;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One record of a checkpoint: lists of arrays and lists of texts, each under a name. The names are
 * part of the file's format. Arrays are shared, not copied, and must not change once they are in.
 */
public final class SavedState {
  /** Entries agree if they differ by less than this share of the largest in their array. */
  private static final double ROUNDING = 1e-11;

  private final Map<String, List<double[]>> numbers = new LinkedHashMap<>();
  private final Map<String, List<String>> texts = new LinkedHashMap<>();

  /** A record does not hold what its reader needs, so its work must be done again. */
  public static final class UnusableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnusableException(String cause) {
      super(cause);
    }
  }

  /**
   * For readers.
   *
   * @throws UnusableException with the cause, unless the condition holds
   */
  public static void require(boolean condition, String cause) {
    if (!condition) {
      throw new UnusableException(cause);
    }
  }

  /** Sets a list of arrays. */
  public SavedState put(String name, List<double[]> arrays) {
    numbers.put(name, List.copyOf(arrays));
    return this;
  }

  /** Sets a list of one array. */
  public SavedState put(String name, double... array) {
    return put(name, List.of(array));
  }

  /** Sets a truth, as 1 or 0. */
  public SavedState put(String name, boolean truth) {
    return put(name, truth ? 1 : 0);
  }

  /** Sets a list of texts. */
  public SavedState putTexts(String name, List<String> values) {
    texts.put(name, List.copyOf(values));
    return this;
  }

  /** Takes a list of arrays out. */
  public SavedState remove(String name) {
    numbers.remove(name);
    return this;
  }

  /** Whether there is an item of this name. */
  public boolean has(String name) {
    return numbers.containsKey(name) || texts.containsKey(name);
  }

  /** All lists of arrays, by name. */
  public Map<String, List<double[]>> numbers() {
    return Collections.unmodifiableMap(numbers);
  }

  /** All lists of texts, by name. */
  public Map<String, List<String>> texts() {
    return Collections.unmodifiableMap(texts);
  }

  /** The texts under a name; none if there is no such item. */
  public List<String> texts(String name) {
    return texts.getOrDefault(name, List.of());
  }

  /** The arrays under a name. This and the other readers throw {@link UnusableException}. */
  public List<double[]> arrays(String name) {
    require(numbers.containsKey(name), "it has no " + name);
    return numbers.getOrDefault(name, List.of());
  }

  /** So many arrays, each of a given length. */
  public List<double[]> arrays(String name, int count, int length) {
    List<double[]> arrays = arrays(name);
    require(
        arrays.size() == count && arrays.stream().allMatch(array -> array.length == length),
        "the size of its " + name + " differs");
    return arrays;
  }

  /** The only array under a name. */
  public double[] array(String name) {
    require(arrays(name).size() == 1, "the size of its " + name + " differs");
    return arrays(name).get(0);
  }

  /** The only array under a name, of a given length. */
  public double[] array(String name, int length) {
    return arrays(name, 1, length).get(0);
  }

  /** Whether the arrays under a name are these, but for rounding. */
  public boolean agrees(String name, List<double[]> own) {
    List<double[]> saved = arrays(name);
    boolean same = saved.size() == own.size();
    for (int k = 0; same && k < own.size(); k++) {
      double[] values = own.get(k);
      double margin =
          ROUNDING * Arrays.stream(values).map(Math::abs).filter(Double::isFinite).max().orElse(0);
      same = saved.get(k).length == values.length;
      for (int j = 0; same && j < values.length; j++) {
        same = !(Math.abs(saved.get(k)[j] - values[j]) > margin);
      }
    }
    return same;
  }

  /** The only number under a name. */
  public double number(String name) {
    return array(name, 1)[0];
  }

  /** The truth under a name. */
  public boolean isTrue(String name) {
    return number(name) != 0;
  }
}
