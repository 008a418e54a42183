package org.irbf.io.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells whose the files in a folder are. */
final class Occupants {
  private final Path folder;
  private final Set<String> intact = new HashSet<>();
  private final Set<String> recorded = new HashSet<>();
  private final List<String> unrecorded = new ArrayList<>();
  private List<FileRecord.Entry> entries = List.of();

  Occupants(Path folder) throws IOException {
    this.folder = folder;
    readRecord();
  }

  /** The same, knowing also the files of a product that an earlier release wrote. */
  Occupants(Path folder, Product product) throws IOException {
    this(folder);
    if (entriesOf(product).isEmpty()) {
      unrecorded.addAll(product.listedIn(folder));
      unrecorded.removeIf(
          name -> !Files.isRegularFile(folder.resolve(name), LinkOption.NOFOLLOW_LINKS));
    }
  }

  private void readRecord() throws IOException {
    entries = FileRecord.read(folder);
    for (FileRecord.Entry entry : entries) {
      intact.add(entry.checksum() + " " + entry.name());
      recorded.add(entry.name());
    }
  }

  List<FileRecord.Entry> entries() {
    return entries;
  }

  List<FileRecord.Entry> entriesOf(Product product) {
    return entries.stream().filter(entry -> entry.product().equals(product.label())).toList();
  }

  /** The files that irbf wrote without a checksum, which the user may have edited since. */
  List<String> unrecorded() {
    return unrecorded;
  }

  /** Whether a file is there just as irbf wrote it. */
  boolean isIntact(String name) throws IOException {
    String checksum = FileRecord.checksum(folder.resolve(name));
    if (!checksum.isEmpty() && !intact.contains(checksum + " " + name)) {
      // Another shard may have written it since the record was read.
      readRecord();
    }
    return intact.contains(checksum + " " + name);
  }

  /** Those of these names that a file of the user's has. */
  List<String> obstacles(Collection<String> names) throws IOException {
    List<String> obstacles = new ArrayList<>();
    for (String name : names) {
      Path file = folder.resolve(name);
      if (!unrecorded.contains(name)
          && Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && !isIntact(name)
          && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        obstacles.add(name);
      }
    }
    return obstacles;
  }

  /** Says why each of these files must stay. */
  String describe(List<String> obstacles) {
    return obstacles.stream()
        .sorted()
        .map(
            name ->
                folder.resolve(name)
                    + (Files.isSymbolicLink(folder.resolve(name))
                        ? " is a link that irbf did not make"
                        : recorded.contains(name)
                            ? " has been changed since irbf wrote it"
                            : " was not written by irbf"))
        .collect(Collectors.joining("; "));
  }
}
