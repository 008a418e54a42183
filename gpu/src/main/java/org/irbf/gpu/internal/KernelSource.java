package org.irbf.gpu.internal;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.irbf.internal.text.TextFiles;

/**
 * The whole text of a CUDA module.
 *
 * @param fused whether the compiler may join a product and a sum into one rounding
 */
record KernelSource(String text, boolean fused) {
  private static final Pattern INCLUDE = Pattern.compile("(?m)^#include \"(.+)\"$");

  /** The hand-written modules. */
  enum Module {
    ARRAYS,
    SPARSE,
    LU,
    FRONTS;

    KernelSource source() {
      return of(file(name().toLowerCase(Locale.ROOT) + ".cu"), true);
    }
  }

  /** With the bundled files that the text includes put in their places. */
  static KernelSource of(String text, boolean fused) {
    return new KernelSource(
        INCLUDE.matcher(text).replaceAll(line -> Matcher.quoteReplacement(file(line.group(1)))),
        fused);
  }

  private static String file(String name) {
    return TextFiles.bundled(KernelSource.class, "/org/irbf/gpu/" + name)
        .orElseThrow(() -> new IllegalStateException(name + " is not bundled"));
  }

  /** The declarations of a kernel's parameters. */
  List<String> parameters(String kernel) {
    Matcher head = Pattern.compile("__global__ void " + kernel + "\\(([^)]*)\\)").matcher(text);
    if (!head.find()) {
      throw new IllegalArgumentException("there is no kernel " + kernel);
    }
    return List.of(head.group(1).split(",\\s*", -1));
  }
}
