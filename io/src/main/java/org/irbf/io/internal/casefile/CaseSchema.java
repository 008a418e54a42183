package org.irbf.io.internal.casefile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.irbf.formula.Formula;
import org.irbf.internal.descriptor.Key;
import org.irbf.internal.descriptor.ValueType;
import org.irbf.internal.descriptor.model.ModelDescriptor;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.registry.Models;
import org.irbf.internal.scheme.MethodKey;
import org.irbf.internal.scheme.SchemeDescriptor;
import org.irbf.internal.scheme.SchemeTable;

/** The JSON schema (draft 7) of a case file, which follows from the declared keys. */
public final class CaseSchema {
  private CaseSchema() {}

  /** The schema, as maps, lists and plain values. */
  public static Map<String, Object> tree() {
    Map<String, Object> anyModel = properties(CaseKeys.SHARED);
    Map<String, Object> anyWall = new LinkedHashMap<>();
    List<Object> rules = new ArrayList<>();
    for (String name : Models.names()) {
      ModelDescriptor model = Models.named(name);
      List<Key<?>> keys = CaseKeys.of(model);
      Map<String, Object> own = new LinkedHashMap<>();
      keys.forEach(key -> own.put(key.name(), CaseKeys.SHARED.contains(key) ? object() : of(key)));
      own.put(MethodKey.TABLE.name(), methodOf(model.schemes()));
      rules.add(when(CaseKeys.MODEL, name, closedTable(own)));
      announce(keys, anyModel);
      announce(model.wallKeys(), anyWall);
    }
    extend(
        anyModel, CaseKeys.BOUNDARY, object("additionalProperties", object("properties", anyWall)));
    return object(
        "$schema",
        "http://json-schema.org/draft-07/schema#",
        "title",
        "irbf case file",
        "type",
        "object",
        "required",
        List.of(CaseKeys.MODEL.name()),
        "properties",
        anyModel,
        "allOf",
        rules);
  }

  /** Narrows {@code [method]} to a model's schemes, and to the keys that any of them lists. */
  private static Map<String, Object> methodOf(SchemeTable table) {
    List<String> labels =
        table.schemes().stream().map(one -> one.scheme().label()).distinct().toList();
    Map<String, Object> keys =
        object(
            MethodKey.SCHEME.name(), object("enum", labels), MethodKey.TOLERANCE.name(), object());
    for (SchemeDescriptor scheme : table.schemes()) {
      scheme.options().forEach(option -> keys.put(option.key().name(), object()));
    }
    // Any scheme lets "auto" pass.
    keys.put(MethodKey.SOLVER.name(), object());
    return closedTable(keys);
  }

  private static Map<String, Object> of(Key<?> key) {
    String words = key.defaultInWords();
    String pattern = pattern(key.type());
    Map<String, Object> schema =
        object(
            "description",
            (pattern.isEmpty() ? "" : pattern + ". ")
                + key.meaning()
                + (words.isEmpty() ? "" : " Default: " + words + "."));
    key.defaultValue().ifPresent(value -> schema.put("default", plain(key.type(), value)));
    schema.putAll(of(key.type()));
    if (key.name().equals(CaseKeys.INITIAL)) {
      schema.put(
          "patternProperties", object(AnalysisReader.RATE_SUFFIX + "$", of(ValueType.FORMULA)));
    }
    return schema;
  }

  /** How a tuple, or a list of them, is written; empty for other types. */
  private static String pattern(ValueType<?> type) {
    String inner = type.items().isEmpty() ? "" : type.item().pattern();
    if (inner.isEmpty()) {
      return type.pattern();
    }
    return type.form() == ValueType.Form.LIST ? "A list of " + inner : inner;
  }

  private static Map<String, Object> of(ValueType<?> type) {
    return switch (type.form()) {
      case NUMBER -> object("type", "number");
      case CONSTANT, FORMULA -> object("type", List.of("number", "string"));
      case INTEGER -> object("type", "integer");
      case FLAG -> object("type", "boolean");
      case TEXT, FILE -> object("type", "string");
      case CHOICE -> object("enum", List.copyOf(type.choices().keySet()));
      case COUNTS ->
          object(
              "type",
              List.of("integer", "array"),
              "items",
              of(ValueType.INTEGER),
              "minItems",
              1,
              "maxItems",
              3);
      case TUPLE ->
          object(
              "type",
              "array",
              "items",
              of(type.item()),
              "minItems",
              Collections.min(type.lengths()),
              "maxItems",
              Collections.max(type.lengths()));
      case LIST -> object("type", "array", "items", of(type.item()));
      case BY_NAME -> object("type", "object", "additionalProperties", of(type.item()));
      case TABLE -> closedTable(properties(type.keys()));
      case VARIANTS -> variants(type);
      case OR_SINGLE -> object("anyOf", List.of(of(type.single()), of(type.item())));
    };
  }

  /** A value as a case file would give it. */
  static Object plain(ValueType<?> type, Object value) {
    if (value instanceof List<?> items) {
      return items.stream()
          .map(item -> plain(type.items().isEmpty() ? type : type.item(), item))
          .toList();
    }
    if (value instanceof Formula formula
        && Parameters.NONE.read(formula, "") instanceof Constant constant) {
      return constant.value();
    }
    for (Map.Entry<String, ?> choice : type.choices().entrySet()) {
      if (choice.getValue().equals(value)) {
        return choice.getKey();
      }
    }
    return value;
  }

  private static Map<String, Object> variants(ValueType<?> type) {
    Key<?> selector = type.keys().get(0);
    Map<String, Object> anyVariant = properties(type.keys());
    List<Object> rules = new ArrayList<>();
    for (String word : selector.type().choices().keySet()) {
      ValueType<?> table = type.items().get(rules.size());
      rules.add(when(selector, word, of(table)));
      announce(table.keys(), anyVariant);
    }
    return object("type", "object", "properties", anyVariant, "allOf", rules);
  }

  /**
   * Lists keys outside their condition too, for editors that look no further when they complete.
   */
  private static void announce(List<Key<?>> keys, Map<String, Object> outside) {
    keys.forEach(key -> outside.putIfAbsent(key.name(), object("description", key.meaning())));
  }

  /** The rule for a table in which a key has this word, or has it by default. */
  private static Map<String, Object> when(Key<?> selector, String word, Map<String, Object> table) {
    Map<String, Object> test = object("properties", object(selector.name(), object("const", word)));
    if (!word.equals(of(selector).get("default"))) {
      test.put("required", List.of(selector.name()));
    }
    return object("if", test, "then", table);
  }

  private static Map<String, Object> properties(List<Key<?>> keys) {
    Map<String, Object> properties = new LinkedHashMap<>();
    keys.forEach(key -> properties.put(key.name(), of(key)));
    return properties;
  }

  /** A table of these keys and no others, unless one of them stands for any name. */
  private static Map<String, Object> closedTable(Map<String, Object> properties) {
    Object others = Objects.requireNonNullElse(properties.remove(Key.ANY_NAME), false);
    return object("type", "object", "properties", properties, "additionalProperties", others);
  }

  private static void extend(Map<String, Object> properties, String key, Map<String, Object> more) {
    Map<Object, Object> both =
        new LinkedHashMap<>((Map<?, ?>) properties.getOrDefault(key, object()));
    both.putAll(more);
    properties.put(key, both);
  }

  /** From names and values in turn. */
  private static Map<String, Object> object(Object... entries) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int k = 0; k < entries.length; k += 2) {
      object.put((String) entries[k], entries[k + 1]);
    }
    return object;
  }
}
