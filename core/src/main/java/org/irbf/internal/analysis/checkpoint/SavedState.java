package org.irbf.internal.analysis.checkpoint;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.irbf.InvalidInputException;

/**
 * What a {@link CheckpointStore} keeps of one piece of work: lists of arrays, each under a name.
 * The names are part of a checkpoint's format. Arrays are shared, not copied.
 */
public final class SavedState {
  private final Map<String, List<double[]>> items = new LinkedHashMap<>();

  /** Adds a list of arrays. */
  public SavedState put(String name, List<double[]> arrays) {
    if (items.put(name, List.copyOf(arrays)) != null) {
      throw new IllegalArgumentException("the name " + name + " is taken");
    }
    return this;
  }

  public SavedState put(String name, double[] array) {
    return put(name, List.of(array));
  }

  public SavedState put(String name, double number) {
    return put(name, new double[] {number});
  }

  public SavedState put(String name, boolean truth) {
    return put(name, truth ? 1 : 0);
  }

  /** Its names, in the order in which they were added. */
  public Set<String> names() {
    return Collections.unmodifiableSet(items.keySet());
  }

  /** Whether it holds nothing. */
  public boolean isEmpty() {
    return items.isEmpty();
  }

  /**
   * The arrays under a name.
   *
   * @throws InvalidInputException if there are none, as when a resumed run takes another course
   */
  public List<double[]> arrays(String name) {
    List<double[]> arrays = items.get(name);
    if (arrays == null) {
      throw new InvalidInputException(
          "",
          "the checkpoint does not fit this run: it has no \""
              + name
              + "\" where one is due. Resume on the same back end and number of threads, or run"
              + " without --resume");
    }
    return arrays;
  }

  public double[] array(String name) {
    return arrays(name).get(0);
  }

  public double number(String name) {
    return array(name)[0];
  }

  public boolean isTrue(String name) {
    return number(name) != 0;
  }
}
