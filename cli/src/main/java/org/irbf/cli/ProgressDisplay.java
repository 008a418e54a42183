package org.irbf.cli;

import java.io.PrintWriter;
import org.irbf.internal.text.Terminal;
import org.irbf.method.Progress;

/**
 * Shows a solve's progress once it has taken a while: a bar on a terminal, plain lines elsewhere.
 */
final class ProgressDisplay implements Progress, AutoCloseable {
  private static final int BAR = 12;
  private static final int LINE = 79;

  private final PrintWriter err;
  private final boolean terminal;
  private final long start = System.nanoTime();
  private double nextSeconds;
  private boolean showing;

  ProgressDisplay(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
    nextSeconds = terminal ? 0.3 : 1;
  }

  /**
   * Java can only ask about standard input and output, so the launcher asks about standard error.
   */
  static boolean errorIsTerminal() {
    return Boolean.getBoolean("irbf.terminal");
  }

  @Override
  public void report(double fraction, String activity) {
    double seconds = (System.nanoTime() - start) / 1e9;
    if (seconds < nextSeconds) {
      return;
    }
    nextSeconds = seconds + (terminal ? 0.1 : Math.max(1, seconds / 20));
    if (terminal) {
      int filled = (int) Math.round(BAR * fraction);
      String line =
          "["
              + "#".repeat(filled)
              + "-".repeat(BAR - filled)
              + "] "
              + (int) seconds
              + " s  "
              + activity;
      err.print("\r" + (line + " ".repeat(LINE)).substring(0, LINE));
      showing = true;
    } else {
      err.println((int) seconds + " s: " + activity);
    }
    err.flush();
  }

  @Override
  public void close() {
    clear();
  }

  /** Prints a line in place of the bar. */
  void println(String line) {
    clear();
    err.println(Terminal.printable(line.strip()));
  }

  /** Takes the bar away, so that a line can be printed. */
  void clear() {
    if (showing) {
      showing = false;
      err.print("\r" + " ".repeat(LINE) + "\r");
      err.flush();
    }
  }
}
