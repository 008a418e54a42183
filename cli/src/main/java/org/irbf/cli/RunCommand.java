package org.irbf.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.irbf.backend.Backend;
import org.irbf.cli.casefile.Case;
import org.irbf.cli.output.Digits;
import org.irbf.cli.output.ResultFolder;
import org.irbf.cli.output.Run;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code irbf run}. */
@Command(name = "run", description = "Solve a case file.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "CASE.toml",
      description = "The case; 'irbf examples' has some to start from.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results; by default, results/CASE.")
  private @Nullable Path out;

  @Option(
      names = "--set",
      paramLabel = "table.key=VALUE",
      description = "Use this value instead of the file's.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private BackendOptions backendOptions;

  @Override
  public Integer call() {
    long started = System.nanoTime();
    PrintWriter err = spec.commandLine().getErr();
    Case input = Case.read(file, assignments);
    Path folder =
        out != null
            ? out
            : Path.of(
                "results",
                String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=[^.])\\.toml$", ""));
    ResultFolder results = new ResultFolder(folder);
    Solution solution;
    try (Backend backend = backendOptions.open();
        ProgressDisplay progress = new ProgressDisplay(err, ProgressDisplay.errorIsTerminal())) {
      solution = input.solve(backend, progress);
    }
    // The numbers go out first, so that a full disk does not lose them.
    PrintWriter console = spec.commandLine().getOut();
    print(input, solution, console);
    solution.warnings().forEach(warning -> err.println("warning: " + warning));
    List<String> warnings =
        results.write(new Run(input, solution, solution.warnings(), started)).warnings();
    warnings
        .subList(solution.warnings().size(), warnings.size())
        .forEach(warning -> err.println("warning: " + warning));
    console.println("report: " + Terminal.printable(folder.resolve("report.html").toString()));
    return solution.status() == Status.CONVERGED ? ExitStatus.SOLVED : ExitStatus.UNTRUSTWORTHY;
  }

  private static void print(Case input, Solution solution, PrintWriter console) {
    console.println(Terminal.printable(input.title()) + ": " + Digits.headline(solution));
    List<List<String>> rows = new ArrayList<>(Digits.rows(solution));
    rows.addAll(Digits.probeRows(solution));
    if (!rows.isEmpty()) {
      rows.add(0, List.of("quantity", "value", "error", "place"));
      Terminal.table(rows, console);
    }
    console.flush();
  }
}
