package org.irbf.bench;

import java.io.IOException;
import org.openjdk.jmh.Main;

/** Runs the JMH benchmarks, with JMH's own options. */
public final class Jmh {
  private Jmh() {}

  /** For example {@code -p backend=openblas,cuda -rf json}. */
  public static void main(String[] arguments) throws IOException {
    Main.main(arguments);
  }
}
