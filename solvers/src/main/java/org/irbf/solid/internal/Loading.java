package org.irbf.solid.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Region;
import org.irbf.internal.expression.Constant;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.Panels;
import org.irbf.internal.feature.Variation;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.method.Analysis;
import org.irbf.solid.Edge;

/**
 * The supports and loads of a body, as numbers at any point. A value that is not finite is refused.
 */
public final class Loading {
  private static final Vector2 ALONG_X = new Vector2(1, 0);
  private static final Vector2 ALONG_Y = new Vector2(0, 1);
  private static final Map<String, Derivative> NORMAL =
      Map.of("n_x", Points.NORMAL_X, "n_y", Points.NORMAL_Y);

  private static final Derivative VARYING = Derivative.of("(varying)");

  private final Region region;
  private final Outline outline;
  private final double now;
  private final Map<String, Map<Edge.Part, Value>> walls;
  private final Value forceX;
  private final Value forceY;
  private final Variation variation;

  private record Value(Expression expression, PointFunction function, String key) {
    Value(Expression expression, String key) {
      this(expression, new PointFunction(expression), key);
    }

    Expression at(double now) {
      return expression.substitute(
          variable -> variable.equals(VARYING) ? Expression.of(now) : variable);
    }

    double at(Vector2 point, Vector2 normal, double now) {
      double value =
          expression instanceof Constant constant
              ? constant.value()
              : function
                  .at(
                      new double[] {point.x()},
                      new double[] {point.y()},
                      part ->
                          new double[] {
                            part.equals(VARYING)
                                ? now
                                : normal.along(part.equals(Points.NORMAL_X) ? 0 : 1)
                          })[0];
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(key, "the value is not a finite number at " + point);
      }
      return value;
    }
  }

  /** Reads a body's formulas, at the start of the analysis. */
  public Loading(Body body, Parameters parameters) {
    Analysis analysis = parameters.analysis();
    boolean continued = analysis.kind() == Analysis.Kind.CONTINUATION;
    now = continued ? parameters.require(analysis.name()) : analysis.start();
    Map<String, Derivative> inside =
        continued || parameters.isTimed()
            ? Map.of(continued ? analysis.name() : "t", VARYING)
            : Map.of();
    Map<String, Derivative> onWalls = new HashMap<>(inside);
    onWalls.putAll(NORMAL);
    // Jumps in a continuation's parameter are sought as those in time are, since a plastic body
    // depends on its history.
    variation =
        inside.isEmpty()
            ? Variation.NONE
            : new Variation(
                VARYING, Math.min(now, analysis.end()), Math.max(now, analysis.end()), true);
    walls = new HashMap<>();
    region = body.region();
    outline = region.outline();
    forceX = new Value(parameters.read(body.forceX(), "force", inside), "force");
    forceY = new Value(parameters.read(body.forceY(), "force", inside), "force");
    for (String wall : body.region().walls()) {
      Edge edge = body.walls().of(wall).orElse(Edge.free());
      Map<Edge.Part, Value> values = new EnumMap<>(Edge.Part.class);
      for (Edge.Part part : Edge.Part.values()) {
        String key = "boundary." + body.walls().source(wall) + "." + keyOf(part, edge);
        edge.part(part)
            .ifPresent(
                given -> values.put(part, new Value(parameters.read(given, key, onWalls), key)));
      }
      walls.put(wall, values);
    }
  }

  private Loading(Loading other, double now, UnaryOperator<Value> change) {
    this.now = now;
    region = other.region;
    outline = other.outline;
    variation = other.variation;
    walls = new HashMap<>();
    other.walls.forEach(
        (wall, values) -> {
          Map<Edge.Part, Value> own = new EnumMap<>(values);
          own.replaceAll((part, value) -> change.apply(value));
          walls.put(wall, own);
        });
    forceX = change.apply(other.forceX);
    forceY = change.apply(other.forceY);
  }

  /** The time, or the value of the continuation's parameter. */
  public double now() {
    return now;
  }

  /** At another time, or another value of that parameter. */
  public Loading at(double value) {
    return new Loading(this, value, same -> same);
  }

  /** With every formula changed, as by smoothing. */
  public Loading with(UnaryOperator<Expression> change) {
    return new Loading(
        this, now, value -> new Value(change.apply(value.expression()), value.key()));
  }

  /** Whether anything depends on the time or that parameter. */
  public boolean varies() {
    return Stream.concat(
            Stream.of(forceX, forceY),
            walls.values().stream().flatMap(wall -> wall.values().stream()))
        .anyMatch(value -> value.expression().variables().contains(VARYING));
  }

  /** Where the supports and loads jump, have kinks or are narrow, at this moment. */
  Features features() {
    return Features.of(region, data(value -> value.at(now)), Variation.NONE);
  }

  /** The same over the whole run, and with some other data. The search is made anew each time. */
  public Features featuresOfRun(List<Datum> others) {
    return Features.of(
        region,
        Stream.concat(data(Value::expression).stream(), others.stream()).toList(),
        variation);
  }

  private List<Datum> data(Function<Value, Expression> reading) {
    List<Datum> data = new ArrayList<>();
    Stream.of(forceX, forceY)
        .forEach(value -> data.add(Datum.inside(value.key(), reading.apply(value))));
    for (String wall : region.walls()) {
      of(wall)
          .values()
          .forEach(value -> data.add(Datum.onWall(value.key(), reading.apply(value), wall)));
    }
    return data;
  }

  /**
   * The formulas of a wall, or of the force for "": at this moment, or else their parts that do not
   * vary.
   */
  public List<Expression> formulas(String wall, boolean atThisMoment) {
    return (wall.isEmpty() ? Stream.of(forceX, forceY) : of(wall).values().stream())
        .flatMap(
            value ->
                atThisMoment
                    ? Stream.of(value.at(now))
                    : Panels.fixedParts(value.expression(), VARYING).stream())
        .toList();
  }

  /** The x (0) or y (1) of the force per unit volume, at this moment. */
  public Expression force(int direction) {
    return (direction == 0 ? forceX : forceY).at(now);
  }

  /** Whether a wall has a traction or a pressure. */
  boolean isLoaded(String wall) {
    return Stream.of(Edge.Part.TRACTION_X, Edge.Part.TRACTION_Y, Edge.Part.PRESSURE)
        .anyMatch(of(wall)::containsKey);
  }

  private static String keyOf(Edge.Part part, Edge edge) {
    boolean both = edge.part(Edge.Part.U).isPresent() && edge.part(Edge.Part.V).isPresent();
    return switch (part) {
      case U -> both ? "displacement" : "u";
      case V -> both ? "displacement" : "v";
      case NORMAL -> "symmetry";
      case TRACTION_X, TRACTION_Y -> "traction";
      case PRESSURE -> "pressure";
    };
  }

  Region region() {
    return region;
  }

  /** The body's walls. Places must be on these very pieces. */
  public Outline outline() {
    return outline;
  }

  /** Whether a wall is held in any direction. */
  public boolean isHeld(String wall) {
    return Stream.of(Edge.Part.U, Edge.Part.V, Edge.Part.NORMAL).anyMatch(of(wall)::containsKey);
  }

  /** The supports at a place on a wall: none, one, or two at right angles. */
  public List<Hold> holds(Place place) {
    Vector2 point = place.point();
    Vector2 normal = place.piece().normal(place.t());
    List<Hold> holds = new ArrayList<>();
    of(place.piece().wall())
        .forEach(
            (part, value) -> {
              switch (part) {
                case U -> holds.add(new Hold(point, ALONG_X, value.at(point, normal, now)));
                case V -> holds.add(new Hold(point, ALONG_Y, value.at(point, normal, now)));
                case NORMAL -> holds.add(new Hold(point, normal, value.at(point, normal, now)));
                default -> {}
              }
            });
    return holds;
  }

  /** The traction at a place on a wall, pressure included, less its parts along held directions. */
  public Vector2 traction(Place place) {
    Vector2 traction =
        new Vector2(value(Edge.Part.TRACTION_X, place), value(Edge.Part.TRACTION_Y, place))
            .minus(place.piece().normal(place.t()).times(value(Edge.Part.PRESSURE, place)));
    for (Hold hold : holds(place)) {
      traction = traction.minus(hold.direction().times(traction.dot(hold.direction())));
    }
    return traction;
  }

  /** Whether there is a force per unit volume. */
  public boolean hasForce() {
    return !forceX.expression().is(0) || !forceY.expression().is(0);
  }

  /** The force per unit volume at a point. */
  public Vector2 force(Vector2 point) {
    return new Vector2(forceX.at(point, point, now), forceY.at(point, point, now));
  }

  private double value(Edge.Part part, Place place) {
    Value value = of(place.piece().wall()).get(part);
    return value == null ? 0 : value.at(place.point(), place.piece().normal(place.t()), now);
  }

  private Map<Edge.Part, Value> of(String wall) {
    return Objects.requireNonNull(walls.get(wall), wall);
  }

  /** The supports at a few places along every wall, ends included. */
  public List<Hold> sampledHolds() {
    return outline.pieces().stream()
        .flatMap(
            piece ->
                DoubleStream.of(0, 0.0731, 0.2071, 0.3819, 0.5413, 0.7853, 1)
                    .mapToObj(t -> new Place(piece, t)))
        .flatMap(place -> holds(place).stream())
        .toList();
  }

  /**
   * Refuses supports that leave the body free to slide or to turn.
   *
   * @param others supports beside those of the walls
   */
  public void requireHeld(List<Hold> others) {
    List<Hold> holds = Stream.concat(sampledHolds().stream(), others.stream()).toList();
    freeMotion(holds)
        .ifPresent(
            motion -> {
              throw new InvalidInputException(
                  "boundary", "the body is left free to " + motion + ", so it needs more support");
            });
  }

  /** A rigid motion that does no work on any of the supports, in words. */
  private Optional<String> freeMotion(List<Hold> holds) {
    if (holds.isEmpty()) {
      return Optional.of("move in any way");
    }
    Hold first = holds.get(0);
    Hold second =
        Collections.max(
            holds,
            Comparator.comparingDouble(
                hold -> Math.abs(hold.direction().cross(first.direction()))));
    double sine = first.direction().cross(second.direction());
    if (Math.abs(sine) < 1e-6) {
      Vector2 along = first.direction();
      return Optional.of(
          "slide along "
              + (along.x() == 0 ? "x" : along.y() == 0 ? "y" : new Vector2(-along.y(), along.x())));
    }
    // It can only turn about a point that lies on the line of every support.
    double reach = second.point().minus(first.point()).cross(second.direction()) / sine;
    Vector2 centre = first.point().plus(first.direction().times(reach));
    double slack = 1e-6 * outline.size();
    return holds.stream()
            .allMatch(hold -> Math.abs(hold.point().minus(centre).cross(hold.direction())) < slack)
        ? Optional.of(
            "turn about "
                + new Vector2(
                    Math.abs(centre.x()) < slack ? 0 : centre.x(),
                    Math.abs(centre.y()) < slack ? 0 : centre.y()))
        : Optional.empty();
  }
}
