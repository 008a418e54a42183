package org.irbf.io.internal.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.internal.text.Numbers;
import org.irbf.internal.text.TextTable;

/** The cases of a sweep: the keys that vary, and for each case a row of their values. */
public final class Design {
  static final int MOST_CASES = 10_000;
  private static final int MOST_KEYS = 32;
  private static final int MOST_BYTES = 5_000_000;
  private static final Pattern KEY = Pattern.compile("[A-Za-z_][\\w.-]{0,199}");
  private static final Pattern RANGE =
      Pattern.compile("([-+.\\d][-+.\\deE]*+):([-+.\\d][^:]*+)(?::([^:]*+))?(?::(.*+))?");

  private final List<String> keys;
  private final List<List<Value>> rows;

  private Design(List<String> keys, List<List<Value>> rows) {
    this.keys = keys;
    this.rows = rows;
  }

  /**
   * The product of some designs, of which the last varies fastest.
   *
   * @throws InvalidInputException if there are none, or the product is over the limit
   */
  public static Design product(List<Design> factors) {
    Design design = new Design(List.of(), List.of(List.of()));
    for (Design factor : factors) {
      design = design.times(factor);
    }
    if (design.keys.isEmpty()) {
      throw refusal("say what varies, with --vary table.key=V1,V2,... or --cases FILE.csv");
    }
    if (design.keys.size() > MOST_KEYS) {
      throw refusal("a sweep may vary at most " + MOST_KEYS + " keys");
    }
    return design;
  }

  /** One key that takes each of some numbers, booleans, texts or lists. */
  public static Design of(String key, List<?> values) {
    if (!KEY.matcher(key).matches() || values.isEmpty()) {
      throw refusal(
          "to vary '" + key + "', give a key such as parameters.reynolds, and some values");
    }
    return new Design(
        List.of(key), values.stream().map(value -> List.of(Value.typed(value))).toList());
  }

  /** The keys that vary. */
  public List<String> keys() {
    return keys;
  }

  List<List<Value>> rows() {
    return rows;
  }

  /** With each key spelt in full. */
  Design renamed(UnaryOperator<String> names) {
    return new Design(keys.stream().map(names).toList(), rows);
  }

  /** A row as {@code table.key=VALUE} each. */
  List<String> assignments(int row) {
    return IntStream.range(0, keys.size())
        .mapToObj(k -> keys.get(k) + "=" + rows.get(row).get(k).text())
        .toList();
  }

  /** The values of a row that are not numbers. Cases are alike only if they share these. */
  String family(int row) {
    return rows.get(row).stream()
        .map(value -> value.isNumber() ? "" : value.text())
        .collect(Collectors.joining("\n"));
  }

