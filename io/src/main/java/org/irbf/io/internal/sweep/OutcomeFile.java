package org.irbf.io.internal.sweep;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.irbf.io.internal.output.Json;

/** An outcome as JSON. A number that is not finite is {@code null}, as in a run's summary. */
final class OutcomeFile {
  private static final JsonFactory JSON = new JsonFactory();

  private OutcomeFile() {}

  static byte[] bytes(Job job, Outcome outcome) {
    return Json.document(
        SweepFolder.FORMAT,
        json -> {
          json.writeStringField("digest", job.digest());
          texts(json, "settings", job.assignments());
          json.writeStringField("status", outcome.status());
          json.writeStringField("backend", outcome.backend());
          json.writeStringField("started_from", outcome.startedFrom());
          json.writeNumberField("seconds", Math.rint(1000 * outcome.seconds()) / 1000);
          numbers(json, "quantities", outcome.quantities());
          numbers(json, "errors", outcome.errors());
          texts(json, "main", outcome.main());
          texts(json, "warnings", outcome.warnings());
        });
  }

  static void texts(JsonGenerator json, String name, List<String> texts) throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private static void numbers(JsonGenerator json, String name, Map<String, Double> numbers)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, Double> entry : numbers.entrySet()) {
      json.writeObjectField(
          entry.getKey(), Double.isFinite(entry.getValue()) ? entry.getValue() : null);
    }
    json.writeEndObject();
  }

  /** Whether a file holds just what storing its outcome again would write. */
  static boolean isAsWritten(Path file, Job job) throws IOException {
    Optional<Outcome> stored = read(file, job);
    return stored.isPresent() && Arrays.equals(bytes(job, stored.get()), Files.readAllBytes(file));
  }

  /** Nothing if the file is absent, damaged, of another format or of another job. */
  static Optional<Outcome> read(Path file, Job job) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    Map<String, String> words = new HashMap<>();
    Map<String, Double> quantities = new LinkedHashMap<>();
    Map<String, Double> errors = new LinkedHashMap<>();
    List<String> main = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    try (JsonParser parser = JSON.createParser(Files.readAllBytes(file))) {
      parser.nextToken();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        JsonToken token = parser.nextToken();
        words.put(name, parser.getText());
        if (token == JsonToken.START_OBJECT
            && (name.equals("quantities") || name.equals("errors"))) {
          for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            (name.equals("errors") ? errors : quantities)
                .put(
                    key,
                    parser.nextToken() == JsonToken.VALUE_NULL
                        ? Double.NaN
                        : parser.getDoubleValue());
          }
        } else if (token == JsonToken.START_ARRAY
            && (name.equals("main") || name.equals("warnings"))) {
          for (String text = parser.nextTextValue(); text != null; text = parser.nextTextValue()) {
            (name.equals("main") ? main : warnings).add(text);
          }
        } else {
          parser.skipChildren();
        }
      }
      if (!String.valueOf(SweepFolder.FORMAT).equals(words.get("format"))
          || !job.digest().equals(words.get("digest"))
          || !words.keySet().containsAll(List.of("status", "quantities", "errors", "warnings"))) {
        return Optional.empty();
      }
      return Optional.of(
          new Outcome(
              words.getOrDefault("status", ""),
              words.getOrDefault("backend", ""),
              words.getOrDefault("started_from", ""),
              Double.parseDouble(words.getOrDefault("seconds", "0")),
              quantities,
              errors,
              main,
              warnings));
    } catch (IOException | NumberFormatException damaged) {
      return Optional.empty();
    }
  }
}
