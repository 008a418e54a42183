package org.irbf.internal.descriptor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.irbf.formula.Formula;

/**
 * The form of a key's value, as plain data. Lists are built from their items, as in {@code
 * CONSTANT.tuple("[x, y]").list()} for a list of points.
 *
 * @param <T> what the value is read as
 * @param form which of the forms it has
 * @param pattern how a tuple or list is written, such as "[x, y]"; otherwise empty
 * @param items the types that it is built from
 * @param choices what each word of a choice stands for
 * @param keys the keys of a table, or the one that selects among {@link #variants}
 */
public record ValueType<T>(
    Form form,
    String pattern,
    List<ValueType<?>> items,
    Map<String, T> choices,
    List<Key<?>> keys) {
  /** The forms that a value can have. */
  public enum Form {
    NUMBER,
    CONSTANT,
    FORMULA,
    INTEGER,
    FLAG,
    TEXT,
    FILE,
    COUNTS,
    CHOICE,
    TUPLE,
    LIST,
    BY_NAME,
    TABLE,
    VARIANTS,
    OR_SINGLE
  }

  /** A plain number. */
  public static final ValueType<Double> NUMBER = of(Form.NUMBER, "");

  /** A number, or an expression in the parameters alone. */
  public static final ValueType<Double> CONSTANT = of(Form.CONSTANT, "");

  /** A number, or an expression that may vary in space and time. */
  public static final ValueType<Formula> FORMULA = of(Form.FORMULA, "");

  /** A whole number. */
  public static final ValueType<Integer> INTEGER = of(Form.INTEGER, "");

  /** True or false. */
  public static final ValueType<Boolean> FLAG = of(Form.FLAG, "");

  /** A text in quotes. */
  public static final ValueType<String> TEXT = of(Form.TEXT, "");

  /** A file's name, relative to the case file. */
  public static final ValueType<Path> FILE = of(Form.FILE, "");

  /** A whole number for each axis, or one alone. */
  public static final ValueType<List<Integer>> COUNTS = of(Form.COUNTS, "");

  private static <T> ValueType<T> of(Form form, String pattern, ValueType<?>... items) {
    return new ValueType<>(form, pattern, List.of(items), Map.of(), List.of());
  }

  /** One of some values, each named by a word. */
  public static <T> ValueType<T> choice(List<T> values, Function<T, String> word) {
    Map<String, T> choices = new LinkedHashMap<>();
    for (T value : values) {
      choices.put(word.apply(value), value);
    }
    return new ValueType<>(Form.CHOICE, "", List.of(), choices, List.of());
  }

  /** One of some words. */
  public static ValueType<String> choice(List<String> words) {
    return choice(words, Function.identity());
  }

  /** A table of these keys. */
  public static ValueType<Settings> table(List<? extends Key<?>> keys) {
    return new ValueType<>(Form.TABLE, "", List.of(), Map.of(), List.copyOf(keys));
  }

  /** A table whose other keys depend on a choice in it, as a domain's do on its shape. */
  public static <C> ValueType<Settings> variants(
      Key<C> selector, Function<C, List<Key<?>>> others) {
    List<ValueType<?>> tables = new ArrayList<>();
    for (C choice : selector.type().choices().values()) {
      List<Key<?>> keys = new ArrayList<>(others.apply(choice));
      keys.add(0, selector);
      tables.add(table(keys));
    }
    return new ValueType<>(Form.VARIANTS, "", tables, Map.of(), List.of(selector));
  }

  /** The same tuple or table, for which its first item or key may also stand alone. */
  public ValueType<T> orSingle() {
    return of(Form.OR_SINGLE, "", this);
  }

  /**
   * A list of such values, with as many as a pattern such as "[x, y]" or "[u, v] or [u, v, w]"
   * shows.
   */
  public ValueType<List<T>> tuple(String written) {
    return of(Form.TUPLE, written, this);
  }

  /** A list of any number of such values. */
  public ValueType<List<T>> list() {
    return of(Form.LIST, "", this);
  }

  /** The same, with words that show how it is written. */
  public ValueType<List<T>> list(String written) {
    return of(Form.LIST, written, this);
  }

  /** A table of such values, under names of the user's choice. */
  public ValueType<Map<String, T>> byName() {
    return of(Form.BY_NAME, "", this);
  }

  /** The type that a tuple, a list or a table of the user's names is built from. */
  public ValueType<?> item() {
    return items.get(0);
  }

  /** Of {@link #orSingle}, the type of what may stand alone. */
  public ValueType<?> single() {
    return item().keys().isEmpty() ? item().item() : item().keys().get(0).type();
  }

  /** The lengths that a tuple may have, from the shortest. */
  public List<Integer> lengths() {
    return Stream.of(pattern.split(" or ", -1)).map(one -> one.split(",", -1).length).toList();
  }
}
