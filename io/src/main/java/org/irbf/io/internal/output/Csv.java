package org.irbf.io.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.irbf.internal.thread.Cancellation;

/**
 * Tables of numbers, with the shortest digits that read back exactly, and {@code nan} for no value.
 */
public final class Csv {
  /** Where a spreadsheet would see a formula begin; in some locales it starts a cell at ';'. */
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\"]*+[=+@-])");

  private Csv() {}

  /** A number as a cell. */
  public static String number(double value) {
    return Double.isFinite(value) ? NumberOutput.toString(value + 0.0, true) : "nan";
  }

  /** A text as a cell on one line, with an apostrophe before what could pass for a formula. */
  public static String text(String text) {
    String inert = FORMULA.matcher(text.replaceAll("\\p{Cc}", " ")).replaceAll("$1'");
    return inert.chars().anyMatch(c -> ",;\"".indexOf(c) >= 0)
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }

  /** The names are identifiers, so none needs quoting or can pass for a formula. */
  public static void write(List<String> names, List<double[]> columns, OutputStream out)
      throws IOException {
    out.write((String.join(",", names) + "\n").getBytes(StandardCharsets.UTF_8));
    StringBuilder line = new StringBuilder();
    for (int row = 0; row < columns.get(0).length; row++) {
      Cancellation.check();
      line.setLength(0);
      for (double[] column : columns) {
        line.append(number(column[row])).append(',');
      }
      line.setCharAt(line.length() - 1, '\n');
      out.write(line.toString().getBytes(StandardCharsets.ISO_8859_1));
    }
  }
}
