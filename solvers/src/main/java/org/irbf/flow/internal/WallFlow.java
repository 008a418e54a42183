package org.irbf.flow.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.formula.Formula;
import org.irbf.internal.expression.DataFunction;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.model.Parameters;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.system.Unknown;
import org.irbf.internal.text.Numbers;

/**
 * The velocity on each wall, and the stream function that its flow through the walls implies. With
 * the fluid on its left, psi rises along a loop by the flow out through it, from 0 at its start. An
 * outflow takes whatever the other walls let in; where there are several, the walls between them
 * are islands, on which psi has an unknown constant.
 */
final class WallFlow {
  /** A wall may have so many pieces whose flow changes during the run. */
  private static final int MOST_VARYING = 16;

  private static final int MOST_OUTFLOWS = 8;

  private final FlowData data;
  private final Parameters parameters;
  private final Outline outline;
  private final Map<String, List<Expression>> velocities = new HashMap<>();
  private final Map<Piece, Rise> rises = new LinkedHashMap<>();

  /** The first piece of each separate outflow. */
  private final List<Piece> outflows = new ArrayList<>();

  private double speed;
  private boolean open;

  /** A piece's passage, and psi at its start as a fixed and a varying part. */
  private record Rise(Passage passage, double fixed, Expression varying) {}

  WallFlow(FlowData data, Parameters parameters) {
    this.data = data;
    this.parameters = parameters;
    outline = data.region().outline();
    for (String wall : data.region().walls()) {
      List<Formula> given = data.isOutflow(wall) ? FlowData.ZERO : data.motion(wall).components();
      velocities.put(
          wall, given.stream().map(formula -> parameters.read(formula, key(wall))).toList());
      for (Expression component : velocity(wall)) {
        for (Expression sample : parameters.throughout(component)) {
          speed = Math.max(speed, data.largestOn(wall, sample, key(wall)));
        }
      }
    }
    outline.loops().forEach(this::integrate);
  }

  /** The velocities, as data to be resolved. */
  List<Datum> given() {
    return data.region().walls().stream()
        .flatMap(wall -> velocity(wall).stream().map(one -> Datum.onWall(key(wall), one, wall)))
        .toList();
  }

  private void integrate(Loop loop) {
    List<Passage> passages =
        loop.pieces().stream()
            .map(piece -> new Passage(piece, velocity(piece.wall()), parameters, key(piece.wall())))
            .toList();
    Map<String, Expression> shares = new LinkedHashMap<>();
    double fixedNet = 0;
    Expression varyingNet = Expression.of(0);
    List<Expression> totals =
        passages.stream().map(passage -> passage.varyingUpTo(Expression.of(1))).toList();
    for (int k = 0; k < passages.size(); k++) {
      fixedNet += passages.get(k).fixedUpTo(1);
      varyingNet = varyingNet.plus(totals.get(k));
      if (passages.get(k).magnitude() > 0) {
        shares.merge(
            loop.pieces().get(k).wall(),
            totals.get(k).plus(Expression.of(passages.get(k).fixedUpTo(1))),
            Expression::plus);
      }
    }
    double through = passages.stream().mapToDouble(Passage::magnitude).sum();
    open |= through > 1e-13 * speed * loop.size();
    int outflow = outflow(loop);
    if (outflow < 0) {
      requireBalance(loop, varyingNet.plus(Expression.of(fixedNet)), through, shares);
    }
    double fixed = 0;
    Expression varying = Expression.of(0);
    for (int k = 0; k < passages.size(); k++) {
      rises.put(loop.pieces().get(k), new Rise(passages.get(k), fixed, varying));
      fixed += k == outflow ? -fixedNet : passages.get(k).fixedUpTo(1);
      varying = varying.plus(k == outflow ? varyingNet.negated() : totals.get(k));
    }
  }

  /** The first of a loop's pieces that are an outflow, or -1. */
  private int outflow(Loop loop) {
    List<Joint> starts =
        loop.joints().stream()
            .filter(
                joint ->
                    data.isOutflow(joint.after().wall()) && !data.isOutflow(joint.before().wall()))
            .toList();
    Optional<Piece> first =
        loop.pieces().stream().filter(piece -> data.isOutflow(piece.wall())).findFirst();
    if (first.isPresent()
        && (starts.isEmpty() || starts.size() > MOST_OUTFLOWS || !loop.equals(outline.outer()))) {
      throw new InvalidInputException(
          "boundary." + data.velocities().source(first.get().wall()) + ".outflow",
          starts.size() > MOST_OUTFLOWS
              ? "there may be at most " + MOST_OUTFLOWS + " separate outflows"
              : "an outflow must be a part of the outer wall, and not the whole of it or a hole");
    }
    starts.forEach(start -> outflows.add(start.after()));
    return first.map(loop.pieces()::indexOf).orElse(-1);
  }

  private void requireBalance(
      Loop loop, Expression net, double through, Map<String, Expression> shares) {
    if (parameters.largest(net) <= Passage.IMBALANCE * through + 1e-13 * speed * loop.size()) {
      return;
    }
    List<String> walls = List.copyOf(shares.keySet());
    String culprit = walls.get(walls.size() - 1);
    String size =
        parameters.varies(net)
            ? "up to " + Numbers.rounded(parameters.largest(net), 4) + " in size during the run"
            : Numbers.rounded(-parameters.first(net), 4);
    String each =
        shares.entrySet().stream()
            .map(
                share ->
                    share.getKey() + " " + Numbers.rounded(-parameters.first(share.getValue()), 10))
            .collect(Collectors.joining(", ", " (", ")"));
    throw new InvalidInputException(
        key(culprit),
        "the wall velocities give a net inflow of "
            + size
            + (loop.equals(outline.outer())
                ? (parameters.varies(net) ? "" : each)
                    + "; an incompressible fluid needs 0, or a wall with outflow = true"
                : " through the hole '" + culprit + "'; it must be 0 for each hole"));
  }

