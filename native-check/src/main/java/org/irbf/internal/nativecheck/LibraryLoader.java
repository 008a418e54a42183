package org.irbf.internal.nativecheck;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Loads libraries by their full paths. The system's loader then finds them in memory when a JNI
 * binding asks for them, so the user need set no LD_LIBRARY_PATH.
 */
public final class LibraryLoader {
  private final Consumer<Path> link;
  private SearchPath path;

  /** For these folders. */
  public LibraryLoader(SearchPath path) {
    this(path, file -> System.load(file.toString()));
  }

  LibraryLoader(SearchPath path, Consumer<Path> link) {
    this.path = path;
    this.link = link;
  }

  /**
   * Loads the first copy of a library that works. Its folder is searched first from then on, so
   * that the parts of one installation stay together.
   */
  public LoadAttempt load(NativeLibrary library) {
    List<String> failures = new ArrayList<>();
    for (Path file : path.find(library.file())) {
      SearchPath beside =
          new SearchPath(List.of(Objects.requireNonNull(file.getParent()))).then(path);
      for (String companion : library.companions()) {
        // If the library really lacks one, its own failure names it.
        beside.matches(companion).stream().findFirst().ifPresent(this::failureOf);
      }
      Optional<String> failure = failureOf(file);
      if (failure.isEmpty()) {
        path = beside;
        return new LoadAttempt(true, file.toString());
      }
      failures.add("at " + file + " does not load (" + failure.get() + ")");
    }
    String trouble = failures.isEmpty() ? absence(library) : failures.get(0);
    return new LoadAttempt(false, library.title() + " " + trouble + "; " + library.remedy());
  }

  private String absence(NativeLibrary library) {
    return path.matches(library.otherVersions()).stream()
        .filter(Files::isRegularFile)
        .findFirst()
        .map(
            other ->
                "has the wrong version: "
                    + library.file()
                    + " is needed, but there is only "
                    + other)
        .orElse("is missing: " + library.file() + " was not found");
  }

  private Optional<String> failureOf(Path file) {
    try {
      link.accept(file);
      return Optional.empty();
    } catch (LinkageError e) {
      return Optional.of(cause(e));
    }
  }

  /** The line of a linker's message that gives the cause, without the paths that precede it. */
  public static String cause(LinkageError error) {
    List<String> lines = String.valueOf(error.getMessage()).lines().toList();
    // A binding's own loader may bury the system's words under stack traces; the last are those.
    return lines.stream()
        .filter(line -> line.contains("UnsatisfiedLinkError: "))
        .reduce((earlier, later) -> later)
        .orElse(lines.isEmpty() ? error.toString() : lines.get(0))
        .replaceFirst(".*UnsatisfiedLinkError: ", "")
        .replaceFirst("^(/[^:]*: )+", "");
  }
}
