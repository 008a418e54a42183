package org.irbf.io.internal.casefile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.irbf.laminate.EdgeSupport;
import org.irbf.method.Analysis;
import org.irbf.method.LinearSolver;
import org.irbf.method.Scheme;
import org.irbf.method.Stepping;
import org.irbf.solid.Plane;
import org.irbf.viscoelastic.Formulation;

/**
 * The JSON schema (draft 7) of a case file. The readers say which keys a table takes, so it follows
 * them by itself; {@code glossary.toml} adds each key's type and description.
 */
public final class CaseSchema {
  private static final Map<String, Object> FORMULA = object("type", List.of("number", "string"));
  private static final Map<String, Object> PAIR =
      object("type", "array", "items", FORMULA, "minItems", 2, "maxItems", 2);

  private final Setting glossary;
  private final Set<String> used = new TreeSet<>();
  private final Set<String> unexplained = new TreeSet<>();

  /** Reads the glossary. */
  public CaseSchema() {
    try (InputStream in =
        Objects.requireNonNull(CaseSchema.class.getResourceAsStream("glossary.toml"))) {
      glossary =
          TomlText.parse(
              "glossary.toml",
              new String(in.readAllBytes(), StandardCharsets.UTF_8),
              UnaryOperator.identity());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The schema, as maps, lists and plain values. */
  public Map<String, Object> tree() {
    Map<String, Object> common = properties("case", "", Case.COMMON_KEYS);
    extend(common, "model", object("enum", Case.MODELS.stream().map(ModelReader::name).toList()));
    extend(common, "domain", shapes(false));
    extend(common, "method", table(properties("method", "", MethodReader.KEYS)));
    extend(common, "output", table(properties("output", "", Case.OUTPUT_KEYS)));
    Map<String, Map<String, Object>> kinds = new LinkedHashMap<>();
    for (Analysis.Kind kind : Analysis.Kind.values()) {
      kinds.put(kind.label(), properties("analysis", "", AnalysisReader.keys(kind)));
    }
    extend(common, "analysis", variants("kind", Analysis.Kind.STEADY.label(), kinds));

    List<Object> models = new ArrayList<>();
    Map<String, Object> anyWall = new LinkedHashMap<>();
    for (ModelReader reader : Case.MODELS) {
      Map<String, Object> own = properties("case", reader.name(), reader.keys());
      Map<String, Object> wall = properties("wall", reader.name(), reader.wallKeys());
      announce(own, common);
      announce(wall, anyWall);
      Case.COMMON_KEYS.forEach(key -> own.put(key, object()));
      own.put("boundary", object("additionalProperties", table(wall)));
      models.add(when("model", reader.name(), false, own));
    }
    extend(common, "boundary", object("additionalProperties", object("properties", anyWall)));
    return object(
        "$schema",
        "http://json-schema.org/draft-07/schema#",
        "title",
        "irbf case file",
        "type",
        "object",
        "required",
        List.of("model"),
        "properties",
        common,
        "allOf",
        models);
  }

  /** The keys that only the readers have, which take any value, or only the glossary. */
  Set<String> gaps() {
    tree();
    Set<String> gaps = new TreeSet<>(unexplained);
    glossary
        .entries()
        .forEach(
            (section, keys) ->
                keys.entries().keySet().stream()
                    .map(key -> section + "." + key)
                    .filter(key -> !used.contains(key))
                    .forEach(gaps::add));
    return gaps;
  }

  private Map<String, Object> shapes(boolean hole) {
    Map<String, Map<String, Object>> shapes = new LinkedHashMap<>();
    for (String shape :
        Stream.concat(DomainReader.SHAPES.stream(), hole ? Stream.empty() : Stream.of("interval"))
            .toList()) {
      Map<String, Object> keys = properties("domain", shape, DomainReader.keys(shape, hole));
      if (keys.containsKey("holes")) {
        extend(keys, "holes", object("items", shapes(true)));
        extend(
            keys,
            "parts",
            object("items", table(properties("domain", "", DomainReader.PART_KEYS))));
      }
      shapes.put(shape, keys);
    }
    return variants("shape", "rectangle", shapes);
  }

  /** A table whose keys depend on the value of one of them. */
  private static Map<String, Object> variants(
      String key, String usual, Map<String, Map<String, Object>> keysByValue) {
    List<Object> rules = new ArrayList<>();
    keysByValue.forEach((value, keys) -> rules.add(when(key, value, value.equals(usual), keys)));
    Map<String, Object> any = new LinkedHashMap<>();
    keysByValue.values().forEach(keys -> announce(keys, any));
    extend(any, key, object("enum", List.copyOf(keysByValue.keySet())));
    return object("properties", any, "allOf", rules);
  }

  /**
   * Lists keys outside their condition too, for editors that look no further when they complete.
   */
  private static void announce(Map<String, Object> keys, Map<String, Object> outside) {
    keys.forEach(
        (key, rules) ->
            outside.putIfAbsent(
                key,
                object(
                    "description",
                    Objects.requireNonNullElse(((Map<?, ?>) rules).get("description"), ""))));
  }

  private static Map<String, Object> when(
      String key, String value, boolean isDefault, Map<String, Object> keys) {
    Map<String, Object> test = object("properties", object(key, object("const", value)));
    if (!isDefault) {
      test.put("required", List.of(key));
    }
    return object("if", test, "then", table(keys));
  }

  private static Map<String, Object> table(Map<String, Object> properties) {
    return object("type", "object", "properties", properties, "additionalProperties", false);
  }

  private Map<String, Object> properties(String section, String owner, List<String> keys) {
    Map<String, Setting> entries = glossary.table(section).entries();
    Map<String, Object> properties = new LinkedHashMap<>();
    for (String key : keys) {
      String name = entries.containsKey(owner + "." + key) ? owner + "." + key : key;
      Setting entry = entries.get(name);
      (entry == null ? unexplained : used).add(section + "." + name);
      properties.put(
          key, entry == null ? object() : object("description", entry.list().get(1).text()));
      if (entry != null) {
        extend(properties, key, type(entry.list().get(0).text(), key));
      }
    }
    return properties;
  }

  private static Map<String, Object> type(String name, String key) {
    return switch (name) {
      case "number", "integer" -> object("type", name);
      case "text" -> object("type", "string");
      case "flag" -> object("type", "boolean");
      case "table" -> object("type", "object");
      case "list" -> object("type", "array");
      case "choice" -> object("enum", choices(key));
      case "formula" -> FORMULA;
      case "pair" -> PAIR;
      case "formula or pair" -> object("anyOf", List.of(FORMULA, PAIR));
      case "counts" ->
          object(
              "type",
              List.of("integer", "array"),
              "items",
              type("integer", key),
              "minItems",
              1,
              "maxItems",
              2);
      case "formulas", "texts", "tables" ->
          object("type", "array", "items", type(name.substring(0, name.length() - 1), key));
      case "rows" -> object("type", "array", "items", type("formulas", key));
      case "numbers by name", "formulas by name" ->
          object(
              "type", "object", "additionalProperties", type(name.replace("s by name", ""), key));
      default ->
          throw new IllegalStateException(
              "the glossary gives " + key + " the unknown type " + name);
    };
  }

  private static List<String> choices(String key) {
    return switch (key) {
      case "scheme" -> Stream.of(Scheme.values()).map(Scheme::label).toList();
      case "solver" -> LinearSolver.choices().stream().map(LinearSolver::label).toList();
      case "stepping" -> Stream.of(Stepping.values()).map(Stepping::label).toList();
      case "support" -> Stream.of(EdgeSupport.values()).map(EdgeSupport::label).toList();
      case "formulation" -> Stream.of(Formulation.values()).map(Formulation::label).toList();
      case "plane" -> Stream.of(Plane.values()).map(Plane::label).toList();
      case "branch" -> AnalysisReader.BRANCHES;
      default -> throw new IllegalStateException("the choices of " + key + " are not listed");
    };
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
