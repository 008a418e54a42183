package org.irbf.io.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.irbf.internal.descriptor.model.Presentation;
import org.irbf.io.internal.folder.Content;
import org.irbf.result.Table;

/** Writes the files that a model has beside those of its fields and its analysis. */
final class Extras {
  private Extras() {}

  /** Each file's content by its name. */
  static Map<String, Content> files(Presentation shown) {
    Map<String, Content> files = new LinkedHashMap<>();
    shown.texts().forEach((name, text) -> files.put(name, out -> write(text, out)));
    shown.tables().forEach((name, table) -> files.put(name, csv(table)));
    return files;
  }

  private static void write(Presentation.Text text, OutputStream out) throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.writeTo(writer, value -> NumberOutput.toString(value, true));
    writer.flush();
  }

  /** A table as CSV. */
  static Content csv(Table table) {
    return out -> Csv.write(table.names(), table.names().stream().map(table::column).toList(), out);
  }
}
