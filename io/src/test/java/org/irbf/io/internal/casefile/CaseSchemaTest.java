package org.irbf.io.internal.casefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.irbf.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

class CaseSchemaTest {
  private static final Map<String, Object> SCHEMA = CaseSchema.tree();

  @Test
  void everyExampleIsValid() {
    assertThat(Examples.names())
        .isNotEmpty()
        .allMatch(name -> fits(Toml.parse(Examples.text(name)), SCHEMA));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "load = 1",
        "force = 1",
        "method.scheme = 'spline'",
        "method.grid = [1.5, 2]",
        "boundary.top.temperature = 1",
        "domain.radius = 1",
        "analysis.end = 1",
        "domain.holes = [{shape = 'circle', radii = [1, 2]}]",
        "parameters.a = 'b'"
      })
  void whatTheReadersRefuseIsInvalid(String line) {
    String text = "model = 'navier-stokes'\n" + line;
    assertThatThrownBy(() -> Case.parse("case", text, List.of()))
        .isInstanceOf(InvalidInputException.class);
    assertThat(fits(Toml.parse(text), SCHEMA)).isFalse();
  }

  /** JSON Schema's rules for the keywords that ours has; any other fails the test. */
  private static boolean fits(Object value, Object schema) {
    if (!(schema instanceof Map<?, ?> rules)) {
      return (Boolean) schema;
    }
    Map<String, Object> table = value instanceof TomlTable toml ? toml.toMap() : Map.of();
    List<Object> items = value instanceof TomlArray array ? array.toList() : List.of();
    Map<?, ?> known =
        rules.get("properties") instanceof Map<?, ?> properties ? properties : Map.of();
    return rules.keySet().stream()
        .allMatch(
            keyword -> {
              Object rule = rules.get(keyword);
              List<?> list = rule instanceof List<?> several ? several : List.of(rule);
              return switch ((String) keyword) {
                case "$schema", "title", "description", "then" -> true;
                case "type" ->
                    list.contains(typeOf(value))
                        || (value instanceof Long && list.contains("number"));
                case "enum", "const" -> list.contains(value);
                case "required" -> table.keySet().containsAll(list);
                case "properties" ->
                    table.keySet().stream()
                        .filter(known::containsKey)
                        .allMatch(key -> fits(table.get(key), known.get(key)));
                case "additionalProperties" ->
                    table.keySet().stream()
                        .allMatch(key -> known.containsKey(key) || fits(table.get(key), rule));
                case "items" -> items.stream().allMatch(item -> fits(item, rule));
                case "minItems" -> !(value instanceof TomlArray) || items.size() >= (Integer) rule;
                case "maxItems" -> items.size() <= (Integer) rule;
                case "allOf" -> list.stream().allMatch(part -> fits(value, part));
                case "anyOf" -> list.stream().anyMatch(part -> fits(value, part));
                case "if" -> !fits(value, rule) || fits(value, rules.get("then"));
                default -> throw new AssertionError(keyword);
              };
            });
  }

  private static String typeOf(Object value) {
    return Map.of(
            TomlTable.class,
            "object",
            TomlArray.class,
            "array",
            String.class,
            "string",
            Boolean.class,
            "boolean",
            Long.class,
            "integer",
            Double.class,
            "number")
        .entrySet()
        .stream()
        .filter(type -> type.getKey().isInstance(value))
        .findFirst()
        .orElseThrow()
        .getValue();
  }
}
