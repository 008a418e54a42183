package org.irbf.equation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.geometry.Box;
import org.irbf.geometry.Domain;
import org.irbf.geometry.Interval;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.device.Operation;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.line.Lattice;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.sampling.Bounds;
import org.irbf.internal.text.Spelling;

/**
 * Typed equations and conditions, read and checked. Each is an expression that must vanish.
 *
 * <p>A system takes as many conditions as its order, which is Jacobi's bound: the largest sum of
 * orders over all ways to pair the fields with the equations.
 */
final class TypedSystem {
  private static final String PERIODIC = "periodic";

  private final Statement statement;
  private final List<Expression> equations = new ArrayList<>();
  private final Map<String, List<Expression>> conditions = new LinkedHashMap<>();
  private final Map<String, Expression> initial = new HashMap<>();
  private final boolean[] periodic = new boolean[3];
  private final Continuity continuity;
  private final Features features;
  private final SingularWalls singularWalls;

  TypedSystem(Statement statement, Parameters parameters) {
    this.statement = statement;
    // Reading any formula refuses a parameter that a coordinate hides.
    parameters.read(Formula.of(0), "", dimension());
    requireNames(parameters);
    Notation inside = new Notation(statement, parameters, List.of());
    for (String text : statement.equations()) {
      equations.add(inside.equation(text, "equations." + equations.size()));
    }
    statement
        .initial()
        .forEach((field, value) -> initial.put(field, inside.value(value, "initial." + field)));
    for (String wall : domain().walls()) {
      readWall(wall, parameters);
    }
    int[] pairs = pairs(Derivative::order);
    for (int k = 0; k < pairs.length; k++) {
      if (Terms.order(equations.get(pairs[k]), fields().get(k), Derivative::order) < 0) {
        throw new InvalidInputException(
            "equations",
            "the system is singular: no equation is left to determine '" + fields().get(k) + "'");
      }
    }
    if (hasSides()) {
      if (domain() instanceof Box) {
        BoxLimits.requireSecondOrder(this);
      }
      Side.of(dimension()).stream().filter(side -> side.outward() < 0).forEach(this::requireCounts);
      if (domain() instanceof Rectangle) {
        refuseFreeCorners();
      }
    } else {
      requireHalfOnEachWall();
    }
    singularWalls = SingularWalls.of(this);
    continuity = new Continuity(this, statement, parameters);
    features =
        parameters.features(
            domain(), data(parameters), axis -> domain() instanceof Box && periodic[axis]);
  }

  private List<Datum> data(Parameters parameters) {
    List<Datum> data = new ArrayList<>(continuity.data());
    for (int k = 0; k < equations.size(); k++) {
      data.add(Datum.inside("equations." + k, equations.get(k)));
      for (Expression reciprocal :
          Continuity.roughReciprocals(equations.get(k), domain(), parameters)) {
        data.add(Datum.inside("equations." + k, reciprocal));
      }
    }
    conditions.forEach(
        (wall, own) -> own.forEach(one -> data.add(Datum.onWall(key(wall), one, wall))));
    new TreeMap<>(initial)
        .forEach((field, value) -> data.add(Datum.initial("initial." + field, value)));
    return data;
  }

  Continuity continuity() {
    return continuity;
  }

  Features features() {
    return features;
  }

  private TypedSystem(TypedSystem original) {
    statement = original.statement;
    System.arraycopy(original.periodic, 0, periodic, 0, periodic.length);
    Bounds box = Bounds.of(domain() instanceof Box ? domain() : domain().bounds());
    List<Expression> phases = new ArrayList<>();
    for (int k = 0; k < box.dimension(); k++) {
      Expression unit = Symbol.COORDINATES.get(k).minus(box.low().along(k)).times(1 / box.side(k));
      phases.add(periodic[k] ? unit.times(2 * Math.PI).minus(1).apply(Operation.SIN) : unit);
    }
    for (Expression equation : original.equations) {
      Expression source =
          phases
              .get(0)
              .times(1.3 + equations.size() / 7.0)
              .minus(phases.get(1).times(0.7))
              .plus(phases.size() > 2 ? phases.get(2).times(0.4) : Expression.of(0))
              .apply(Operation.EXP);
      equations.add(Terms.homogeneous(equation).minus(source));
    }
    original.conditions.forEach(
        (wall, own) -> conditions.put(wall, own.stream().map(Terms::homogeneous).toList()));
    singularWalls = original.singularWalls.homogeneous();
    continuity = original.continuity;
    features = Features.NONE;
  }

