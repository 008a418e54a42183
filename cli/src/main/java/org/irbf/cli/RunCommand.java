package org.irbf.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.io.internal.casefile.Case;
import org.irbf.io.internal.output.Checkpoints;
import org.irbf.io.internal.output.Digits;
import org.irbf.io.internal.output.ResultFolder;
import org.irbf.io.internal.output.Run;
import org.irbf.method.Analysis;
import org.irbf.result.SavedResult;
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

  @Option(names = "--resume", description = "Go on from the checkpoint in the results folder.")
  private boolean resume;

  @Option(
      names = "--from",
      paramLabel = "DIR",
      description = "Start from the fields that an earlier run left in this folder.")
  private @Nullable Path from;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      description = "The time between checkpoints; by default, 10 s or more.")
  private @Nullable Double interval;

  @Mixin private BackendOptions backendOptions;

  @Override
  public Integer call() {
    long started = System.nanoTime();

    Case input = Case.read(file, assignments);
    Path folder = out != null ? out : Path.of("results", Case.nameOf(file.toString()));
    ResultFolder results = new ResultFolder(folder);
    if (interval != null && !(interval >= 0)) {
      throw new InvalidInputException(
          "", "--checkpoint-every takes 0 seconds or more, not " + interval);
    }
    PrintWriter err = spec.commandLine().getErr();

    Optional<SavedResult> start =
        from == null ? Optional.empty() : Optional.of(SavedResult.load(from));
    try (Checkpoints checkpoints =
        new Checkpoints(
            folder,
            input,
            start,
            interval == null ? OptionalDouble.empty() : OptionalDouble.of(interval),
            err::println)) {
      checkpoints.writeOnShutdown();
      if (resume) {
        checkpoints.resume();
      }
      Solution solution;
      try (Backend backend = backendOptions.open();
          ProgressDisplay progress = new ProgressDisplay(err, ProgressDisplay.errorIsTerminal())) {
        solution = input.solve(backend, progress, checkpoints, start);
      }
      List<String> warnings =
          Stream.concat(input.warnings().stream(), solution.warnings().stream()).toList();
      publish(new Run(input, solution, warnings, started), results, folder);
      checkpoints.finish();
      return solution.status() == Status.CONVERGED ? ExitStatus.SOLVED : ExitStatus.UNTRUSTWORTHY;
    }
  }

  private void publish(Run run, ResultFolder results, Path folder) {

    Solution solution = run.solution();

    // The numbers go out first, so that a full disk does not lose them.
    PrintWriter console = spec.commandLine().getOut();
    print(run.input(), solution, console);
    warn(run.warnings());
    List<String> warnings = results.write(run).warnings();
    warn(warnings.subList(run.warnings().size(), warnings.size()));
    console.println("report: " + Terminal.printable(folder.resolve("report.html").toString()));
  }

  private void warn(List<String> warnings) {
    warnings.forEach(
        warning -> spec.commandLine().getErr().println("warning: " + Terminal.printable(warning)));
  }

  private static void print(Case input, Solution solution, PrintWriter console) {
    console.println(Terminal.printable(input.title()) + ": " + Digits.headline(solution));
    Digits.effectiveNumbers(solution).forEach(number -> console.println(number.describe()));
    List<List<String>> rows = new ArrayList<>(Digits.rows(solution));
    rows.addAll(Digits.probeRows(solution));
    if (!rows.isEmpty()) {
      rows.add(0, List.of("quantity", "value", "error", "place"));
      Terminal.table(rows, console);
    }
    if (input.kind() == Analysis.Kind.STABILITY && !solution.modes().isEmpty()) {
      console.println(Digits.verdict(solution.modes().get(0)));
    }
    console.flush();
  }
}