  String key(String wall) {
    return "boundary." + data.velocities().source(wall) + ".velocity";
  }

  List<Expression> velocity(String wall) {
    return Objects.requireNonNull(velocities.get(wall));
  }

  /** The part of psi at a place that does not change during the run. */
  double streamFunction(Place place) {
    Rise rise = Objects.requireNonNull(rises.get(place.piece()));
    return rise.fixed() + rise.passage().fixedUpTo(place.t());
  }

  /** On a wall, as an expression in x and y. */
  Expression psi(String wall) {
    Map<Piece, Rise> own = new LinkedHashMap<>(rises);
    own.keySet().removeIf(piece -> !piece.wall().equals(wall));
    List<Piece> pieces = List.copyOf(own.keySet());
    if (own.values().stream().filter(rise -> rise.passage().varies()).count() > MOST_VARYING) {
      throw new InvalidInputException(
          key(wall),
          "a flow through the wall that changes during the run needs a wall of at most "
              + MOST_VARYING
              + " sides");
    }
    double first = streamFunction(new Place(pieces.get(0), 0));
    boolean closed =
        own.values().stream()
            .allMatch(
                rise ->
                    rise.fixed() == first
                        && (rise.passage().varies() || rise.passage().magnitude() == 0));
    boolean varies = own.values().stream().anyMatch(rise -> rise.passage().varies());
    Expression sum =
        closed
            ? Expression.of(first)
            : new DataFunction(
                (x, y) -> streamFunction(locate(pieces, x, y)),
                varies ? null : velocity(wall).get(1).negated(),
                varies ? null : velocity(wall).get(0));
    Map<Expression, Set<Piece>> byVaryingPart = new LinkedHashMap<>();
    own.forEach(
        (piece, rise) ->
            byVaryingPart
                .computeIfAbsent(
                    rise.varying().plus(rise.passage().varyingUpTo(parameter(piece, pieces))),
                    part -> new HashSet<>())
                .add(piece));
    for (Map.Entry<Expression, Set<Piece>> part : byVaryingPart.entrySet()) {
      Expression there =
          byVaryingPart.size() == 1
              ? Expression.of(1)
              : new DataFunction(
                  (x, y) -> part.getValue().contains(locate(pieces, x, y).piece()) ? 1 : 0);
      sum = sum.plus(there.times(part.getKey()));
    }
    return sum;
  }

  /**
   * The islands, with psi such that all outflows have one pressure, which is the head plus this.
   */
  List<Unknown.Island> islands(Expression lessHead) {
    List<Piece> pieces = outline.outer().pieces();
    List<Piece> walls = pieces.stream().filter(piece -> !data.isOutflow(piece.wall())).toList();
    // A wall's number counts the outflows before it, one of which the loop may start in.
    int first =
        outflows.isEmpty()
                || !data.isOutflow(pieces.get(0).wall())
                || outflows.get(0).equals(pieces.get(0))
            ? 0
            : 1;
    Map<Piece, Long> numbers = new HashMap<>();
    walls.forEach(
        wall ->
            numbers.put(
                wall,
                first
                    + outflows.stream()
                        .filter(start -> pieces.indexOf(start) < pieces.indexOf(wall))
                        .count()));
    return IntStream.range(1, outflows.size())
        .mapToObj(
            k ->
                new Unknown.Island(
                    new DataFunction(
                        (x, y) ->
                            Objects.requireNonNull(numbers.get(locate(walls, x, y).piece())) == k
                                ? 1
                                : 0),
                    outflows.get(0).at(0.5),
                    outflows.get(k).at(0.5),
                    lessHead))
        .toList();
  }

  /** The t of a point on a piece; for a lone straight one, a formula that can be differentiated. */
  private Expression parameter(Piece piece, List<Piece> pieces) {
    if (pieces.size() > 1 || !piece.isStraight()) {
      return new DataFunction((x, y) -> locate(pieces, x, y).t());
    }
    Vector2 step = piece.velocity(0).times(1 / piece.velocity(0).dot(piece.velocity(0)));
    return Symbol.X.minus(piece.at(0).x())
        .times(step.x())
        .plus(Symbol.Y.minus(piece.at(0).y()).times(step.y()));
  }

  /**
   * The place of a point on one of the given pieces, even at an end that is shared with another.
   */
  Place locate(List<Piece> pieces, double x, double y) {
    Vector2 point = new Vector2(x, y);
    return outline
        .nearest(point, outline.size())
        .filter(place -> pieces.contains(place.piece()))
        .orElseGet(
            () ->
                pieces.stream()
                    .flatMap(piece -> Stream.of(new Place(piece, 0), new Place(piece, 1)))
                    .min(Comparator.comparingDouble(end -> end.point().minus(point).length()))
                    .orElseThrow());
  }

  /** The largest velocity component on any wall. */
  double speed() {
    return speed;
  }

  /** Whether any fluid is made to pass through a wall. */
  boolean isOpen() {
    return open;
  }

  /** Whether the stress is unbounded at a re-entrant corner. */
  boolean isReentrant() {
    return outline.joints().stream().anyMatch(joint -> joint.angle() > Math.PI + 1e-6);
  }
}