  /** The linear system with all its data replaced by one generic source, which has no symmetry. */
  TypedSystem probed() {
    return new TypedSystem(this);
  }

  private void requireNames(Parameters parameters) {
    if (fields().isEmpty() || fields().size() != statement.equations().size()) {
      throw new InvalidInputException(
          "equations",
          "there must be one equation for each field, but there are "
              + statement.equations().size()
              + " for "
              + fields().size());
    }
    for (String name : statement.initial().keySet()) {
      Spelling.requireKnown("initial." + name, "field", name, fields());
    }
    for (String name : statement.definitions().keySet()) {
      if (fields().contains(name) || isParameter(name, parameters)) {
        throw new InvalidInputException(
            "definitions." + name, "'" + name + "' names a field or a parameter already");
      }
    }
    for (String name : fields()) {
      if (isParameter(name, parameters)) {
        throw new InvalidInputException(
            "fields", "'" + name + "' names both a field and a parameter");
      }
    }
  }

  private static boolean isParameter(String name, Parameters parameters) {
    try {
      parameters.read(Formula.parse(name), "");
      return true;
    } catch (InvalidInputException unknown) {
      return false;
    }
  }

  private void readWall(String wall, Parameters parameters) {
    List<String> texts = texts(wall);
    List<Expression> normal = List.of(Points.NORMAL_X, Points.NORMAL_Y);
    if (hasSides()) {
      Side side = Side.named(wall);
      normal =
          IntStream.range(0, 3)
              .mapToObj(axis -> Expression.of(axis == side.axis() ? side.outward() : 0))
              .toList();
    }
    if (texts.contains(PERIODIC)) {
      if (!hasSides()
          || texts.size() > 1
          || !texts(Side.named(wall).opposite().wall()).equals(texts)) {
        throw new InvalidInputException(
            key(wall),
            "\"periodic\" must be the only condition on two opposite walls of an interval, a"
                + " rectangle or a box");
      }
      periodic[Side.named(wall).axis()] = true;
      return;
    }
    Notation notation = new Notation(statement, parameters, normal);
    List<Expression> read = new ArrayList<>();
    for (String text : texts) {
      read.add(notation.equation(text, key(wall) + "." + read.size()));
    }
    conditions.put(wall, read);
  }

  private List<String> texts(String wall) {
    return statement.walls().of(wall).orElse(List.of()).stream().map(String::strip).toList();
  }

  /** The setting that holds a wall's conditions. */
  String key(String wall) {
    return "boundary." + statement.walls().source(wall) + ".conditions";
  }

  private void requireCounts(Side first) {
    Side second = first.opposite();
    if (!conditions.containsKey(first.wall())) {
      return;
    }
    int[] orders = orders(Terms.along(first.axis()));
    int order = Arrays.stream(orders).sum();
    int one = conditions(first.wall()).size();
    int other = conditions(second.wall()).size();
    String found =
        ", but '" + first.wall() + "' has " + one + " and '" + second.wall() + "' has " + other;
    String start =
        "the equations are of order " + order + " in " + "xyz".charAt(first.axis()) + ", so ";
    if (one + other != order) {
      String blamed = (one + other > order) == (one > other) ? first.wall() : second.wall();
      throw new InvalidInputException(
          key(blamed), start + "the two walls together need " + conditionCount(order) + found);
    }
    int most = Arrays.stream(orders).map(own -> (own + 1) / 2).sum();
    if (dimension() > 1 && Math.max(one, other) > most) {
      throw new InvalidInputException(
          key((one > other ? first : second).wall()),
          start
              + (dimension() == 2 ? "in the plane" : "in a box")
              + " each wall takes at most "
              + conditionCount(most)
              + found);
    }
  }

  /**
   * Two free edges leave the twist u_xy at their corner open, and no condition can be typed there.
   */
  private void refuseFreeCorners() {
    for (Side upright : List.of(Side.LEFT, Side.RIGHT)) {
      for (Side level : List.of(Side.BOTTOM, Side.TOP)) {
        for (String field : fields()) {
          if (isFree(upright, field) && isFree(level, field)) {
            throw new InvalidInputException(
                key(level.wall()),
                "'"
                    + upright.wall()
                    + "' and '"
                    + level.wall()
                    + "' give neither the value nor the slope of '"
                    + field
                    + "'. A corner between two such free edges needs a condition of its own, which"
                    + " typed equations cannot state");
          }
        }
      }
    }
  }

