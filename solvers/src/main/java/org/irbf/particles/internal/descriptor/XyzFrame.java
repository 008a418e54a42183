package org.irbf.particles.internal.descriptor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.irbf.InvalidInputException;
import org.irbf.internal.text.TextFiles;
import org.irbf.internal.text.TextTable;
import org.irbf.particles.Snapshot;
import org.irbf.particles.Trajectory;

/**
 * One frame of an XYZ file, plain or extended.
 *
 * @param velocities empty unless the frame's Properties name them
 * @param box the side of its Lattice, if it has one
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
record XyzFrame(double[] positions, double[] velocities, OptionalDouble box) {
  private static final int MOST_BYTES = 500_000_000;
  private static final Pattern LATTICE = Pattern.compile("(?i)Lattice\\s*=\\s*\"([^\"]*)\"");
  private static final Pattern PROPERTIES =
      Pattern.compile("(?i)Properties\\s*=\\s*\"?([^\\s\"]+)");
  private static final Pattern BLANKS = Pattern.compile("[\\s\\u00a0]+");

  /**
   * The last frame of a file.
   *
   * @throws InvalidInputException naming the file, the line and the cause
   */
  static XyzFrame last(Path file) {
    String[] lines = TextFiles.read(file, MOST_BYTES).split("\n", -1);
    int head = -1;
    int count = 0;
    for (int line = 0; line < lines.length; line++) {
      String text = lines[line].strip();
      if (text.isEmpty() || text.equals("\u001a")) {
        continue;
      }
      if (!text.matches("\\d{1,9}")) {
        throw error(file, line, "expected the number of particles that starts a frame");
      }
      head = line;
      count = Integer.parseInt(text);
      line += count + 1;
      if (line >= lines.length) {
        throw error(file, head, "the file ends before this frame's " + count + " particles do");
      }
    }
    if (head < 0) {
      throw error(file, 0, "the file has no frame");
    }
    Matcher properties = PROPERTIES.matcher(lines[head + 1]);
    String layout = properties.find() ? properties.group(1) : "species:S:1:pos:R:3";
    int positions = column(layout, "pos");
    if (positions < 0) {
      throw error(file, head + 1, "the Properties do not name pos:R:3");
    }
    int velocities = column(layout, "vel|velo|velocity|velocities");
    return new XyzFrame(
        vectors(file, lines, head + 2, count, positions),
        velocities < 0 ? new double[0] : vectors(file, lines, head + 2, count, velocities),
        box(file, lines, head + 1));
  }

  /**
   * Where a vector starts in a particle's line, or -1. Each property is a name, a type and a number
   * of columns.
   */
  private static int column(String layout, String names) {
    String[] words = layout.split(":", -1);
    int column = 0;
    for (int k = 0; k + 2 < words.length && words[k + 2].matches("\\d{1,3}"); k += 3) {
      if (words[k].toLowerCase(Locale.ROOT).matches(names) && words[k + 2].equals("3")) {
        return column;
      }
      column += Integer.parseInt(words[k + 2]);
    }
    return -1;
  }

  private static double[] vectors(Path file, String[] lines, int first, int count, int column) {
    double[] vectors = new double[3 * count];
    for (int k = 0; k < count; k++) {
      String[] words = BLANKS.split(lines[first + k].strip(), -1);
      if (words.length < column + 3) {
        throw error(
            file,
            first + k,
            "expected at least "
                + (column + 3)
                + " columns, the species and then numbers, but found "
                + words.length);
      }
      for (int axis = 0; axis < 3; axis++) {
        vectors[3 * k + axis] = number(words[column + axis], file, first + k);
      }
    }
    return vectors;
  }

  private static OptionalDouble box(Path file, String[] lines, int line) {
    Matcher lattice = LATTICE.matcher(lines[line]);
    if (!lattice.find()) {
      return OptionalDouble.empty();
    }
    double[] edges =
        BLANKS
            .splitAsStream(lattice.group(1).strip())
            .mapToDouble(word -> number(word, file, line))
            .toArray();
    if (edges.length != 9
        || IntStream.range(0, 9).anyMatch(k -> edges[k] != (k % 4 == 0 ? edges[0] : 0))) {
      throw error(file, line, "the Lattice must be a cube along the axes");
    }
    return OptionalDouble.of(edges[0]);
  }

  private static double number(String word, Path file, int line) {
    return TextTable.parse(word, () -> where(file, line));
  }

  private static String where(Path file, int line) {
    return file + ":" + (line + 1) + ": ";
  }

  private static InvalidInputException error(Path file, int line, String cause) {
    return new InvalidInputException("", where(file, line) + cause);
  }

  /** Writes a fluid's snapshots as extended XYZ, which OVITO, ASE and VMD read. */
  static void write(Trajectory run, Appendable out, DoubleFunction<String> digits)
      throws IOException {
    double box = run.box().orElseThrow();
    String lattice = box + " 0 0 0 " + box + " 0 0 0 " + box;
    for (Snapshot snapshot : run.snapshots()) {
      double[] positions = snapshot.positions();
      double[] velocities = snapshot.velocities();
      out.append(positions.length / 3 + "\nLattice=\"" + lattice + "\"");
      out.append(" Properties=species:S:1:pos:R:3:velo:R:3 Time=" + snapshot.time() + "\n");
      for (int k = 0; k < positions.length; k += 3) {
        out.append("Ar");
        for (int axis = 0; axis < 6; axis++) {
          double value =
              axis < 3
                  ? positions[k + axis] - box * Math.floor(positions[k + axis] / box)
                  : velocities[k + axis - 3];
          out.append(' ').append(digits.apply(value));
        }
        out.append('\n');
      }
    }
  }
}
