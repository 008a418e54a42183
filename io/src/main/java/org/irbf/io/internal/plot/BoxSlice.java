package org.irbf.io.internal.plot;

import java.util.List;
import org.irbf.internal.text.Numbers;

/**
 * Evenly spaced samples on a plane across one axis of a box. Where y lies in the plane, it points
 * up.
 *
 * @param normal the axis that it lies across
 * @param x the samples' horizontal coordinates
 * @param y their vertical ones
 * @param samples with the horizontal coordinate varying fastest
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
record BoxSlice(int normal, double position, double[] x, double[] y, double[] samples) {
  static final int SAMPLES = 129;

  /** The axis that runs to the right in a plane across another. */
  static int horizontal(int normal) {
    return normal == 0 ? 2 : 0;
  }

  /** The axis that runs upwards. */
  static int vertical(int normal) {
    return normal == 1 ? 2 : 1;
  }

  static String axisName(int axis) {
    return "xyz".substring(axis, axis + 1);
  }

  /** The length of a vector, from its components on one plane. */
  static BoxSlice magnitude(List<BoxSlice> components) {
    BoxSlice first = components.get(0);
    return new BoxSlice(
        first.normal,
        first.position,
        first.x,
        first.y,
        lengths(components.stream().map(BoxSlice::samples).toList()));
  }

  /** The length of a vector at each point, from the values of its components. */
  static double[] lengths(List<double[]> components) {
    double[] lengths = new double[components.get(0).length];
    for (int k = 0; k < lengths.length; k++) {
      double sum = 0;
      for (double[] component : components) {
        sum += component[k] * component[k];
      }
      lengths[k] = Math.sqrt(sum);
    }
    return lengths;
  }

  /** Such as "z = 0.5". */
  String place() {
    return axisName(normal) + " = " + Numbers.rounded(position, 4).replace('-', '−');
  }

  double width() {
    return x[SAMPLES - 1] - x[0];
  }

  double height() {
    return y[SAMPLES - 1] - y[0];
  }

  /**
   * The value at shares of the width and the height; a little beyond the edges it is extrapolated.
   */
  double at(double across, double up) {
    int i = cell(across);
    int j = cell(up);
    double right = across * (SAMPLES - 1) - i;
    double above = up * (SAMPLES - 1) - j;
    int corner = i + SAMPLES * j;
    return (1 - above) * ((1 - right) * samples[corner] + right * samples[corner + 1])
        + above * ((1 - right) * samples[corner + SAMPLES] + right * samples[corner + SAMPLES + 1]);
  }

  private static int cell(double share) {
    int cell = (int) (share * (SAMPLES - 1));
    return cell < 0 ? 0 : Math.min(cell, SAMPLES - 2);
  }
}
