package org.irbf.cli;

import java.util.Arrays;
import java.util.List;
import org.irbf.internal.device.cpu.OpenBlasLoader;
import org.irbf.io.internal.plot.Canvas;

/**
 * Loads on a second thread what a run is about to need, while the first reads the command line and
 * the case.
 */
final class HeadStart {
  private HeadStart() {}

  static void begin(String[] arguments) {
    List<String> words = Arrays.asList(arguments);
    if (words.indexOf("run") != 0
        || words.contains("java")
        || words.contains("--backend=java")
        || !OpenBlasLoader.mapListed()) {
      return;
    }
    Thread thread =
        new Thread(
            () -> {
              try {
                OpenBlasLoader.load();
                Canvas.prepare();
              } catch (LinkageError | InternalError | RuntimeException met) {
                // The run meets the same failure in its turn, and explains it.
              }
            },
            "irbf-head-start");
    thread.setDaemon(true);
    thread.start();
  }
}
