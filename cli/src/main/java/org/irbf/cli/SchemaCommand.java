package org.irbf.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.irbf.io.internal.casefile.CaseSchema;
import org.irbf.io.internal.output.Summary;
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
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (JsonGenerator json = Summary.generator(text)) {
      write(CaseSchema.tree(), json);
    }
    spec.commandLine().getOut().println(text.toString(StandardCharsets.UTF_8));
    return ExitStatus.SOLVED;
  }

  private static void write(Object node, JsonGenerator json) throws IOException {
    if (node instanceof Map<?, ?> object) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : object.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (node instanceof List<?> array) {
      json.writeStartArray();
      for (Object item : array) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(node);
    }
  }
}
