package org.irbf.cli.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Tables of numbers, with the shortest digits that read back exactly, and {@code nan} for no value.
 */
public final class Csv {
  private Csv() {}

  /** The names are identifiers, so none needs quoting or can pass for a formula. */
  public static void write(List<String> names, List<double[]> columns, OutputStream out)
      throws IOException {
    out.write((String.join(",", names) + "\n").getBytes(StandardCharsets.UTF_8));
    StringBuilder line = new StringBuilder();
    for (int row = 0; row < columns.get(0).length; row++) {
      line.setLength(0);
      for (double[] column : columns) {
        line.append(
                Double.isFinite(column[row])
                    ? NumberOutput.toString(column[row] + 0.0, true)
                    : "nan")
            .append(',');
      }
      line.setCharAt(line.length() - 1, '\n');
      out.write(line.toString().getBytes(StandardCharsets.ISO_8859_1));
    }
  }
}
