package org.irbf.gpu.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.irbf.internal.nativecheck.SearchPath;

/**
 * Compiled kernels on disk, so that only a first run waits for the compiler. Each file starts with
 * a digest of the rest. A cache that is damaged or cannot be written costs only time.
 */
record ImageCache(Path folder) {
  private static final int DIGEST_BYTES = 32;

  /** In IRBF_KERNEL_CACHE, or else under the user's home. */
  static ImageCache standard() {
    SearchPath choices =
        SearchPath.of(System.getenv("IRBF_KERNEL_CACHE"))
            .then(
                new SearchPath(
                    List.of(Path.of(System.getProperty("user.home"), ".irbf", "kernels"))));
    return new ImageCache(choices.folders().get(0));
  }

  /** The image for a key, which must hold everything that it depends on. */
  byte[] get(String key, Supplier<byte[]> compile) {
    Path file =
        folder.resolve(HexFormat.of().formatHex(digest(key.getBytes(StandardCharsets.UTF_8))));
    Optional<byte[]> kept = read(file);
    if (kept.isPresent()) {
      return kept.get();
    }
    byte[] image = compile.get();
    write(file, image);
    return image;
  }

  private static Optional<byte[]> read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] digest = in.readNBytes(DIGEST_BYTES);
      return Optional.of(in.readAllBytes()).filter(image -> Arrays.equals(digest, digest(image)));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  /** Tells whether it was written. Two writers write the same bytes, and a reader checks them. */
  private boolean write(Path file, byte[] image) {
    try {
      Files.createDirectories(folder);
      Files.write(
          file,
          ByteBuffer.allocate(DIGEST_BYTES + image.length).put(digest(image)).put(image).array());
      return true;
    } catch (IOException unwritable) {
      return false;
    }
  }

  private static byte[] digest(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
