package org.irbf.io.internal.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One case of a sweep.
 *
 * @param digest of everything that its answer depends on
 * @param assignments its varied keys, as {@code table.key=VALUE}
 * @param family shared by the cases that it may start from
 * @param place the rank of each of its values, by which it finds the nearest of those
 */
public record Job(String digest, List<String> assignments, String family, List<Integer> place)
    implements Serializable {
  /** Its settings, for people. */
  public String label() {
    return String.join(" ", assignments);
  }

  long distance(Job other) {
    return IntStream.range(0, place.size())
        .mapToLong(k -> Math.abs(place.get(k) - other.place.get(k)))
        .sum();
  }

  /** Orders jobs back and forth, as a field is ploughed, so that each is next to the one before. */
  static int alongPath(Job a, Job b) {
    int turns = 0;
    for (int k = 0; k < a.place.size(); k++) {
      int order = Integer.compare(a.place.get(k), b.place.get(k));
      if (order != 0) {
        return turns % 2 == 0 ? order : -order;
      }
      turns += a.place.get(k);
    }
    return 0;
  }
}
