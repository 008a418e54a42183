package org.irbf.result;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.irbf.Internal;
import org.irbf.geometry.Point;
import org.irbf.internal.text.Numbers;

/**
 * The fields at one point.
 *
 * @param point its x and y
 * @param z empty but in a box
 * @param values one for each field, under the field's name
 */
public record Probe(Point point, OptionalDouble z, List<Quantity> values) {
  /** Only irbf makes one, so that later releases can add to it. */
  @Internal
  public Probe {}

  /** For people: the point, and each value with its error. */
  @Override
  public String toString() {
    return "at ("
        + Numbers.rounded(point.x(), 9)
        + ", "
        + Numbers.rounded(point.y(), 9)
        + (z.isPresent() ? ", " + Numbers.rounded(z.getAsDouble(), 9) : "")
        + "): "
        + values.stream().map(Quantity::toString).collect(Collectors.joining(", "));
  }
}
