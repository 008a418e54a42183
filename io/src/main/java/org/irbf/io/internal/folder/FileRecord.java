package org.irbf.io.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.irbf.InvalidInputException;

/**
 * The hidden file in which a folder keeps the checksum of every file that irbf wrote there. Entries
 * are appended before their files are moved into place, so the record is true whenever a process is
 * killed, and several writers can share it.
 */
final class FileRecord {
  static final String NAME = ".irbf-files";
  private static final String HEADER = "irbf files, format 1\n";

  private FileRecord() {}

  /**
   * One line: a version of a file.
   *
   * @param product the label of the {@link Product} that it is part of
   * @param topic what that was of, such as a model and an analysis
   * @param checksum see {@link FileRecord#checksum}
   */
  record Entry(String product, String topic, String checksum, String name) {}

  /**
   * The entries of a folder; none if it has no record.
   *
   * @throws InvalidInputException if the record is of another format
   */
  static List<Entry> read(Path folder) throws IOException {
    Path file = folder.resolve(NAME);
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replace("\r", "");
    if (!text.isEmpty() && !text.startsWith(HEADER)) {
      throw new InvalidInputException(
          "", file + " is not of a format that this release knows; choose another folder");
    }
    List<Entry> entries = new ArrayList<>();
    for (String line : text.split("\n", -1)) {
      String[] parts = line.split("\t", 4);
      if (parts.length == 4 && isInside(parts[3])) {
        entries.add(new Entry(parts[0], parts[1], parts[2], parts[3]));
      }
    }
    return entries;
  }

  private static boolean isInside(String name) {
    return !name.startsWith("/") && !("/" + name.replace('\\', '/')).contains("/../");
  }

  static void append(Path folder, List<Entry> entries) throws IOException {
    Path file = folder.resolve(NAME);
    try (OutputStream out =
        Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      out.write(bytes(Files.size(file) == 0 ? HEADER : "", entries));
    }
  }

  /** A whole record. */
  static byte[] bytes(List<Entry> entries) {
    return bytes(HEADER, entries);
  }

  private static byte[] bytes(String start, List<Entry> entries) {
    StringBuilder text = new StringBuilder(start);
    for (Entry entry : entries) {
      text.append(String.join("\t", entry.product(), entry.topic(), entry.checksum(), entry.name()))
          .append('\n');
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** The length and CRC-32C of a file; empty if it is absent, a link or a folder. */
  static String checksum(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !Files.isReadable(file)) {
      return "";
    }
    CRC32C sum = new CRC32C();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
      long length = in.transferTo(OutputStream.nullOutputStream());
      return length + ":" + Long.toHexString(sum.getValue());
    } catch (NoSuchFileException removedMeanwhile) {
      return "";
    }
  }
}
