package org.irbf.result;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.irbf.Internal;
import org.irbf.internal.text.Numbers;

/** One scalar field of a solution. */
public interface Field {
  /** Its name, such as {@code psi}. */
  String name();

  /** Whether it is unbounded somewhere, as vorticity is at the end of a sliding lid. */
  boolean isSingular();

  /** The values at the nodes of the mesh, in a new array; NaN where the field has none. */
  double[] values();

  /**
   * The values on a lattice, with x varying fastest; NaN outside the domain. In a box they are
   * those halfway along z.
   */
  double[] sample(double[] x, double[] y);

  /**
   * The values on a lattice in space, with x varying fastest and z slowest. Only in a box do they
   * depend on z.
   */
  default double[] sample(double[] x, double[] y, double[] z) {
    double[] plane = sample(x, y);
    double[] values = new double[Math.multiplyExact(plane.length, z.length)];
    Arrays.setAll(values, k -> plane[k % plane.length]);
    return values;
  }

  /**
   * As {@link #sample} for rising x and y, for pictures: where exact values are costly, these are
   * interpolated.
   */
  default double[] sketch(double[] x, double[] y) {
    return sample(x, y);
  }

  /** The value at a point; NaN outside the domain. */
  default double at(double x, double y) {
    return sample(new double[] {x}, new double[] {y})[0];
  }

  /** The value at a point in space; NaN outside the domain. */
  default double at(double x, double y, double z) {
    return sample(new double[] {x}, new double[] {y}, new double[] {z})[0];
  }

  /** What a field's {@code toString} says: its name, and the range of its finite nodal values. */
  @Internal
  static String describe(Field field) {
    double[] values = field.values();
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return field.name()
        + " on "
        + values.length
        + " nodes, from "
        + Numbers.rounded(range.getMin(), 6)
        + " to "
        + Numbers.rounded(range.getMax(), 6)
        + (field.isSingular() ? " (singular)" : "");
  }
}
