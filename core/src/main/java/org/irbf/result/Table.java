package org.irbf.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.irbf.Internal;
import org.irbf.internal.text.Spelling;

/** Named columns of numbers, all of one length. */
public final class Table {
  static final Table EMPTY = new Table(List.of(), List.of());

  private final List<String> names;
  private final List<double[]> rows;

  /** Of these rows, which must not change afterwards. */
  @Internal
  public Table(List<String> names, List<double[]> rows) {
    this.names = List.copyOf(names);
    this.rows = List.copyOf(rows);
  }

  /** Of these columns, in the order of the map. */
  @Internal
  public static Table ofColumns(Map<String, double[]> columns) {
    List<double[]> all = List.copyOf(columns.values());
    List<double[]> rows = new ArrayList<>();
    for (int row = 0; row < all.get(0).length; row++) {
      double[] values = new double[all.size()];
      for (int k = 0; k < values.length; k++) {
        values[k] = all.get(k)[row];
      }
      rows.add(values);
    }
    return new Table(List.copyOf(columns.keySet()), rows);
  }

  /** The names of the columns. */
  public List<String> names() {
    return names;
  }

  /** The number of rows. */
  public int size() {
    return rows.size();
  }

  /**
   * A column, in a new array.
   *
   * @throws NoSuchElementException if there is none of this name
   */
  public double[] column(String name) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new NoSuchElementException(Spelling.unknown("column", name, names));
    }
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  /** The size and the columns. */
  @Override
  public String toString() {
    return size() + " rows of " + names;
  }
}
