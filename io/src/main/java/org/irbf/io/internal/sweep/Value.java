package org.irbf.io.internal.sweep;

import java.util.Locale;
import org.irbf.internal.text.TextTable;
import org.irbf.io.internal.casefile.TomlValue;

/**
 * One value of a varied key.
 *
 * @param text as {@code --set} takes it; equal numbers have equal texts
 * @param number NaN unless it is one
 */
public record Value(String text, double number) {
  static Value of(double number) {
    return new Value(TomlValue.of(number), number + 0.0);
  }

  /** From a Java program. A text needs its quotes only if it could be read as something else. */
  static Value typed(Object value) {
    if (value instanceof Number number) {
      return of(number.doubleValue());
    }
    boolean word =
        value instanceof String text && text.matches("(?!true$|false$|inf$|nan$)[A-Za-z][\\w./-]*");
    return new Value(word ? value.toString() : TomlValue.ofAny(value), Double.NaN);
  }

  /** From the command line, where numbers have decimal points. */
  static Value parse(String text) {
    if (TextTable.isNumber(text)
        && text.matches("[^,dD]+")
        && Double.isFinite(Double.parseDouble(text))) {
      return of(Double.parseDouble(text));
    }
    // Spreadsheets write TRUE and FALSE.
    return new Value(
        text.matches("(?i)true|false") ? text.toLowerCase(Locale.ROOT) : text, Double.NaN);
  }

  boolean isNumber() {
    return !Double.isNaN(number);
  }
}
