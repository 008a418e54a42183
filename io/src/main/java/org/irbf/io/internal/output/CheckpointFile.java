package org.irbf.io.internal.output;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.irbf.InvalidInputException;
import org.irbf.internal.analysis.checkpoint.SavedState;

/**
 * A checkpoint on disk. Big-endian: the letters {@code IRBFCKPT}; the format's version; the case's
 * 32-byte digest; the number of pieces; for each piece its number of names; for each name its text
 * and its number of arrays; for each array its length and its doubles; and the CRC-32C of all that.
 */
final class CheckpointFile {
  private static final byte[] MAGIC = "IRBFCKPT".getBytes(StandardCharsets.US_ASCII);

  /**
   * To be raised whenever an analysis changes what its pieces are, or their order, or a scheme its
   * grids. Files of every released version must then still be read; StoredFormatsTest has some.
   */
  private static final int VERSION = 2;

  private CheckpointFile() {}

  /** Replaces the file only once the new one is whole and on the disk. */
  static void write(Path file, byte[] digest, List<SavedState> pieces) throws IOException {
    Path draft = draftOf(file);
    try {
      try (FileOutputStream raw = new FileOutputStream(draft.toFile())) {
        CheckedOutputStream checked =
            new CheckedOutputStream(new BufferedOutputStream(raw, 1 << 16), new CRC32C());
        DataOutputStream out = new DataOutputStream(checked);
        out.write(MAGIC);
        out.writeInt(VERSION);
        out.write(digest);
        out.writeInt(pieces.size());
        for (SavedState piece : pieces) {
          writePiece(piece, out);
        }
        out.writeInt((int) checked.getChecksum().getValue());
        out.flush();
        raw.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void writePiece(SavedState piece, DataOutputStream out) throws IOException {
    out.writeInt(piece.names().size());
    for (String name : piece.names()) {
      out.writeUTF(name);
      out.writeInt(piece.arrays(name).size());
      for (double[] array : piece.arrays(name)) {
        byte[] bytes = new byte[Math.multiplyExact(8, array.length)];
        ByteBuffer.wrap(bytes).asDoubleBuffer().put(array);
        out.writeInt(array.length);
        out.write(bytes);
      }
    }
  }

  static Path draftOf(Path file) {
    return file.resolveSibling(file.getFileName() + ".part");
  }

  /**
   * @throws InvalidInputException naming the file, if it is not a sound checkpoint of this case
   */
  static List<SavedState> read(Path file, byte[] digest) {
    try (CheckedInputStream checked =
        new CheckedInputStream(
            new BufferedInputStream(Files.newInputStream(file), 1 << 16), new CRC32C())) {
      DataInputStream in = new DataInputStream(checked);
      long size = Files.size(file);
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw refusal(file, "is not a checkpoint of irbf");
      }
      int version = in.readInt();
      if (version != VERSION) {
        throw refusal(
            file,
            "is damaged, or of format " + version + " where this irbf reads format " + VERSION);
      }
      boolean sameCase = Arrays.equals(in.readNBytes(digest.length), digest);
      List<SavedState> pieces = new ArrayList<>();
      for (int left = count(in, size, file); left > 0; left--) {
        pieces.add(readPiece(in, size, file));
      }
      if ((int) checked.getChecksum().getValue() != in.readInt()
          || in.read() >= 0
          || pieces.isEmpty()) {
        throw refusal(file, "is damaged: its checksum does not match");
      }
      if (!sameCase) {
        throw refusal(
            file,
            "belongs to another case: the case, the files that it names, --set and --from must be"
                + " as they were");
      }
      return pieces;
    } catch (UTFDataFormatException e) {
      throw refusal(file, "is damaged: a name in it is not text");
    } catch (EOFException e) {
      throw refusal(file, "is damaged: it ends too soon");
    } catch (IOException e) {
      throw refusal(file, "cannot be read (" + e + ")");
    }
  }

  private static SavedState readPiece(DataInputStream in, long size, Path file) throws IOException {
    SavedState piece = new SavedState();
    for (int names = count(in, size, file); names > 0; names--) {
      String name = in.readUTF();
      if (piece.names().contains(name)) {
        throw refusal(file, "is damaged: it repeats a name");
      }
      List<double[]> arrays = new ArrayList<>();
      for (int left = count(in, size, file); left > 0; left--) {
        byte[] bytes = new byte[8 * count(in, Math.min(size, Integer.MAX_VALUE) / 8, file)];
        in.readFully(bytes);
        double[] array = new double[bytes.length / 8];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(array);
        arrays.add(array);
      }
      piece.put(name, arrays);
    }
    return piece;
  }

  private static int count(DataInputStream in, long most, Path file) throws IOException {
    int count = in.readInt();
    if (count < 0 || count > most) {
      throw refusal(file, "is damaged: it claims more than it holds");
    }
    return count;
  }

  private static InvalidInputException refusal(Path file, String cause) {
    return new InvalidInputException(
        "", file + " " + cause + ". It was left as it is; run without --resume to start again");
  }
}
