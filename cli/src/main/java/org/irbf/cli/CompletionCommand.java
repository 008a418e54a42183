package org.irbf.cli;

import java.util.Iterator;
import java.util.List;
import org.irbf.io.internal.casefile.Examples;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code irbf completion}. */
@Command(
    name = "completion",
    description = "Print the script that makes Tab complete irbf's commands in bash and zsh.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    spec.commandLine().getOut().print(AutoComplete.bash("irbf", spec.root().commandLine()));
  }

  /** What follows {@code --backend}. */
  static final class BackendNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("auto", "cuda", "openblas", "java").iterator();
    }
  }

  /** What follows {@code examples}. */
  static final class ExampleNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Examples.names().iterator();
    }
  }
}
