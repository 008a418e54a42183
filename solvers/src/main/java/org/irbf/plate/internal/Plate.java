package org.irbf.plate.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.geometry.Region;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.device.Operation;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.ControlVolume;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.model.Totals;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.SourceSystem;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Field;

/**
 * A plate's data, read and checked, and what is reported of its solution in every scheme. A point
 * force F bends an endless plate by F r^2 ln(r) / (8 pi). That part is known, and the schemes solve
 * for the rest, which is smooth at the force.
 */
public final class Plate {
  /** The deflection, less the known part. */
  public static final Derivative W = Derivative.of("w");

  /** Its Laplacian. */
  public static final Derivative LAPLACIAN = Derivative.of("laplacian");

  /** The name of the load as a source. */
  public static final String LOAD = "load";

  /** The most clashing corners that get a warning each. */
  private static final int MOST_NAMED = 4;

  private static final Map<String, Derivative> FIELDS =
      Map.of(
          "w", W,
          "w_x", W.dx(),
          "w_y", W.dy(),
          "w_xx", W.dx().dx(),
          "w_xy", W.dx().dy(),
          "w_yy", W.dy().dy(),
          "laplacian", LAPLACIAN);

  private final PlateData data;
  private final Outline outline;
  private final Map<String, Wall> walls = new HashMap<>();
  private final Expression known;
  private final Expression load;
  private final List<CornerClash> clashes;
  private final boolean roughWalls;
  private final Optional<Expression> guess;
  private final LoadBalance balance;
  private final Features features;
  private final double length;
  private final double deflection;

  /**
   * A wall's data, in x, y and the normal.
   *
   * @param key the table that they were given in
   */
  record Wall(Expression value, Expression second, boolean hasSlope, String key) {
    /** Itself, or if it changes during the run, its state at several times. */
    List<Wall> throughout(Parameters parameters) {
      List<Expression> values = parameters.throughout(value);
      List<Expression> seconds = parameters.throughout(second);
      return IntStream.range(0, Math.max(values.size(), seconds.size()))
          .mapToObj(
              k ->
                  new Wall(
                      values.get(k % values.size()),
                      seconds.get(k % seconds.size()),
                      hasSlope,
                      key))
          .toList();
    }

    /** The size of the deflection that it brings about, on a plate of about this length. */
    double deflection(Points along, double length) {
      double reach = hasSlope ? length : length * length;
      return Math.max(
          along.largest(value, valueKey()), 0.1 * reach * along.largest(second, secondKey()));
    }

    String valueKey() {
      return key + ".value";
    }

    String secondKey() {
      return key + (hasSlope ? ".slope" : ".laplacian");
    }
  }

  /** Reads and checks the formulas. */
  public Plate(PlateData data, Parameters parameters) {
    this.data = data;
    outline = data.region().outline();
    length = Math.min(data.region().bounds().width(), data.region().bounds().height());
    known = pointForces(1e-100 * length * length);
    Expression given = parameters.read(data.load(), "load", FIELDS);
    if (!data.forces().isEmpty()
        && given.variables().stream().anyMatch(v -> v instanceof Derivative d && isSecond(d))) {
      throw new InvalidInputException(
          "load", "beside point forces the load cannot depend on second derivatives of w");
    }
    load =
        given.substitute(
            variable ->
                variable instanceof Derivative field
                    ? Equations.FRACTION.times(whole(field))
                    : variable);
    guess = data.guess().map(formula -> parameters.read(formula, "initial.w"));

    Points inside = Points.within(data.region());
    Expression atRest = given.substitute(v -> v instanceof Derivative ? Expression.of(0) : v);
    Expression feedback =
        given.variables().stream().anyMatch(Derivative.class::isInstance)
            ? given.substitute(v -> v instanceof Derivative field ? whole(field) : v).minus(atRest)
            : Expression.of(0);
    inside.largest(atRest, "load");
    double size = 0;
    for (Expression sample : parameters.throughout(atRest)) {
      size = Math.max(size, 1e-3 * Totals.meanMagnitude(outline, sample) * Math.pow(length, 4));
    }
    List<Datum> all = new ArrayList<>(List.of(Datum.inside("load", given)));
    guess.ifPresent(first -> all.add(Datum.initial("initial.w", first)));
    size = Math.max(size, guess.map(first -> inside.largest(first, "initial.w")).orElse(0.0));
    for (PlateData.Force force : data.forces()) {
      size = Math.max(size, 1e-3 * Math.abs(force.size()) * length * length);
    }
    double imposed = 0;
    for (String name : data.region().walls()) {
      Wall wall = readWall(name, parameters);
      walls.put(name, wall);
      all.addAll(
          List.of(
              Datum.onWall(wall.valueKey(), wall.value(), name),
              Datum.onWall(wall.secondKey(), wall.second(), name)));
      for (Wall state : wall.throughout(parameters)) {
        imposed = Math.max(imposed, state.deflection(Points.along(outline, name), length));
      }
    }
    size = Math.max(size, imposed);
    deflection = size > 0 ? size : 1;
    features = parameters.features(data.region(), all);
    clashes = CornerClash.find(outline, this::wall, parameters, length, imposed);
    roughWalls =
        data.region().walls().stream()
            .anyMatch(
                name ->
                    ControlVolume.isRoughOn(
                            outline, name, parameters.throughout(wall(name).value()))
                        || ControlVolume.isRoughOn(
                            outline, name, parameters.throughout(wall(name).second())));
    balance = new LoadBalance(data, atRest, feedback, 10 * imposed / (length * length));
  }

