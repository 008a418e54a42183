package org.irbf.io.internal.casefile;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.geometry.Curve;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Ellipse;
import org.irbf.geometry.Interval;
import org.irbf.geometry.Point;
import org.irbf.geometry.Polygon;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.geometry.Shape;
import org.irbf.internal.expression.Parser;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.Walls;
import org.irbf.internal.outline.Outline;

/** Reads {@code [domain]} and the wall names of {@code [boundary]}. */
final class DomainReader {
  static final List<String> PART_KEYS = List.of("name", "from", "to");
  static final List<String> SHAPES = List.of("rectangle", "circle", "ellipse", "polygon", "curve");

  private final Setting table;
  private final Parameters parameters;

  private DomainReader(Setting table, Parameters parameters) {
    this.table = table;
    this.parameters = parameters;
  }

  /** An interval or a region. */
  static Domain domain(Setting root, Parameters parameters) {
    Setting table = root.table("domain");
    DomainReader reader = new DomainReader(table, parameters);
    String kind = reader.kind(Stream.concat(Stream.of("interval"), SHAPES.stream()).toList());
    if (kind.equals("interval")) {
      table.allow(keys(kind, false));
      double[] x = reader.side("x");
      return reader.build("", () -> new Interval(x[0], x[1]));
    }
    Region region = reader.shape(kind, Outline.OUTER, false);
    for (Setting part : table.listOrNone("parts")) {
      String name = part.allow(PART_KEYS).require("name").text();
      Point from = point(part.require("from"), parameters);
      Point to = point(part.require("to"), parameters);
      Region before = region;
      region = part.use(() -> before.withPart(name, from, to));
    }
    for (Setting hole : table.listOrNone("holes")) {
      String name = hole.require("name").text();
      DomainReader inner = new DomainReader(hole, parameters);
      hole.require("shape");
      Shape shape = inner.shape(inner.kind(SHAPES), name, true);
      Region before = region;
      region = hole.require("name").use(() -> before.withHole(name, shape));
    }
    return region;
  }

  /** For a model of the plane. */
  static Region region(Setting root, Parameters parameters) {
    if (domain(root, parameters) instanceof Region region) {
      return region;
    }
    throw root.nearest("domain.shape").error("this model needs a region, not an interval");
  }

  /** For a model of rectangles alone. */
  static Rectangle rectangle(Setting root, Parameters parameters) {
    if (domain(root, parameters) instanceof Rectangle box) {
      return box;
    }
    throw root.nearest("domain.shape").error("this model needs a rectangle, without holes");
  }

  /** Each wall's table, once its name and keys are known to be right. */
  static Map<String, Setting> walls(Setting root, Domain domain, List<String> keys) {
    Map<String, Setting> walls = root.table("boundary").respell(Walls.names(domain)).entries();
    walls.forEach((name, wall) -> wall.use(() -> Walls.requireKnown(domain, name)));
    walls.values().forEach(wall -> wall.allow(keys));
    return walls;
  }

  /** The keys of a shape's table, as the domain or as a hole in it. */
  static List<String> keys(String kind, boolean hole) {
    if (kind.equals("interval")) {
      return List.of("shape", "x");
    }
    List<String> own =
        switch (kind) {
          case "circle" -> List.of("centre", "radius");
          case "ellipse" -> List.of("centre", "radii");
          case "polygon" ->
              hole ? List.of("points", "file", "arcs") : List.of("points", "file", "walls", "arcs");
          case "curve" -> List.of("x", "y", "points", "file");
          default -> List.of("x", "y");
        };
    return Stream.of(List.of("shape"), hole ? List.of("name") : List.of("holes", "parts"), own)
        .flatMap(List::stream)
        .toList();
  }

  private String kind(List<String> kinds) {
    return table
        .get("shape")
        .map(shape -> shape.choice("shape", kinds, name -> name))
        .orElse("rectangle");
  }

