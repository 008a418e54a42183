package org.irbf.internal.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Text for a terminal. */
public final class Terminal {
  private Terminal() {}

  /** The text without control characters, which could be commands to the terminal. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Prints rows with their columns aligned. */
  public static void table(List<List<String>> rows, PrintWriter out) {
    lines(rows).forEach(out::println);
  }

  /** Rows as lines with their columns aligned. */
  public static List<String> lines(List<List<String>> rows) {
    List<String> lines = new ArrayList<>();
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < widths.length; k++) {
        line.append("  ").append(row.get(k)).append(" ".repeat(widths[k] - row.get(k).length()));
      }
      lines.add(printable(line.toString()).stripTrailing());
    }
    return lines;
  }
}