  private Wall readWall(String name, Parameters parameters) {
    PlateData.Wall given =
        data.walls().of(name).orElse(new PlateData.Wall(Formula.of(0), Formula.of(0), true));
    Map<String, Derivative> normal = Map.of("n_x", Points.NORMAL_X, "n_y", Points.NORMAL_Y);
    Wall keys = new Wall(W, W, given.hasSlope(), "boundary." + data.walls().source(name));
    return new Wall(
        parameters.read(given.value(), keys.valueKey(), normal),
        parameters.read(given.second(), keys.secondKey(), normal),
        given.hasSlope(),
        keys.key());
  }

  /** Their deflection; a floor under r^2 gives it and its slope their limits at the forces. */
  private Expression pointForces(double floor) {
    Expression sum = Expression.of(0);
    for (PlateData.Force force : data.forces()) {
      Expression square =
          Symbol.X.minus(force.point().x())
              .squared()
              .plus(Symbol.Y.minus(force.point().y()).squared())
              .plus(Expression.of(floor));
      Expression log = square.times(1 / (length * length)).apply(Operation.LOG);
      sum = sum.plus(square.times(log).times(force.size() / (16 * Math.PI)));
    }
    return sum;
  }

  private static boolean isSecond(Derivative field) {
    return field.equals(LAPLACIAN) || field.order() == 2;
  }

  /** One of the fields, with its known part. */
  private Expression whole(Derivative field) {
    Expression part = isSecond(field) ? pointForces(0) : known;
    return field.plus(field.equals(LAPLACIAN) ? part.laplacian() : derivative(part, field));
  }

  /** An expression, differentiated as often as a field is. */
  static Expression derivative(Expression expression, Derivative like) {
    Expression result = expression;
    for (int k = 0; k < like.order(); k++) {
      result = k < like.x() ? result.dx() : result.dy();
    }
    return result;
  }

  /** The features of its data. */
  Features features() {
    return features;
  }

  /** The region. */
  public Region region() {
    return data.region();
  }

  Wall wall(String name) {
    return Objects.requireNonNull(walls.get(name));
  }

  /** The data of the unknown part on a wall. */
  Wall rest(String name) {
    Wall wall = wall(name);
    return new Wall(
        wall.value().minus(known),
        wall.second().minus(wall.hasSlope() ? Points.alongNormal(known) : known.laplacian()),
        wall.hasSlope(),
        wall.key());
  }

  /** The same on a rectangle's side, in x and y alone. */
  Wall wall(Side side) {
    Wall wall = rest(side.wall());
    Expression normalX = Expression.of(side.isVertical() ? side.outward() : 0);
    Expression normalY = Expression.of(side.isVertical() ? 0 : side.outward());
    return new Wall(
        Points.withNormal(wall.value(), normalX, normalY),
        Points.withNormal(wall.second(), normalX, normalY),
        wall.hasSlope(),
        wall.key());
  }

  /** Whether every wall has a slope, or else whether every wall has a Laplacian. */
  boolean allWalls(boolean haveSlope) {
    return walls.values().stream().allMatch(wall -> wall.hasSlope() == haveSlope);
  }

  /** The deflection by the point forces. */
  Expression known() {
    return known;
  }

  /** The load, in which the continuation's fraction weakens w. */
  Expression load() {
    return load;
  }

