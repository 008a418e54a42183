package org.irbf.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.irbf.InvalidInputException;
import org.irbf.MachineException;
import org.irbf.io.internal.casefile.Case;
import org.irbf.io.internal.sweep.Design;
import org.irbf.io.internal.sweep.LocalRunner;
import org.irbf.io.internal.sweep.Outcome;
import org.irbf.io.internal.sweep.Plan;
import org.irbf.io.internal.sweep.Runner;
import org.irbf.io.internal.sweep.Shard;
import org.irbf.io.internal.sweep.Sweep;
import org.irbf.io.internal.sweep.SweepFolder;
import org.irbf.io.internal.sweep.SweepTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code irbf sweep}. */
@Command(
    name = "sweep",
    description = "Solve a case for many values of its keys, and tabulate the results.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SweepCommand implements Callable<Integer> {
  private static final int PRINTED_CASES = 60;
  private static final int PRINTED_QUANTITIES = 3;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CASE.toml", description = "The case to vary.")
  private Path file;

  @Option(
      names = "--vary",
      paramLabel = "table.key=VALUES",
      description = "V1,V2,... or FROM:TO:COUNT or FROM:TO:COUNT:log. Several give their product.")
  private List<String> variations = new ArrayList<>();

  @Option(
      names = "--cases",
      paramLabel = "FILE.csv",
      description = "A line of keys, and a row of values for each case.")
  private @Nullable Path cases;

  @Option(
      names = "--set",
      paramLabel = "table.key=VALUE",
      description = "Use this value instead of the file's, in every case.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results; by default, results/CASE-sweep.")
  private @Nullable Path out;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "The most cases at once; by default one a core, or with cuda one a GPU.")
  private @Nullable Integer jobs;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Solve only part I of N, for a job array that shares the folder.")
  private @Nullable String shard;

  @Option(names = "--cold", description = "Start no case from the solution of a neighbour.")
  private boolean cold;

  @Option(names = "--retry", description = "Solve again the cases that ended without converging.")
  private boolean retry;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Solve the cases on this Spark cluster.")
  private @Nullable String master;

  @Mixin private BackendOptions backendOptions;

  @Override
  public Integer call() {
    Shard part = shard == null ? Shard.ALL : Shard.parse(shard);
    Plan plan =
        new Plan(file, assignments, Design.of(Optional.ofNullable(cases), variations), cold);
    SweepFolder folder =
        new SweepFolder(
            out != null ? out : Path.of("results", Case.nameOf(file.toString()) + "-sweep"));
    PrintWriter err = spec.commandLine().getErr();
    plan.warnings().forEach(warning -> err.println("warning: " + Terminal.printable(warning)));
    Sweep.Result result;
    try (ProgressDisplay progress = new ProgressDisplay(err, ProgressDisplay.errorIsTerminal())) {
      Consumer<String> messages =
          message -> {
            progress.clear();
            err.println(Terminal.printable(message));
          };
      result = new Sweep(plan, folder, progress, messages).run(runner(), part, retry);
    }
    print(result, folder);
    return exitStatus(result.own());
  }

  /** A cause that stops every case lies in the input or the machine, as it would for one run. */
  private static int exitStatus(List<Outcome> outcomes) {
    if (outcomes.stream().allMatch(Outcome::isConverged)) {
      return ExitStatus.SOLVED;
    }
    if (outcomes.stream().allMatch(outcome -> outcome.status().equals(Outcome.INVALID))) {
      return ExitStatus.BAD_INPUT;
    }
    return outcomes.stream().allMatch(outcome -> outcome.status().equals(Outcome.FAILED))
        ? ExitStatus.MACHINE
        : ExitStatus.UNTRUSTWORTHY;
  }

  private Runner runner() {
    if (jobs != null && jobs < 1) {
      throw new InvalidInputException("", "--jobs takes 1 or more, not " + jobs);
    }
    // spark-submit sets this property.
    if (master == null && System.getProperty("spark.master") == null) {
      return new LocalRunner(
          backendOptions.name(),
          backendOptions.threads(),
          jobs == null ? OptionalInt.empty() : OptionalInt.of(jobs));
    }
    if (jobs != null || spec.commandLine().getParseResult().hasMatchedOption("--threads")) {
      throw new InvalidInputException(
          "",
          "--jobs and --threads are for one machine; on Spark, set spark.cores.max and"
              + " spark.task.cpus");
    }
    return ServiceLoader.load(Runner.Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new MachineException(
                    "this irbf has no Spark; use ./irbf in a checkout, or spark-submit with the jar"
                        + " that 'mvn -Pcluster package' builds"))
        .on(Optional.ofNullable(master), backendOptions.name());
  }

  private void print(Sweep.Result result, SweepFolder folder) {
    PrintWriter console = spec.commandLine().getOut();
    SweepTable table = result.table();
    console.println(
        Terminal.printable(table.plan().title())
            + ": "
            + table.tally()
            + " ("
            + result.solved()
            + " run now, "
            + (result.own().size() - result.solved())
            + " already done)");
    if (table.isComplete() && table.outcomes().size() <= PRINTED_CASES) {
      Terminal.table(
          table.excerpt(PRINTED_CASES, PRINTED_QUANTITIES).stream()
              .map(row -> row.stream().map(Terminal::printable).toList())
              .toList(),
          console);
    }
    console.println("table: " + Terminal.printable(folder.table().toString()));
    if (table.isComplete()) {
      console.println("report: " + Terminal.printable(folder.report().toString()));
    }
    console.flush();
    long warned =
        table.outcomes().stream()
            .filter(outcome -> outcome.isConverged() && !outcome.warnings().isEmpty())
            .count();
    if (warned > 0) {
      spec.commandLine()
          .getErr()
          .println(
              "warning: "
                  + warned
                  + " of the converged cases have warnings, in the column 'message'");
    }
  }
}
