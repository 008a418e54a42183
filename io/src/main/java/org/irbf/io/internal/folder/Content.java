package org.irbf.io.internal.folder;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The content of one file. */
@FunctionalInterface
public interface Content {
  /** Writes it, and leaves the stream open. */
  void writeTo(OutputStream out) throws IOException;

  /** Writes it as a file. */
  default void writeFile(Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      writeTo(out);
    }
  }

  /** These bytes. */
  static Content of(byte[] bytes) {
    return out -> out.write(bytes);
  }
}
