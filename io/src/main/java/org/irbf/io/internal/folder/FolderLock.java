package org.irbf.io.internal.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The operating system's lock on an empty file, which it releases however the process ends. Where
 * the file system has no locks, only other threads of this process are kept out.
 */
final class FolderLock implements AutoCloseable {
  /** Closing any channel to a file drops the process's lock on it, so each is opened only once. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;
  private final boolean enforced;

  private FolderLock(Path file, FileChannel channel, boolean enforced) {
    this.file = file;
    this.channel = channel;
    this.enforced = enforced;
  }

  /**
   * Takes a lock, unless someone holds it.
   *
   * @param file a real path, without symbolic links
   */
  static Optional<FolderLock> tryTake(Path file) throws IOException {
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    Optional<FolderLock> lock = Optional.empty();
    try {
      lock = lockFile(file);
      return lock;
    } finally {
      if (lock.isEmpty()) {
        HELD.remove(file);
      }
    }
  }

  private static Optional<FolderLock> lockFile(Path file) throws IOException {
    while (true) {
      Optional<String> before = identity(file);
      FileChannel channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
      boolean free;
      try {
        free = channel.tryLock() != null;
      } catch (OverlappingFileLockException heldThroughAnotherClassLoader) {
        free = false;
      } catch (IOException noLocksHere) {
        return Optional.of(new FolderLock(file, channel, false));
      }
      // A holder deletes the file as it ends, so the one just locked may no longer be in the
      // folder.
      if (free && before.isPresent() && before.equals(identity(file))) {
        return Optional.of(new FolderLock(file, channel, true));
      }
      channel.close();
      if (!free) {
        return Optional.empty();
      }
    }
  }

  /** What tells a file from a later one of the same name; nothing if it is absent. */
  private static Optional<String> identity(Path file) throws IOException {
    try {
      return Optional.of(
          Objects.toString(Files.readAttributes(file, BasicFileAttributes.class).fileKey()));
    } catch (NoSuchFileException absent) {
      return Optional.empty();
    }
  }

  /** Whether other processes are kept out too. */
  boolean isEnforced() {
    return enforced;
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      if (file.toFile().length() == 0) {
        Files.deleteIfExists(file);
      }
    } finally {
      HELD.remove(file);
    }
  }
}
