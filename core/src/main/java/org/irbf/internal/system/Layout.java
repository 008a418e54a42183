package org.irbf.internal.system;

import java.util.List;

/**
 * The data that hold one field.
 *
 * @param nodalData for each node, the datum that is the value there
 * @param places for each axis, where each datum lies along it, counted in node spacings
 * @param lengths for each datum, the factor that makes it comparable to a value: 1 for a value, the
 *     node spacing for a slope
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record Layout(int[] nodalData, List<int[]> places, double[] lengths) {
  /** The number of data. */
  public int size() {
    return lengths.length;
  }
}
