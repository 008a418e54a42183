package org.irbf.io.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Writes JSON: an object field by field, or a tree of maps, lists and scalars. */
public final class Json {
  private Json() {}

  /** The fields of an object. */
  public interface Fields {
    /** Writes them. */
    void writeTo(JsonGenerator json) throws IOException;
  }

  /** An object that begins with the format's version. */
  public static byte[] document(int format, Fields fields) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (JsonGenerator json = Summary.generator(out)) {
      json.writeStartObject();
      json.writeNumberField("format", format);
      fields.writeTo(json);
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** The tree, in the layout of the summary. */
  public static String text(Object tree) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (JsonGenerator json = Summary.generator(text)) {
      write(tree, json);
    }
    return text.toString(StandardCharsets.UTF_8);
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
