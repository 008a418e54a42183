package org.irbf.cli;

import java.io.PrintWriter;
import java.util.List;
import org.irbf.internal.text.Terminal;
import org.irbf.io.CaseFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code irbf examples}. */
@Command(name = "examples", description = "List the bundled cases, or print one to start from.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExamplesCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      completionCandidates = CompletionCommand.ExampleNames.class,
      description = "The case to print.")
  private @Nullable String name;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    if (name != null) {
      out.print(CaseFile.example(name).text());
      return;
    }
    Terminal.table(
        CaseFile.examples().stream()
            .map(
                example ->
                    List.of(
                        example,
                        CaseFile.example(example)
                            .text()
                            .lines()
                            .findFirst()
                            .orElse("")
                            .replaceFirst("^# ", "")))
            .toList(),
        out);
  }
}
