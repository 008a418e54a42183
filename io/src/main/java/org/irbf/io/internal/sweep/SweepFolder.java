package org.irbf.io.internal.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.irbf.InvalidInputException;
import org.irbf.io.internal.output.Pictures;
import org.irbf.io.internal.output.ResultFolder;
import org.irbf.io.internal.output.Summary;

/**
 * The folder of a sweep. Each outcome is a file in {@code cases} that is named by its job's digest,
 * so no other case can take it for its own, and shards need no locks. All other files are made from
 * those. Every file appears whole or not at all.
 */
public final class SweepFolder {
  /** The version of the files here. */
  static final int FORMAT = 1;

  private static final String INDEX = "sweep.json";
  private static final String TABLE = "sweep.csv";
  private static final String REPORT = "sweep.html";

  private final Path folder;

  /** Checks that the folder can be written, but creates nothing yet. */
  public SweepFolder(Path folder) {
    this.folder = folder;
    ResultFolder.requireWritable(folder);
    if (Files.exists(table()) && !Files.exists(folder.resolve(INDEX))) {
      throw new InvalidInputException(
          "", table() + " was not written by a sweep, and would be replaced; choose another --out");
    }
  }

  /** The path of the table. */
  public Path table() {
    return folder.resolve(TABLE);
  }

  /** The path of the report, which is there once no case is pending. */
  public Path report() {
    return folder.resolve(REPORT);
  }

  Optional<Outcome> load(Job job) {
    return OutcomeFile.read(fileOf(job), job);
  }

  void store(Job job, Outcome outcome) {
    write(fileOf(job), OutcomeFile.bytes(job, outcome));
  }

  /** How many outcomes are stored, of any sweep. */
  long stored() {
    String[] names =
        Objects.requireNonNullElse(folder.resolve("cases").toFile().list(), new String[0]);
    return Arrays.stream(names).filter(name -> name.endsWith(".json")).count();
  }

  /**
   * Writes the table, and if asked the plots and the report. Those of an earlier table are removed.
   *
   * @return why plots are missing, if any are
   */
  Optional<String> publish(SweepTable table, boolean illustrated) {
    Map<String, byte[]> files = new LinkedHashMap<>(Map.of(TABLE, table.csv()));
    Optional<String> trouble = Optional.empty();
    if (illustrated) {
      Pictures pictures = new Pictures(SweepFigures.of(table));
      List<Pictures.Picture> drawn = pictures.finish();
      drawn.forEach(picture -> files.put(picture.figure().name() + ".png", picture.png()));
      files.put(REPORT, table.report(drawn));
      trouble = pictures.trouble();
    }
    for (String earlier : Summary.filesListedIn(folder.resolve(INDEX))) {
      if (earlier.startsWith("sweep") && !files.containsKey(earlier)) {
        attempt(() -> Files.deleteIfExists(folder.resolve(earlier)));
      }
    }
    Plan plan = table.plan();
    write(
        folder.resolve(INDEX),
        OutcomeFile.document(
            json -> {
              json.writeStringField("title", plan.title());
              json.writeStringField("case", plan.source().name());
              OutcomeFile.texts(json, "set", plan.source().assignments());
              OutcomeFile.texts(json, "keys", plan.design().keys());
              OutcomeFile.texts(json, "cases", plan.jobs().stream().map(Job::digest).toList());
              OutcomeFile.texts(json, "files", List.copyOf(files.keySet()));
            }));
    files.forEach((name, content) -> write(folder.resolve(name), content));
    return trouble;
  }

  private Path fileOf(Job job) {
    return folder.resolve("cases").resolve(job.digest() + ".json");
  }

  private void write(Path file, byte[] content) {
    attempt(() -> ResultFolder.writeWhole(file, content));
  }

  private interface Change {
    void make() throws IOException;
  }

  private void attempt(Change change) {
    try {
      change.make();
    } catch (IOException e) {
      throw ResultFolder.failure(folder, e);
    }
  }
}
