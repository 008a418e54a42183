package org.irbf.internal.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;

/** Columns of numbers from a {@link TextTable}, under any titles and an optional line of names. */
public final class NumberTable {
  private static final int MOST_BYTES = 50_000_000;
  private static final Pattern WORD =
      Pattern.compile("(?i)(?![-+]?(nan|inf|null|none)).*\\p{L}{3}.*");
  private static final Pattern UNIT = Pattern.compile("\\s*[(\\[].*");

  private NumberTable() {}

  /**
   * The columns of a file that has a number of them in this range. Those named x, y and f come
   * first, and if they are all that is wanted any others are passed over.
   *
   * @throws InvalidInputException naming the file, the line and the cause
   */
  public static List<double[]> read(Path file, int fewest, int most) {
    TextTable table = new TextTable(file, MOST_BYTES);
    List<TextTable.Row> rows = table.rows();
    List<String> names = List.of();
    int first = 0;
    while (first < rows.size() && isHeading(rows, first, !names.isEmpty())) {
      List<String> words =
          rows.get(first).cells().stream()
              .map(cell -> UNIT.matcher(cell).replaceFirst("").toLowerCase(Locale.ROOT))
              .toList();
      boolean sentence =
          rows.get(first).separator() == ' '
              && words.size() != rows.get(rows.size() - 1).cells().size();
      names = words.contains("x") && !sentence ? words : names;
      first++;
    }
    if (first == rows.size()) {
      throw new InvalidInputException("", file + ": the file has no numbers");
    }

    int width = names.isEmpty() ? rows.get(first).cells().size() : names.size();
    int[] wanted = wanted(names, width, most);
    if (wanted.length < fewest || wanted.length > most) {
      throw table.error(
          rows.get(first),
          "expected "
              + (fewest == most ? "" : fewest + " or ")
              + most
              + " columns but found "
              + wanted.length);
    }
    int needed = Arrays.stream(wanted).max().orElseThrow() + 1;
    double[][] columns = new double[wanted.length][rows.size() - first];
    for (int k = first; k < rows.size(); k++) {
      List<String> cells = rows.get(k).cells();
      if (cells.size() < needed || cells.size() > width) {
        throw table.error(rows.get(k), "expected " + width + " columns but found " + cells.size());
      }
      for (int column = 0; column < wanted.length; column++) {
        columns[column][k - first] = table.number(rows.get(k), cells.get(wanted[column]));
      }
    }
    table.requireOneDecimalMark();
    return List.of(columns);
  }

  /** Whether a row above the numbers is a title or names, and not a first row with a slip in it. */
  private static boolean isHeading(List<TextTable.Row> rows, int index, boolean named) {
    List<String> cells = rows.get(index).cells();
    if (cells.stream().noneMatch(TextTable::isNumeric)) {
      return true;
    }
    // As in "NACA 0012".
    TextTable.Row last = rows.get(rows.size() - 1);
    boolean wordy = cells.stream().anyMatch(cell -> WORD.matcher(cell).matches());
    boolean unlike =
        rows.get(index).separator() != last.separator() || cells.size() != last.cells().size();
    return !named
        && wordy
        && (unlike || (last.separator() == ' ' && !TextTable.isNumber(cells.get(0))));
  }

  private static int[] wanted(List<String> names, int width, int most) {
    List<String> known = Stream.of("x", "y", "f").limit(most).filter(names::contains).toList();
    boolean enough = known.size() == most || known.contains("f");
    // Where others have names, a column without one numbers the rows.
    IntStream others =
        IntStream.range(0, enough ? 0 : width)
            .filter(column -> names.isEmpty() || !names.get(column).isEmpty());
    return IntStream.concat(known.stream().mapToInt(names::indexOf), others).distinct().toArray();
  }

  /** The rows of a file of x and y, each made into a point. */
  public static <P> List<P> points(Path file, BiFunction<Double, Double, P> point) {
    List<double[]> columns = read(file, 2, 2);
    return IntStream.range(0, columns.get(0).length)
        .mapToObj(k -> point.apply(columns.get(0)[k] + 0.0, columns.get(1)[k] + 0.0))
        .toList();
  }
}
