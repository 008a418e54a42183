package org.irbf.io.internal.plot;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes RGB pixels as PNG. ImageIO does so too, but starting it and its search for the best filter
 * take longer than solving a small case.
 */
final class Png {
  private static final long SIGNATURE = 0x89504e470d0a1a0aL;
  private static final int DOTS_PER_METRE = 11811;

  private Png() {}

  static byte[] encode(int[] pixels, int width, int height) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      ByteArrayOutputStream data = new ByteArrayOutputStream();
      try (OutputStream rows = new DeflaterOutputStream(data, deflater, 1 << 16)) {
        byte[] row = new byte[1 + 3 * width];
        for (int y = 0; y < height; y++) {
          fillRow(pixels, y * width, row);
          rows.write(row);
        }
      }
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      DataOutputStream out = new DataOutputStream(file);
      out.writeLong(SIGNATURE);
      chunk(
          out,
          "IHDR",
          ByteBuffer.allocate(13).putInt(width).putInt(height).put((byte) 8).put((byte) 2).array());
      chunk(
          out,
          "pHYs",
          ByteBuffer.allocate(9)
              .putInt(DOTS_PER_METRE)
              .putInt(DOTS_PER_METRE)
              .put((byte) 1)
              .array());
      chunk(out, "IDAT", data.toByteArray());
      chunk(out, "IEND", new byte[0]);
      return file.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
  }

  /** The first byte stays 0, for no filter. */
  private static void fillRow(int[] pixels, int start, byte[] row) {
    for (int k = 1, x = start; k < row.length; k += 3, x++) {
      row[k] = (byte) (pixels[x] >> 16);
      row[k + 1] = (byte) (pixels[x] >> 8);
      row[k + 2] = (byte) pixels[x];
    }
  }

  static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    CRC32 check = new CRC32();
    check.update(type.getBytes(StandardCharsets.US_ASCII));
    check.update(data);
    out.writeInt(data.length);
    out.writeBytes(type);
    out.write(data);
    out.writeInt((int) check.getValue());
  }
}
