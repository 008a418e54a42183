package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.List;
import org.irbf.internal.line.Lattice;

/** A box in the coordinates (u, v) of a {@link Chart}. On a line, v has no extent. */
record ChartBox(Range u, Range v) {
  /**
   * Not a half, so that cuts do not fall on the round numbers at which data have their features.
   */
  private static final double CUT = 0.4871;

  static ChartBox line(double from, double to) {
    return new ChartBox(Range.of(from, to), Range.of(0, 0));
  }

  /** u for 0, and v for 1. */
  Range along(int direction) {
    return direction == 0 ? u : v;
  }

  /** Its two or four parts, cut across u, across v or both. */
  List<ChartBox> split(boolean acrossU, boolean acrossV) {
    List<ChartBox> parts = new ArrayList<>();
    for (Range alongV : parts(v, acrossV)) {
      for (Range alongU : parts(u, acrossU)) {
        parts.add(new ChartBox(alongU, alongV));
      }
    }
    return parts;
  }

  /** Where a range is cut, near its middle. */
  static double cut(Range range) {
    return range.low() + CUT * range.width();
  }

  static List<Range> parts(Range range, boolean split) {
    double cut = cut(range);
    return split && range.width() > 0
        ? List.of(Range.of(range.low(), cut), Range.of(cut, range.high()))
        : List.of(range);
  }

  /** So many evenly spaced points each way, with its corners among them. */
  Lattice evenly(int countU, int countV) {
    return new Lattice(
        Lattice.between(u.low(), u.high(), countU), Lattice.between(v.low(), v.high(), countV));
  }
}
