package org.irbf.io.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.irbf.internal.thread.Cancellation;

/** Files in a hidden folder, which wait there until all are whole. Closing deletes what is left. */
public final class Draft implements AutoCloseable {
  static final String PREFIX = ".irbf-draft-";

  private final Path staging;
  private final List<String> names = new ArrayList<>();

  /**
   * An empty one inside a folder.
   *
   * @param owner the name of the writer's lock, by which the drafts of a killed process are found
   */
  Draft(Path folder, String owner) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    staging = Files.createDirectory(folder.resolve(PREFIX + owner + "." + unique));
  }

  /** Writes one more file. */
  public void add(String name, Content content) throws IOException {
    Cancellation.check();
    names.add(name);
    content.writeFile(within(staging, name));
  }

  /** The files so far, in order. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** Enters the files in the folder's record, and moves them into place in order. */
  List<FileRecord.Entry> moveInto(Path folder, String product, String topic) throws IOException {
    List<FileRecord.Entry> entries = new ArrayList<>();
    for (String name : names) {
      entries.add(
          new FileRecord.Entry(product, topic, FileRecord.checksum(staging.resolve(name)), name));
    }
    FileRecord.append(folder, entries);
    for (String name : names) {
      move(name, folder);
    }
    return entries;
  }

  /** Moves one file into a folder, in place of any of that name. */
  void move(String name, Path folder) throws IOException {
    Files.move(staging.resolve(name), within(folder, name), StandardCopyOption.ATOMIC_MOVE);
  }

  /** A file's path, after making the folders that lead to it. */
  static Path within(Path folder, String name) throws IOException {
    Path file = folder.resolve(name);
    Path parent = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(parent)) {
      Files.createDirectories(parent);
    }
    return file;
  }

  /** The names in a folder; none if it is absent. */
  static List<String> list(Path folder) {
    return List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]));
  }

  static void deleteTree(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (String name : list(path)) {
        deleteTree(path.resolve(name));
      }
    }
    Files.deleteIfExists(path);
  }

  @Override
  public void close() throws IOException {
    deleteTree(staging);
  }
}
