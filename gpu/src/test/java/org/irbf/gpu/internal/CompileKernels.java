package org.irbf.gpu.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.irbf.internal.device.Finding;

/** For gpu/check-kernels: compiles files with the real NVRTC, just as a solve would. */
final class CompileKernels {
  private static final Pattern SPILLS = Pattern.compile("(\\d+) bytes spill (stores|loads)");
  private static final Pattern REGISTERS = Pattern.compile("Used (\\d+) registers");

  private CompileKernels() {}

  public static void main(String[] files) throws IOException {
    Finding library = Installation.probe(Component.COMPILER);
    if (!library.works()) {
      System.out.println("NVRTC skipped: " + library.text());
      return;
    }
    // The last is newer than the compiler, so it gets PTX.
    for (int capability : new int[] {80, 90, 999}) {
      Nvrtc compiler = new Nvrtc(capability);
      List<Integer> registers = new ArrayList<>();
      for (String file : files) {
        String text = Files.readString(Path.of(file));
        KernelSource source =
            new KernelSource(text, !text.contains("void " + ProgramKernel.NAME + "("));
        List<String> options = compiler.options(source);
        options.add("--ptxas-options=-v");
        String log = compiler.compile(text, options).log();
        if (log.contains("warning") || numbers(SPILLS, log).anyMatch(bytes -> bytes > 0)) {
          throw new IllegalStateException(file + " draws a warning or spills registers:\n" + log);
        }
        numbers(REGISTERS, log).forEach(registers::add);
      }
      System.out.println(
          "NVRTC "
              + Nvrtc.version()
              + ", "
              + compiler.options(new KernelSource("", true)).get(1)
              + ": "
              + files.length
              + " modules"
              + (capability == 999
                  ? ""
                  : ", "
                      + registers.size()
                      + " kernels, no spills, at most "
                      + Collections.max(registers)
                      + " registers"));
    }
  }

  private static IntStream numbers(Pattern pattern, String log) {
    return pattern.matcher(log).results().mapToInt(match -> Integer.parseInt(match.group(1)));
  }
}
