package org.irbf.internal.descriptor;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One key of a table in a case file. It is declared once: reading, refusals, the editors' schema
 * and the key reference all follow from the declaration. Its table is the one that lists it.
 *
 * @param <T> what its value is read as
 */
public final class Key<T> {
  /** The name of a key that stands for any name of the user's choice, such as a field's. */
  public static final String ANY_NAME = "NAME";

  private final String name;
  private final ValueType<T> type;
  private final String meaning;
  private final boolean required;
  private final @Nullable T defaultValue;
  private final String defaultInWords;

  private Key(
      String name,
      ValueType<T> type,
      String meaning,
      boolean required,
      @Nullable T defaultValue,
      String defaultInWords) {
    this.name = name;
    this.type = type;
    this.meaning = meaning;
    this.required = required;
    this.defaultValue = defaultValue;
    this.defaultInWords = defaultInWords;
  }

  /**
   * A key that may be left out, and has no default.
   *
   * @param meaning one or two sentences for the manual and for editors
   */
  public static <T> Key<T> optional(String name, ValueType<T> type, String meaning) {
    return new Key<>(name, type, meaning, false, null, "");
  }

  /** A key that must be given. */
  public static <T> Key<T> required(String name, ValueType<T> type, String meaning) {
    return new Key<>(name, type, meaning, true, null, "");
  }

  /** The same key, with the value that it has when it is left out. */
  public Key<T> withDefault(T value) {
    return new Key<>(name, type, meaning, false, value, "");
  }

  /** The same key, with a default that is no fixed value, such as "the file's name". */
  public Key<T> withDefaultInWords(String words) {
    return new Key<>(name, type, meaning, false, null, words);
  }

  /** The same key, explained in other words. */
  public Key<T> withMeaning(String words) {
    return new Key<>(name, type, words, required, defaultValue, defaultInWords);
  }

  /** Its name within its table. */
  public String name() {
    return name;
  }

  /** The form of its value. */
  public ValueType<T> type() {
    return type;
  }

  /** What it means, in one or two sentences. */
  public String meaning() {
    return meaning;
  }

  /** Whether a table without it is refused. */
  public boolean isRequired() {
    return required;
  }

  /** Its value when it is left out, if that is a fixed one. */
  public Optional<T> defaultValue() {
    return Optional.ofNullable(defaultValue);
  }

  /** What happens when it is left out, where no fixed value says so; otherwise empty. */
  public String defaultInWords() {
    return defaultInWords;
  }

  @Override
  public String toString() {
    return name;
  }
}
