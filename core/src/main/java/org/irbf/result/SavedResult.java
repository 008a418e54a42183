package org.irbf.result;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.irbf.InvalidInputException;
import org.irbf.internal.line.Interpolation;
import org.irbf.internal.line.Stencil;

/**
 * The fields that {@code irbf run} left in a folder, on an interval or a rectangle. They are exact
 * at the nodes, and polynomials of degree 7 between them.
 */
public final class SavedResult {
  private static final int STENCIL = 8;

  private final double[] linesX;
  private final double[] linesY;
  private final List<Field> fields = new ArrayList<>();

  private SavedResult(Path file, List<String> names, List<double[]> rows) {
    int first = names.size() > 1 && names.get(1).equals("y") ? 2 : 1;
    linesX = rows.stream().mapToDouble(row -> row[0]).distinct().sorted().toArray();
    linesY =
        rows.stream().mapToDouble(row -> first == 2 ? row[1] : 0).distinct().sorted().toArray();
    if (linesX.length < 2 || (long) linesX.length * linesY.length != rows.size()) {
      throw refusal(
          file, "its nodes do not fill a grid on an interval or a rectangle; it may be cut short");
    }
    for (int column = first; column < names.size(); column++) {
      double[] values = new double[rows.size()];
      Arrays.fill(values, Double.NaN);
      for (double[] row : rows) {
        values[
                Arrays.binarySearch(linesX, row[0])
                    + (first == 2 ? linesX.length * Arrays.binarySearch(linesY, row[1]) : 0)] =
            row[column];
      }
      fields.add(new Tabulated(names.get(column), values));
    }
  }

  /**
   * Reads a folder of results, or the {@code fields.csv} in one.
   *
   * @throws InvalidInputException naming the file, if it is missing or damaged
   */
  public static SavedResult load(Path folderOrFile) {
    Path file = Files.isDirectory(folderOrFile) ? folderOrFile.resolve("fields.csv") : folderOrFile;
    try (java.io.BufferedReader reader =
        Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      String header =
          Objects.requireNonNullElse(reader.readLine(), "").replaceFirst("^\u00ef\u00bb\u00bf", "");
      List<String> names = List.of(header.strip().split("\\s*,\\s*", -1));
      if (names.size() < 2 || !names.get(0).equals("x")) {
        throw refusal(file, "its first line should name the columns x, y and then the fields");
      }
      List<double[]> rows = new ArrayList<>();
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        if (!line.isBlank()) {
          rows.add(row(file, line, names.size(), rows.size() + 2));
        }
      }
      return new SavedResult(file, names, rows);
    } catch (IOException e) {
      throw refusal(
          file,
          e instanceof NoSuchFileException
              ? "there is no such file"
              : "it cannot be read (" + e + ")");
    }
  }

  private static double[] row(Path file, String line, int length, int number) {
    try {
      double[] row =
          Arrays.stream(line.split(",", -1))
              .mapToDouble(
                  cell -> cell.strip().equals("nan") ? Double.NaN : Double.parseDouble(cell) + 0.0)
              .toArray();
      if (row.length == length && Double.isFinite(row[0])) {
        return row;
      }
    } catch (NumberFormatException e) {
      throw refusal(file, "line " + number + " holds something other than numbers");
    }
    throw refusal(file, "line " + number + " should hold " + length + " numbers");
  }

  private static InvalidInputException refusal(Path file, String cause) {
    return new InvalidInputException("", file + ": not a saved result: " + cause);
  }

  /** The nodes in each direction. */
  public List<Integer> grid() {
    return linesY.length == 1 ? List.of(linesX.length) : List.of(linesX.length, linesY.length);
  }

  /** All fields. Their {@link Field#values} have x varying fastest. */
  public List<Field> fields() {
    return List.copyOf(fields);
  }

  /**
   * The field of this name.
   *
   * @throws NoSuchElementException if there is none
   */
  public Field field(String name) {
    return Solution.named("field", name, fields, Field::name);
  }

  private final class Tabulated implements Field {
    private final String name;
    private final double[] values;

    Tabulated(String name, double[] values) {
      this.name = name;
      this.values = values;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public boolean isSingular() {
      return !Arrays.stream(values).allMatch(Double::isFinite);
    }

    @Override
    public double[] values() {
      return values.clone();
    }

    @Override
    public double[] sample(double[] x, double[] y) {
      Interpolation alongX = new Interpolation(linesX, Math.min(STENCIL, linesX.length));
      Interpolation alongY = new Interpolation(linesY, Math.min(STENCIL, linesY.length));
      Stencil[] across = Arrays.stream(y).mapToObj(alongY::at).toArray(Stencil[]::new);
      double[] result = new double[x.length * y.length];
      double[] line = new double[linesY.length];
      for (int i = 0; i < x.length; i++) {
        Stencil stencil = alongX.at(x[i]);
        Arrays.setAll(line, j -> stencil.apply(values, j * linesX.length, 1));
        for (int j = 0; j < y.length; j++) {
          boolean inside = covers(linesX, x[i]) && (line.length == 1 || covers(linesY, y[j]));
          result[i + j * x.length] =
              !inside ? Double.NaN : line.length == 1 ? line[0] : across[j].apply(line, 0, 1);
        }
      }
      return result;
    }

    private boolean covers(double[] lines, double at) {
      double slack = 1e-12 * (lines[lines.length - 1] - lines[0]);
      return at >= lines[0] - slack && at <= lines[lines.length - 1] + slack;
    }
  }
}
