package org.irbf.io.internal.folder;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The sets of files that irbf writes. A new set replaces the earlier one of its own kind. */
public enum Product {
  RUN("summary.json", "status scheme quantities files"),
  SWEEP("sweep.json", "keys cases files"),
  BENCH("bench.json", "backends timings");

  private final String index;

  /** Keys that the index always has, separated by spaces. */
  private final String keys;

  Product(String index, String keys) {
    this.index = index;
    this.keys = keys;
  }

  /** The name of the JSON file that describes the set. */
  public String index() {
    return index;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The files of the set in a folder that has no {@link FileRecord}, as release 1.0.0 left it, with
   * the index last. There are none if the index is absent or is not irbf's.
   */
  List<String> listedIn(Path folder) {
    if (!Files.isRegularFile(folder.resolve(index), LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    List<String> files = new ArrayList<>(this == BENCH ? List.of("bench.png") : List.of());
    Set<String> seen = new HashSet<>();
    try (JsonParser parser = new JsonFactory().createParser(folder.resolve(index).toFile())) {
      if (parser.nextToken() != JsonToken.START_OBJECT
          || !"format".equals(parser.nextFieldName())) {
        return List.of();
      }
      for (String name = "format"; name != null; name = parser.nextFieldName()) {
        seen.add(name);
        if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("files")) {
          for (String file = parser.nextTextValue(); file != null; file = parser.nextTextValue()) {
            files.add(file);
          }
        } else {
          parser.skipChildren();
        }
      }
    } catch (IOException damaged) {
      return List.of();
    }
    files.removeIf(
        file ->
            file.equals(index) || !file.matches("\\w[\\w-]*\\.(json|csv|vtu|pvd|png|html|xyz)"));
    files.add(index);
    return seen.containsAll(List.of(keys.split(" ", -1))) ? files : List.of();
  }
}
