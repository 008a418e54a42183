package org.irbf.internal.nativecheck;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryLoaderTest {
  private static final NativeLibrary WIDGET =
      new NativeLibrary(
          "Widget",
          "libwidget.so.12",
          "libwidget.so.*",
          List.of("libpart.so.12*", "libabsent.so"),
          "install it");

  @TempDir Path root;
  private final List<Path> linked = new ArrayList<>();

  private Path file(String name) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), "not a library");
  }

  private SearchPath path() {
    return new SearchPath(List.of(root.resolve("a"), root.resolve("b")));
  }

  @Test
  void companionsComeFirstAndFromTheSameFolder() throws IOException {
    file("a/libpart.so.12.1");
    Path part = file("b/libpart.so.12.6");
    Path widget = file("b/libwidget.so.12");
    assertThat(new LibraryLoader(path(), linked::add).load(WIDGET))
        .isEqualTo(new LoadAttempt(true, widget.toString()));
    assertThat(linked).containsExactly(part, widget);
  }

  @Test
  void passesOverABrokenCopyAndThenPrefersTheFolderThatWorked() throws IOException {
    Path broken = file("a/libwidget.so.12");
    file("b/libwidget.so.12");
    file("a/libnext.so.1");
    Path next = file("b/libnext.so.1");
    LibraryLoader loader =
        new LibraryLoader(
            path(),
            file -> {
              if (file.equals(broken)) {
                throw new UnsatisfiedLinkError("wrong ELF class");
              }
            });
    assertThat(loader.load(WIDGET).loaded()).isTrue();
    assertThat(loader.load(new NativeLibrary("Next", "libnext.so.1", "", List.of(), "")).text())
        .isEqualTo(next.toString());
  }

  @Test
  void tellsMissingFromMismatchedFromBroken() throws IOException {
    LibraryLoader loader =
        new LibraryLoader(
            path(),
            file -> {
              throw new UnsatisfiedLinkError(file + ": " + file + ": invalid ELF header");
            });
    assertThat(loader.load(WIDGET))
        .isEqualTo(
            new LoadAttempt(false, "Widget is missing: libwidget.so.12 was not found; install it"));
    Path newer = file("b/libwidget.so.13");
    assertThat(loader.load(WIDGET).text()).contains("wrong version", newer.toString());
    Path broken = file("a/libwidget.so.12");
    assertThat(loader.load(WIDGET).text())
        .isEqualTo("Widget at " + broken + " does not load (invalid ELF header); install it");
  }

  @Test
  void findsTheCauseUnderStackTraces() {
    String message =
        """
        Error while loading native library
        java.lang.UnsatisfiedLinkError: no Binding in java.library.path
        \tat somewhere
        java.lang.UnsatisfiedLinkError: /tmp/libBinding.so: libwidget.so.12: cannot open shared object file
        \tat somewhere\
        """;
    assertThat(LibraryLoader.cause(new UnsatisfiedLinkError(message)))
        .isEqualTo("libwidget.so.12: cannot open shared object file");
  }

  @Test
  void anEmptyItemIsNotTheCurrentFolder() {
    assertThat(SearchPath.of(File.pathSeparator + root + File.pathSeparator + "\0").folders())
        .containsExactly(root);
    assertThat(SearchPath.of(null).folders()).isEmpty();
  }
}