  /** For each row, the rank of each of its values among those of the same key. */
  List<List<Integer>> places() {
    List<Map<Value, Integer>> ranks = new ArrayList<>();
    for (int k = 0; k < keys.size(); k++) {
      Map<Value, Integer> rank = new HashMap<>();
      column(k)
          .sorted(Comparator.comparingDouble(Value::number))
          .forEachOrdered(value -> rank.putIfAbsent(value, rank.size()));
      ranks.add(rank);
    }
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, keys.size())
                    .mapToObj(k -> ranks.get(k).getOrDefault(row.get(k), 0))
                    .toList())
        .toList();
  }

  Stream<Value> column(int key) {
    return rows.stream().map(row -> row.get(key));
  }

  private Design times(Design other) {
    long count = (long) rows.size() * other.rows.size();
    if (count > MOST_CASES) {
      throw refusal(overLimit(count + " or more"));
    }
    List<List<Value>> product = new ArrayList<>();
    for (List<Value> row : rows) {
      other.rows.forEach(more -> product.add(Stream.concat(row.stream(), more.stream()).toList()));
    }
    return new Design(Stream.concat(keys.stream(), other.keys.stream()).toList(), product);
  }

  /** From {@code KEY=VALUES}. */
  public static Design parse(String variation) {
    String origin = "--vary " + variation + ": ";
    int equals = variation.indexOf('=');
    String key = variation.substring(0, Math.max(0, equals)).strip();
    if (!KEY.matcher(key).matches()) {
      throw refusal(origin + "expected table.key=V1,V2,... or table.key=FROM:TO:COUNT");
    }
    List<List<Value>> rows = new ArrayList<>();
    for (String item : items(variation.substring(equals + 1))) {
      Matcher range = RANGE.matcher(item);
      if (item.isEmpty()) {
        throw refusal(origin + "a value is missing");
      }
      if (item.matches("[-+.,;\\d\\seE]*;[-+.,;\\d\\seE]*")) {
        throw refusal(origin + "separate the values with commas, and write decimal points");
      }
      (range.matches() ? range(range, origin) : List.of(Value.parse(item)))
          .forEach(value -> rows.add(List.of(value)));
      if (rows.size() > MOST_CASES) {
        throw refusal(overLimit(rows.size() + " or more"));
      }
    }
    return new Design(List.of(key), rows);
  }

  /** Splits at the commas that are outside brackets and quotes. */
  private static List<String> items(String list) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    char quote = 0;
    for (int k = 0; k < list.length(); k++) {
      char c = list.charAt(k);
      if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '"' || (c == '\'' && (depth > 0 || k == start))) {
        quote = c;
      } else if (c == ',' && depth == 0) {
        items.add(list.substring(start, k).strip());
        start = k + 1;
      } else {
        depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      }
    }
    items.add(list.substring(start).strip());
    return items;
  }

  private static List<Value> range(Matcher parts, String origin) {
    double from = Value.parse(parts.group(1)).number();
    double to = Value.parse(parts.group(2)).number();
    double count = Value.parse(Objects.requireNonNullElse(parts.group(3), "")).number();
    boolean geometric = parts.group(4) != null;
    if (!Double.isFinite(to - from)
        || from == to
        || !(count >= 2 && count == Math.rint(count))
        || (geometric && !parts.group(4).equalsIgnoreCase("log"))) {
      throw refusal(
          origin
              + "a range is FROM:TO:COUNT or FROM:TO:COUNT:log, with two different ends and a whole"
              + " COUNT of 2 or more");
    }
    if (count > MOST_CASES) {
      throw refusal(origin + overLimit(Numbers.rounded(count, 12)));
    }
    if (geometric && Math.signum(from) != Math.signum(to)) {
      throw refusal(origin + "the ends of a logarithmic range must have one sign, and not be 0");
    }
    List<Value> values = new ArrayList<>(List.of(Value.of(from)));
    for (int k = 1; k < count - 1; k++) {
      double share = k / (count - 1);
      // StrictMath gives every machine the same values, so that each knows the other's results.
      double value =
          geometric ? from * StrictMath.pow(to / from, share) : from + share * (to - from);
      boolean zero = !geometric && Math.abs(value) < 1e-14 * Math.abs(to - from);
      values.add(Value.parse(Numbers.rounded(zero ? 0 : value, 12)));
    }
    values.add(Value.of(to));
    return values;
  }

  /** From a table with a line of keys, and a row for each case. */
  public static Design read(Path file) {
    TextTable table = new TextTable(file, MOST_BYTES);
    List<TextTable.Row> lines = table.rows();
    int first = header(lines);
    if (first < 0) {
      throw refusal(
          file
              + ": expected a line of keys, such as parameters.reynolds, and under it a row for"
              + " each case");
    }
    if (lines.size() - first - 1 > MOST_CASES) {
      throw refusal(file + ": " + overLimit(String.valueOf(lines.size() - first - 1)));
    }
    List<String> keys = lines.get(first).cells();
    // A lone column has no separator, so a comma in it is part of the value.
    char separator =
        keys.equals(List.of(lines.get(first).text().replace("\"", "").strip()))
            ? ';'
            : lines.get(first).separator();
    List<List<Value>> rows = new ArrayList<>();
    for (TextTable.Row line : lines.subList(first + 1, lines.size())) {
      List<String> cells = line.cells(separator);
      if (cells.size() != keys.size() || cells.contains("")) {
        throw table.error(
            line,
            "expected a value for each of "
                + String.join(", ", keys)
                + " but found "
                + cells.stream().filter(cell -> !cell.isEmpty()).count());
      }
      if (!cells.equals(keys)) {
        rows.add(
            cells.stream()
                .map(
                    cell ->
                        TextTable.isNumeric(cell)
                            ? Value.of(table.number(line, cell))
                            : Value.parse(cell))
                .toList());
      }
    }
    table.requireOneDecimalMark();
    if (rows.isEmpty()) {
      throw refusal(file + ": the file has no cases");
    }
    return new Design(keys, rows);
  }

  /** The first line of keys that is as wide as the line under it; any before it are titles. */
  private static int header(List<TextTable.Row> lines) {
    int fallback = -1;
    for (int k = 0; k + 1 < lines.size(); k++) {
      List<String> names = lines.get(k).cells();
      List<String> next = lines.get(k + 1).cells();
      if (names.stream().allMatch(name -> KEY.matcher(name).matches())) {
        // A plain word over a line of keys is a title, and not a key over a text value.
        boolean title =
            names.stream().noneMatch(name -> name.contains("."))
                && next.stream().allMatch(name -> KEY.matcher(name).matches())
                && k + 2 < lines.size();
        if (!title && names.size() == next.size()) {
          return k;
        }
        fallback = fallback < 0 || !title ? k : fallback;
      }
      if (next.stream().anyMatch(TextTable::isNumber)) {
        break;
      }
    }
    return fallback;
  }

  private static String overLimit(String count) {
    return "a sweep may have at most " + MOST_CASES + " cases, and this one has " + count;
  }

  private static InvalidInputException refusal(String message) {
    return new InvalidInputException("", message);
  }
}
