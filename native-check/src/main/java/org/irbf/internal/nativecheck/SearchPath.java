package org.irbf.internal.nativecheck;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Folders in which to look for libraries, in order. */
public record SearchPath(List<Path> folders) {
  /**
   * The folders of a list like PATH, which may be absent. Empty and malformed items are left out.
   */
  public static SearchPath of(@Nullable String list) {
    List<Path> folders = new ArrayList<>();
    for (String item : Objects.requireNonNullElse(list, "").split(File.pathSeparator, -1)) {
      if (!item.isBlank()) {
        parse(item).ifPresent(folders::add);
      }
    }
    return new SearchPath(List.copyOf(folders));
  }

  private static Optional<Path> parse(String item) {
    try {
      return Optional.of(Path.of(item).toAbsolutePath());
    } catch (InvalidPathException malformed) {
      return Optional.empty();
    }
  }

  /** Where the system's own loader looks. Java's library path includes LD_LIBRARY_PATH or PATH. */
  public static SearchPath system() {
    SearchPath path = of(System.getProperty("java.library.path"));
    for (Path file : new SearchPath(List.of(Path.of("/etc/ld.so.conf.d"))).matches("*.conf")) {
      for (String line : lines(file)) {
        if (line.strip().startsWith("/")) {
          path = path.then(of(line.replaceFirst("#.*", "").strip()));
        }
      }
    }
    return path;
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException unreadable) {
      return List.of();
    }
  }

  /** These folders, and then the others. */
  public SearchPath then(SearchPath others) {
    Set<Path> all = new LinkedHashSet<>(folders);
    all.addAll(others.folders);
    return new SearchPath(List.copyOf(all));
  }

  /** The folder of this name inside each of these. */
  public SearchPath inside(String name) {
    return new SearchPath(folders.stream().map(folder -> folder.resolve(name)).toList());
  }

  /** The files of exactly this name. */
  public List<Path> find(String name) {
    List<Path> found = new ArrayList<>();
    for (Path folder : folders) {
      if (Files.isRegularFile(folder.resolve(name))) {
        found.add(folder.resolve(name));
      }
    }
    return found;
  }

  /** What matches a glob: folder by folder, and by name within each. */
  public List<Path> matches(String pattern) {
    List<Path> found = new ArrayList<>();
    for (Path folder : folders) {
      found.addAll(matches(folder, pattern));
    }
    return found;
  }

  private static Set<Path> matches(Path folder, String pattern) {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, pattern)) {
      Set<Path> found = new TreeSet<>();
      entries.forEach(found::add);
      return found;
    } catch (IOException | DirectoryIteratorException unreadable) {
      return Set.of();
    }
  }
}
