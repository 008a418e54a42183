package org.irbf.equation.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.geometry.Box;
import org.irbf.geometry.Domain;
import org.irbf.internal.expression.Parser;
import org.irbf.internal.model.Walls;
import org.irbf.internal.sampling.Bounds;

/** What a caller has written, before it is read. */
public record Statement(
    Domain domain,
    List<String> fields,
    List<String> equations,
    Map<String, Formula> definitions,
    Walls<List<String>> walls,
    Map<String, Formula> initial) {
  /** The most fields, and so equations. */
  static final int MOST_FIELDS = 12;

  private static final int MOST_DEFINITIONS = 100;
  private static final List<String> RESERVED = List.of("x", "y", "t", "n");

  /** Nothing but a domain. */
  public static Statement empty(Domain domain) {
    return new Statement(domain, List.of(), List.of(), Map.of(), new Walls<>(domain), Map.of());
  }

  /** The number of axes. */
  int dimension() {
    return Bounds.of(domain).dimension();
  }

  private boolean isReserved(String name) {
    return RESERVED.contains(name) || (name.equals("z") && domain instanceof Box);
  }

  private String reservedNames() {
    return domain instanceof Box ? "x, y, z, t, n, pi" : "x, y, t, n, pi";
  }

  /** With these fields. */
  public Statement withFields(List<String> names) {
    if (names.isEmpty() || names.size() > MOST_FIELDS || Set.copyOf(names).size() < names.size()) {
      throw new InvalidInputException(
          "fields", "there must be from 1 to " + MOST_FIELDS + " fields, all different");
    }
    for (String name : names) {
      if (!Parser.isFreeName(name)
          || isReserved(name)
          || Notation.subscripted(dimension()).matcher(name).matches()) {
        throw new InvalidInputException(
            "fields",
            "'"
                + name
                + "' cannot name a field: use letters, digits and '_', and not "
                + reservedNames()
                + ", a"
                + " function's name or one that reads as a derivative");
      }
    }
    return new Statement(domain, names, equations, definitions, walls, initial);
  }

  /** With one more equation. */
  public Statement withEquation(String text) {
    if (equations.size() == MOST_FIELDS) {
      throw new InvalidInputException(
          "equations", "there may be at most " + MOST_FIELDS + " equations");
    }
    return new Statement(
        domain,
        fields,
        Stream.concat(equations.stream(), Stream.of(text)).toList(),
        definitions,
        walls,
        initial);
  }

  /** With one more definition. */
  public Statement withDefinition(String name, Formula meaning) {
    if (!Parser.isFreeName(name) || isReserved(name) || definitions.size() == MOST_DEFINITIONS) {
      throw new InvalidInputException(
          "definitions." + name,
          "there may be at most "
              + MOST_DEFINITIONS
              + " definitions, named with letters, digits and '_', and not "
              + reservedNames()
              + " or a"
              + " function's name");
    }
    return new Statement(
        domain, fields, equations, with(definitions, name, meaning), walls, initial);
  }

  /** With a wall's conditions. */
  public Statement withWall(String name, List<String> conditions) {
    return new Statement(
        domain, fields, equations, definitions, walls.with(name, conditions), initial);
  }

  /** With a field's initial value. */
  public Statement withInitial(String field, Formula value) {
    return new Statement(
        domain, fields, equations, definitions, walls, with(initial, field, value));
  }

  private static Map<String, Formula> with(Map<String, Formula> map, String name, Formula value) {
    Map<String, Formula> more = new TreeMap<>(map);
    more.put(name, value);
    return more;
  }
}
