package org.irbf.io.internal.casefile;

import java.util.List;
import java.util.stream.Collectors;
import org.irbf.InvalidInputException;
import org.irbf.internal.text.Numbers;
import org.tomlj.Toml;

/** Writes Java values as TOML. */
public final class TomlValue {
  private TomlValue() {}

  /** A number in the fewest digits that read back exactly, and a whole one without a point. */
  public static String of(double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "nan" : number > 0 ? "inf" : "-inf";
    }
    int digits = 15;
    while (digits < 17 && Double.parseDouble(Numbers.rounded(number, digits)) != number) {
      digits++;
    }
    return Numbers.rounded(number, digits);
  }

  /** A text in quotes. */
  public static String of(String text) {
    return "\"" + Toml.tomlEscape(text) + "\"";
  }

  /** A list of numbers, booleans, texts and such lists. */
  public static String of(List<?> values) {
    return values.stream().map(TomlValue::ofAny).collect(Collectors.joining(", ", "[", "]"));
  }

  /** A number, a boolean, a text or a list. */
  public static String ofAny(Object value) {
    if (value instanceof Number number) {
      return of(number.doubleValue());
    }
    if (value instanceof String text) {
      return of(text);
    }
    if (value instanceof List<?> list) {
      return of(list);
    }
    if (value instanceof Boolean) {
      return value.toString();
    }
    throw new InvalidInputException(
        "", "a case holds numbers, booleans, texts and lists, not " + value);
  }
}
