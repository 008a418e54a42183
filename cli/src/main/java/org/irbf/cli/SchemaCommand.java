package org.irbf.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.irbf.io.internal.casefile.CaseSchema;
import org.irbf.io.internal.output.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code irbf schema}. */
@Command(name = "schema", description = "Print the JSON schema of case files, for editors.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SchemaCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    spec.commandLine().getOut().println(Json.text(CaseSchema.tree()));
    return ExitStatus.SOLVED;
  }
}
