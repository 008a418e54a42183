package org.irbf.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.irbf.internal.device.cpu.Host;

/**
 * A finished process, measured from outside.
 *
 * @param peakBytes its largest resident size, sampled while it ran; 0 where the system does not
 *     tell
 */
record Command(String output, double seconds, double peakBytes) {
  /** The checkout that is being measured. */
  static final Path ROOT = Path.of(System.getProperty("irbf.root", "."));

  /** Runs the launcher on a bundled case, writing all results. */
  static Command irbf(String example, String... assignments)
      throws IOException, InterruptedException {
    List<String> words =
        new ArrayList<>(
            List.of(
                ROOT.resolve("irbf").toString(),
                "run",
                ROOT.resolve("examples/" + example + ".toml").toString(),
                "--out",
                ROOT.resolve("target/bench-results").toString()));
    for (String assignment : assignments) {
      words.addAll(List.of("--set", assignment));
    }
    return run(words);
  }

  static Command run(List<String> words) throws IOException, InterruptedException {
    Path log = Files.createTempFile("irbf-bench", ".log");
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile()).start();
      double peak = 0;
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, Host.peakBytes(process.pid()).orElse(0L).doubleValue());
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IOException(
            words.get(0)
                + " ended with status "
                + process.exitValue()
                + ":\n"
                + Files.readString(log));
      }
      return new Command(Files.readString(log), seconds, peak);
    } finally {
      Files.delete(log);
    }
  }

  /** The number that follows a word in the output. */
  double number(String word) {
    Matcher matcher =
        Pattern.compile("(?:^|\\s)" + Pattern.quote(word) + "\\s+(\\S+)").matcher(output);
    if (!matcher.find()) {
      throw new IllegalStateException("no " + word + " in:\n" + output);
    }
    return Double.parseDouble(matcher.group(1));
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