  private boolean isFree(Side side, String field) {
    int[] orders =
        conditions(side.wall()).stream()
            .mapToInt(one -> Terms.order(one, field, Derivative::order))
            .filter(order -> order >= 0)
            .toArray();
    return highest(field) == 4 && orders.length == 2 && Math.min(orders[0], orders[1]) >= 2;
  }

  private void requireHalfOnEachWall() {
    int order =
        Math.max(
            Arrays.stream(orders(Derivative::x)).sum(), Arrays.stream(orders(Derivative::y)).sum());
    conditions.forEach(
        (wall, given) -> {
          if (Math.abs(2 * given.size() - order) > 1) {
            throw new InvalidInputException(
                key(wall),
                "the equations are of order "
                    + order
                    + ", so each wall needs "
                    + conditionCount((order + 1) / 2)
                    + ", but '"
                    + wall
                    + "' has "
                    + given.size());
          }
        });
  }

  private static String conditionCount(int count) {
    return count + (count == 1 ? " condition" : " conditions");
  }

  /** For each field its equation, in the pairing that gives Jacobi's bound. */
  int[] pairs(ToIntFunction<Derivative> measure) {
    return Matching.best(
        fields().size(),
        (field, equation) -> {
          int order = Terms.order(equations.get(equation), fields().get(field), measure);
          return order < 0 ? Matching.FORBIDDEN : order;
        });
  }

  /** Each field's order in its equation of that pairing. */
  int[] orders(ToIntFunction<Derivative> measure) {
    int[] pairs = pairs(measure);
    return IntStream.range(0, pairs.length)
        .map(k -> Terms.order(equations.get(pairs[k]), fields().get(k), measure))
        .toArray();
  }

  /** The most times that a field is differentiated along one direction, anywhere. */
  int highest(String field) {
    return all().mapToInt(one -> Terms.order(one, field, Terms::mostAlongOneAxis)).max().orElse(0);
  }

  /** The same, or more if an equation's limit on a wall takes a higher derivative. */
  int highestRead(String field) {
    return Math.max(highest(field), singularWalls.highest(field));
  }

  /** The equations and all conditions. */
  Stream<Expression> all() {
    return Stream.concat(equations.stream(), conditions.values().stream().flatMap(List::stream));
  }

  /** Whether its walls are those of {@link Side}. */
  boolean hasSides() {
    return !(domain() instanceof Region) || domain() instanceof Rectangle;
  }

  int dimension() {
    return statement.dimension();
  }

  Domain domain() {
    return statement.domain();
  }

  List<String> fields() {
    return statement.fields();
  }

  List<Expression> equations() {
    return equations;
  }

  SingularWalls singularWalls() {
    return singularWalls;
  }

  /** The walls that are not periodic. */
  Set<String> walls() {
    return conditions.keySet();
  }

  List<Expression> conditions(String wall) {
    return conditions.getOrDefault(wall, List.of());
  }

  Map<String, Expression> initial() {
    return initial;
  }

  /** Whether it is periodic along an axis. */
  boolean isPeriodic(int direction) {
    return periodic[direction];
  }

  /** Points to judge the coefficients at, which are clear of the walls. */
  Points inside() {
    if (domain() instanceof Box) {
      return Points.of(Bounds.of(domain()).cellCentres(16));
    }
    if (domain() instanceof Region region && !hasSides()) {
      return Points.within(region);
    }
    Lattice lattice = Lattice.inside(domain().bounds(), domain() instanceof Interval ? 200 : 16);
    return domain() instanceof Interval
        ? new Points(lattice.x(), new double[lattice.x().length])
        : new Points(lattice.allX(), lattice.allY());
  }

  /** Points of a wall. */
  Points along(String wall) {
    if (domain() instanceof Box) {
      Side side = Side.named(wall);
      return Points.of(Bounds.of(domain()).face(side.axis(), side.outward()).cellCentres(32));
    }
    if (domain() instanceof Region region) {
      return Points.along(region.outline(), wall);
    }
    return new Points(new double[] {Side.named(wall).position(domain().bounds())}, new double[1]);
  }
}
