package org.irbf.io.internal.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.internal.text.Spelling;

/** The case files that come with irbf. */
public final class Examples {
  private static final String FOLDER = "/org/irbf/io/examples";

  private Examples() {}

  /** Their names, in alphabetical order. */
  public static List<String> names() {
    try {
      URI folder = Objects.requireNonNull(Examples.class.getResource(FOLDER)).toURI();
      if (!"jar".equals(folder.getScheme())) {
        return namesIn(Path.of(folder));
      }
      try (FileSystem jar =
          FileSystems.newFileSystem(
              Path.of(
                  Examples.class.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
        return namesIn(jar.getPath(FOLDER));
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("the bundled examples cannot be listed", e);
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.endsWith(".toml"))
          .map(Examples::stem)
          .sorted()
          .toList();
    }
  }

  private static String stem(String name) {
    return name.replaceFirst("\\.toml$", "");
  }

  /**
   * The text of one.
   *
   * @throws InvalidInputException if there is none of this name
   */
  public static String text(String name) {
    try (InputStream in =
        stem(name).matches("[\\w-]+")
            ? Examples.class.getResourceAsStream(FOLDER + "/" + stem(name) + ".toml")
            : null) {
      if (in == null) {
        throw new InvalidInputException("", Spelling.unknown("example", name, names()));
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One as a case, with some {@code table.key=VALUE} laid over it. */
  public static Case load(String name, String... assignments) {
    return Case.parse(name, text(name), List.of(assignments));
  }
}
