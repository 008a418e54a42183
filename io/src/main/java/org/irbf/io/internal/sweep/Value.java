package org.irbf.io.internal.sweep;

import java.util.Locale;
import org.irbf.internal.text.Numbers;
import org.irbf.internal.text.TextTable;

/**
 * One value of a varied key.
 *
 * @param text as {@code --set} takes it; equal numbers have equal texts
 * @param number NaN unless it is one
 */
record Value(String text, double number) {
  static Value of(double number) {
    int digits = 15;
    while (digits < 17 && Double.parseDouble(Numbers.rounded(number, digits)) != number) {
      digits++;
    }
    return new Value(Numbers.rounded(number, digits), number + 0.0);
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
