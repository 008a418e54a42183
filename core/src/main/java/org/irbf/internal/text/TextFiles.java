package org.irbf.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.irbf.InvalidInputException;

/** Reads text as editors on any system save it. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * The text of a file in UTF-8, UTF-16 or a Windows code page, without a byte-order mark, and with
   * its lines ended by line feeds.
   *
   * @throws InvalidInputException if it cannot be read, or is longer than so many bytes
   */
  public static String read(Path file, int mostBytes) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(mostBytes + 1);
    } catch (NoSuchFileException e) {
      throw new InvalidInputException("", file + ": no such file");
    } catch (IOException e) {
      throw new InvalidInputException(
          "",
          file
              + ": "
              + (Files.isDirectory(file)
                  ? "this is a folder, not a file"
                  : "cannot be read (" + e + ")"));
    }
    if (bytes.length > mostBytes) {
      throw new InvalidInputException(
          "", file + ": the file is larger than the limit of " + Numbers.bytes(mostBytes));
    }
    String text = decode(bytes).replace("\r\n", "\n").replace('\r', '\n');
    // Old programs end a file with Ctrl-Z.
    return text.substring(
        text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\u001a") ? 1 : 0));
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2
        && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0))) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if (bytes.length >= 2
        && ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0))) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUnicode) {
      // Keys and formulas are ASCII, so a wrong guess can only garble a title or a comment.
      return new String(bytes, codePage());
    }
  }

  /** That of a Windows machine, and elsewhere the most common one. */
  private static Charset codePage() {
    String own = System.getProperty("native.encoding", "");
    return Charset.forName(
        own.matches("(?i)(cp|ms|windows-)\\d{3,4}|GBK") && Charset.isSupported(own)
            ? own
            : "windows-1252");
  }

  /** The text of a file that is bundled beside a class, if there is one. */
  public static Optional<String> bundled(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
