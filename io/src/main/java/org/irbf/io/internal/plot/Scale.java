package org.irbf.io.internal.plot;

import java.util.List;
import org.irbf.internal.text.Numbers;

/** The range of an axis, and its ticks. */
public record Scale(String label, double low, double high, boolean logarithmic) {
  /** A linear axis over exactly this range, or around it if it is a single value. */
  public static Scale linear(String label, double low, double high) {
    boolean flat = !(high - low > 1e-12 * Math.max(Math.abs(low), Math.abs(high)));
    double margin = flat ? (low == 0 ? 1 : 0.1 * Math.abs(low)) : 0;
    return new Scale(label, low - margin, high + margin, false);
  }

  /** An axis that shows all the finite values, and on a logarithmic one only the positive. */
  public static Scale around(String label, boolean logarithmic, List<double[]> values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] some : values) {
      for (double value : some) {
        if (Double.isFinite(value) && (value > 0 || !logarithmic)) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    if (low > high) {
      return new Scale(label, logarithmic ? 0.1 : 0, 1, logarithmic);
    }
    if (logarithmic) {
      return new Scale(
          label,
          Math.pow(10, Math.floor(Math.log10(low) - 0.05)),
          Math.pow(10, Math.ceil(Math.log10(high) + 0.05)),
          true);
    }
    return linear(label, low - 0.05 * (high - low), high + 0.05 * (high - low));
  }

  /** Where a value lies: 0 at the low end and 1 at the high one. */
  double share(double value) {
    return logarithmic
        ? Math.log(value / low) / Math.log(high / low)
        : (value - low) / (high - low);
  }

  /** At most about so many round values in the range; but two, if that many were allowed. */
  double[] ticks(int most) {
    double from = logarithmic ? Math.log10(low) : low;
    double to = logarithmic ? Math.log10(high) : high;
    double step = roundStep((to - from) / Math.max(1, most));
    step = logarithmic ? Math.ceil(step) : step;
    long first = (long) Math.ceil(from / step - 1e-9);
    double[] ticks = new double[(int) ((long) Math.floor(to / step + 1e-9) - first + 1)];
    for (int k = 0; k < ticks.length; k++) {
      ticks[k] = logarithmic ? Math.pow(10, (first + k) * step) : (first + k) * step;
    }
    return ticks.length < 2 && most >= 2 && most < 8 && !logarithmic ? ticks(most + 1) : ticks;
  }

  /** The least of 1, 2 and 5 times a power of ten that is no less than this. */
  static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double digits = least / power * (1 - 1e-9);
    return power * (digits <= 1 ? 1 : digits <= 2 ? 2 : digits <= 5 ? 5 : 10);
  }

  /** A tick's text, with a true minus sign, and powers of ten raised. */
  String text(double tick) {
    String text = logarithmic ? "1e" + Math.round(Math.log10(tick)) : Numbers.rounded(tick, 10);
    int mark = text.indexOf('e');
    StringBuilder result =
        new StringBuilder(mark < 0 ? text : logarithmic ? "10" : text.substring(0, mark) + "×10");
    for (int k = mark + 1; mark >= 0 && k < text.length(); k++) {
      result.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(text.charAt(k))));
    }
    return result.toString().replace('-', '−');
  }
}