  /** The load, for a scheme that solves the linear problem outright. */
  public SourceSystem.Source source() {
    boolean linear = load.variables().stream().noneMatch(Derivative.class::isInstance);
    return new SourceSystem.Source(
        LOAD,
        linear ? load : load.minus(W.dt()),
        guess.filter(first -> !linear).map(first -> first.laplacian().laplacian()),
        100 * deflection / Math.pow(length, 4));
  }

  Optional<Expression> guess() {
    return guess;
  }

  /** Deflections below this count as none. */
  double smallestDeflection() {
    return 1e-3 * deflection;
  }

  /** The time that the slowest bending takes to decay, roughly. */
  double timeScale() {
    return 1e-3 * Math.pow(length, 4);
  }

  String describe(double fraction) {
    return fraction == 1
        ? "the full load"
        : Numbers.rounded(100 * fraction, 3) + " % of the load's dependence on w";
  }

  /**
   * Whether the moments are unbounded at a joint of two walls: past 180 degrees between two slopes,
   * about 129 between a slope and a Laplacian, and 90 between two Laplacians.
   */
  private boolean isSingular(Joint corner) {
    boolean before = wall(corner.before().wall()).hasSlope();
    if (before != wall(corner.after().wall()).hasSlope()) {
      return corner.angle() > Math.toRadians(128.7);
    }
    return corner.isSharp() && corner.angle() > (before ? Math.PI : Math.PI / 2) + 1e-6;
  }

  /**
   * Reports the deflection and the moments.
   *
   * @param spelling puts the scheme's own fields into an expression in w and its derivatives
   */
  void observe(PostProcessor post, UnaryOperator<Expression> spelling) {
    Field w = post.field("w", spelling.apply(whole(W)), false, smallestDeflection());
    post.track(w);
    post.hold(w);
    post.extrema(w, Measurement.Role.MAIN);
    Expression alongX = whole(W.dx().dx());
    Expression alongY = whole(W.dy().dy());
    Map<String, Expression> moments = new LinkedHashMap<>();
    moments.put("laplacian", whole(LAPLACIAN));
    moments.put("moment_x", alongX.plus(alongY.times(data.poisson())).negated());
    moments.put("moment_y", alongY.plus(alongX.times(data.poisson())).negated());
    moments.put("moment_xy", whole(W.dx().dy()).times(data.poisson() - 1));
    boolean singular =
        !data.forces().isEmpty()
            || !clashes.isEmpty()
            || outline.joints().stream().anyMatch(this::isSingular);
    double smallest = smallestDeflection() / (length * length);
    moments.forEach(
        (name, moment) ->
            post.extrema(
                post.field(name, spelling.apply(moment), singular, smallest),
                Measurement.Role.OTHER));
  }

  /** Whether the shear force on the walls adds up to a finite reaction. */
  boolean hasReaction() {
    return clashes.isEmpty() && !roughWalls;
  }

  /** The volume on whose walls a grid can integrate the shear force, if there is one. */
  Optional<ControlVolume> controlVolume() {
    List<Vector2> singular =
        Stream.concat(
                outline.joints().stream().filter(this::hasUnboundedShear),
                clashes.stream().map(CornerClash::corner))
            .map(Joint::point)
            .distinct()
            .toList();
    return ControlVolume.avoiding(data.region(), singular, roughWalls);
  }

  private boolean hasUnboundedShear(Joint joint) {
    return joint.angle() > Math.PI / 2 + 1e-6
        && (joint.isSharp()
            || wall(joint.before().wall()).hasSlope() != wall(joint.after().wall()).hasSlope());
  }

  /** Its balance of load and reaction. */
  LoadBalance balance() {
    return balance;
  }

  List<String> warnings() {
    List<String> warnings =
        new ArrayList<>(clashes.stream().limit(MOST_NAMED).map(CornerClash::warning).toList());
    outline.joints().stream()
        .filter(corner -> corner.angle() > Math.PI + 1e-6)
        .filter(corner -> !wall(corner.before().wall()).hasSlope())
        .filter(corner -> !wall(corner.after().wall()).hasSlope())
        .limit(1)
        .map(
            corner ->
                "the Laplacian is given on both sides of the re-entrant corner at "
                    + corner.point()
                    + ", so this is the solution with a bounded Laplacian; a simply supported plate"
                    + " of this shape is stiffer")
        .forEach(warnings::add);
    return warnings;
  }
}
