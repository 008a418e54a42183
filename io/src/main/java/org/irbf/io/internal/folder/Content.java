package org.irbf.io.internal.folder;

import java.io.IOException;
import java.io.OutputStream;

/** The content of one file. */
@FunctionalInterface
public interface Content {
  /** Writes it, and leaves the stream open. */
  void writeTo(OutputStream out) throws IOException;

  /** These bytes. */
  static Content of(byte[] bytes) {
    return out -> out.write(bytes);
  }
}
