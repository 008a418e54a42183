package org.irbf.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;

/** Text for a terminal. */
final class Terminal {
  private Terminal() {}

  /** The text without control characters, which could be commands to the terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Prints rows with their columns aligned. */
  static void table(List<List<String>> rows, PrintWriter out) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length()));
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < widths.length; k++) {
        line.append("  ").append(row.get(k)).append(" ".repeat(widths[k] - row.get(k).length()));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