  private Shape shape(String kind, String wall, boolean hole) {
    table.allow(keys(kind, hole));
    if (kind.equals("curve")
        && hasPoints()
        && (table.get("x").isPresent() || table.get("y").isPresent())) {
      throw table.error("a curve takes x and y, or else points or a file");
    }
    return build(
        "wall '" + wall + "': ",
        switch (kind) {
          case "circle" -> circle();
          case "ellipse" -> ellipse();
          case "polygon" -> polygon();
          case "curve" -> curve();
          default -> box();
        });
  }

  /** Builds from values that have been read, and blames the one that is refused. */
  private <T> T build(String subject, Supplier<T> builder) {
    try {
      return builder.get();
    } catch (InvalidInputException e) {
      throw table
          .get("file")
          .orElse(table.nearest(e.key().replaceFirst("^domain\\.?", "")))
          .error(subject + e.getMessage());
    }
  }

  private Supplier<Shape> box() {
    double[] x = side("x");
    double[] y = side("y");
    return () -> new Rectangle(x[0], x[1], y[0], y[1]);
  }

  private Supplier<Shape> circle() {
    Point centre = centre();
    double radius = table.require("radius").constant(parameters);
    return () -> Ellipse.circle(centre, radius);
  }

  private Supplier<Shape> ellipse() {
    Point centre = centre();
    double[] radii = table.require("radii").constants(2, "[along x, along y]", parameters);
    return () -> Ellipse.of(centre, radii[0], radii[1]);
  }

  private Supplier<Shape> polygon() {
    List<Point> points = points();
    Optional<List<String>> walls =
        table.get("walls").map(names -> names.list().stream().map(Setting::text).toList());
    Optional<List<Double>> arcs =
        table
            .get("arcs")
            .map(all -> all.list().stream().map(arc -> arc.constant(parameters)).toList());
    boolean closed = points.size() > 1 && points.get(0).equals(points.get(points.size() - 1));
    int sides = points.size() - (closed ? 1 : 0);
    return () ->
        Polygon.of(
            points,
            walls.orElse(Collections.nCopies(sides, Outline.OUTER)),
            arcs.orElse(Collections.nCopies(sides, 0.0)));
  }

  private boolean hasPoints() {
    return table.get("points").isPresent() || table.get("file").isPresent();
  }

  /** Those of the table or of its file; a file may list a point twice running. */
  private List<Point> points() {
    Optional<Setting> file = table.get("file");
    if (file.isEmpty()) {
      return table.require("points").list().stream()
          .map(point -> point(point, parameters))
          .toList();
    }
    if (table.get("points").isPresent()) {
      throw file.get().error("give the points or a file, not both");
    }
    List<Point> rows = file.get().use(() -> NumberTable.points(file.get().path()));
    return IntStream.range(0, rows.size())
        .filter(k -> k == 0 || !rows.get(k).equals(rows.get(k - 1)))
        .mapToObj(rows::get)
        .toList();
  }

  private Supplier<Shape> curve() {
    if (hasPoints()) {
      List<Point> points = points();
      return () -> Curve.through(points);
    }
    DoubleUnaryOperator x = coordinate(table.require("x"));
    DoubleUnaryOperator y = coordinate(table.require("y"));
    return () -> Curve.of(x, y);
  }

  /** An expression in s and the parameters. */
  private DoubleUnaryOperator coordinate(Setting value) {
    Formula formula = value.formula();
    Parser.Scope scope =
        name -> {
          if (new Symbol(name).isCoordinate()) {
            throw new InvalidInputException("", "a curve is written in s, which runs from 0 to 1");
          }
          return name.equals("s") ? Symbol.X : parameters.read(Formula.parse(name), "");
        };
    PointFunction function = new PointFunction(value.use(() -> formula.in(scope)));
    return s -> function.at(s, 0);
  }

  private Point centre() {
    return table.get("centre").map(value -> point(value, parameters)).orElse(new Point(0, 0));
  }

  /** A point, written [x, y]. */
  static Point point(Setting value, Parameters parameters) {
    List<Setting> both = value.list(2, "[x, y]");
    return new Point(both.get(0).constant(parameters), both.get(1).constant(parameters));
  }

  private double[] side(String name) {
    return table
        .get(name)
        .map(side -> side.constants(2, "[from, to]", parameters))
        .orElse(new double[] {0, 1});
  }
}
