package org.irbf.internal.feature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.sampling.Bounds;

/**
 * Finds the features of one datum in a box, or on a face of it, by searching planes. One plane
 * serves a face, or a datum that lacks a coordinate. Otherwise planes are laid across each axis:
 * between the places where a feature starts and ends along it, and through each function's {@link
 * Peaks}.
 */
final class BoxSearch {
  /** The planes that every axis gets, as shares of its length. They meet whatever is widespread. */
  private static final List<Double> SHARES = List.of(0.2871, 0.6913);

  private final Datum datum;
  private final Expression part;
  private final Bounds place;
  private final Variation variation;
  private final Map<Identity, List<Section>> sections = new LinkedHashMap<>();
  private final Set<Narrow> narrows = new LinkedHashSet<>();
  private final Fingerprints prints = new Fingerprints();
  private boolean exhausted;

  /** What makes the edges on several planes one surface. */
  private record Identity(Optional<Long> level, boolean jump) {}

  /**
   * An edge on one plane, in the box's coordinates.
   *
   * @param total the integral of the datum's magnitude over the plane
   */
  private record Section(DataEdge edge, double total) {
    /** The jump, integrated over the crossings along an axis. */
    double strength(int axis) {
      return total
          * edge.crossings().stream()
              .filter(one -> one.direction() == axis)
              .mapToDouble(DataEdge.Crossing::weight)
              .sum();
    }
  }

  /** For a part of a datum that is free of the fields, on a part of a box. */
  BoxSearch(Datum datum, Expression part, Bounds place, Variation variation) {
    this.datum = datum;
    this.part = part;
    this.place = place;
    this.variation = variation;
  }

  /** Searches at one time, or one value of the parameter. */
  void addAt(double time) {
    UnaryOperator<Expression> now = one -> variation.at(one, time);
    Expression whole = now.apply(part);
    if (IntStream.range(0, 3).noneMatch(axis -> variesAlong(whole, axis))) {
      return;
    }
    Optional<Integer> idle =
        IntStream.range(0, 3).filter(axis -> !variesAlong(whole, axis)).boxed().findFirst();
    if (idle.isPresent()) {
      Bounds plane =
          place.rank() < 3 ? place : across(idle.get(), place.centre().along(idle.get()));
      search(Slice.of(plane), now, Map.of());
      return;
    }
    Map<Long, Peaks> peaks = new HashMap<>();
    for (Expression function : Parts.peakedFunctions(part)) {
      if (!ExpressionSampler.isOpaque(now.apply(function))) {
        peaks.put(prints.of(function), new Peaks(now.apply(function), place));
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      for (double position : positions(whole, axis, List.copyOf(peaks.values()))) {
        search(Slice.of(across(axis, position)), now, peaks);
      }
    }
  }

  private boolean variesAlong(Expression expression, int axis) {
    return place.side(axis) > 0 && Slice.dependsOn(expression, axis);
  }

  private Bounds across(int axis, double position) {
    return new Bounds(place.low().with(axis, position), place.high().with(axis, position));
  }

  /** Where to lay the planes across an axis, which is searched as if it were time. */
  private List<Double> positions(Expression whole, int axis, List<Peaks> peaks) {
    double low = place.low().along(axis);
    double high = place.high().along(axis);
    Events events =
        EventSearch.of(
            whole.substitute(one -> one.equals(Symbol.COORDINATES.get(axis)) ? Symbol.T : one),
            Slice.of(place),
            new Variation(Symbol.T, low, high, true));
    exhausted |= events.isIncomplete();
    List<Double> positions = new ArrayList<>(events.typicalTimes(low, high).boxed().toList());
    SHARES.forEach(share -> positions.add(low + share * (high - low)));
    peaks.forEach(one -> positions.addAll(one.obliquelyAlong(axis)));
    return positions.stream().sorted().distinct().toList();
  }

  private void search(Slice slice, UnaryOperator<Expression> now, Map<Long, Peaks> peaks) {
    EdgeSearch search = new EdgeSearch(Datum.inside(datum.key(), part), part, now, slice);
    exhausted |= search.isExhausted();
    List<ChartBox> cells = new ArrayList<>();
    // A function is judged by its size in the whole box, or its faint tails would count as narrow.
    NarrowSearch.forEach(
        part,
        now,
        slice,
        search,
        function ->
            Optional.ofNullable(peaks.get(prints.of(function))).map(Peaks::magnitude).orElse(0.0),
        (function, misfit) -> {
          cells.add(misfit.cell());
          Range range = misfit.cell().along(misfit.direction());
          int axis = slice.axes().get(misfit.direction());
          narrows.add(
              new Narrow(
                  datum.key(), axis, range.low(), range.high(), variation.affects(function)));
        });
    List<DataEdge> edges = search.edges(cells, variation::affects);
    if (edges.isEmpty()) {
      return;
    }
    List<DataEdge> flat =
        edges.stream()
            .map(edge -> edge.frozen(level -> slice.flattened(now.apply(level))))
            .toList();
    flat = slice.part().rank() == 2 ? Zones.withLayers(flat, slice.rectangle()) : flat;
    double total = search.total(cells);
    for (int k = 0; k < edges.size(); k++) {
      DataEdge edge = edges.get(k);
      DataEdge inSpace =
          new DataEdge(
              datum,
              edge.level(),
              edge.jump(),
              edge.moving(),
              edge.smoothable(),
              edge.crossings().stream().map(slice::inSpace).toList(),
              flat.get(k).layers().stream().map(slice::inSpace).toList());
      sections
          .computeIfAbsent(
              new Identity(edge.level().map(prints::of), edge.jump()), any -> new ArrayList<>())
          .add(new Section(inSpace, total));
    }
  }

  /** The surfaces on which the datum jumps or has a kink. */
  List<DataEdge> edges() {
    return sections.values().stream().map(BoxSearch::surface).toList();
  }

  /**
   * Along each axis, the plane that shows most of a surface gives its weights and its layers: one
   * that only grazes a large ball would take it for a small one. The others add places.
   */
  private static DataEdge surface(List<Section> sections) {
    List<DataEdge.Crossing> crossings = new ArrayList<>();
    List<Narrow> layers = new ArrayList<>();
    for (int axis : List.of(0, 1, 2)) {
      int best =
          IntStream.range(0, sections.size())
              .boxed()
              .max(Comparator.comparingDouble(k -> sections.get(k).strength(axis)))
              .orElseThrow();
      Section widest = sections.get(best);
      if (widest.strength(axis) != 0) {
        widest.edge().layers().stream().filter(one -> one.direction() == axis).forEach(layers::add);
      }
      for (int k = 0; k < sections.size(); k++) {
        boolean weighs = k == best;
        sections.get(k).edge().crossings().stream()
            .filter(one -> one.direction() == axis)
            .map(one -> weighs ? one : new DataEdge.Crossing(one.place(), axis, one.square(), 0))
            .forEach(crossings::add);
      }
    }
    DataEdge first = sections.get(0).edge();
    boolean smoothable = sections.stream().allMatch(one -> one.edge().smoothable());
    return new DataEdge(
        first.datum(), first.level(), first.jump(), first.moving(), smoothable, crossings, layers);
  }

  /** The narrow stretches along the axes. */
  List<Narrow> narrows() {
    return List.copyOf(narrows);
  }

  /** Whether the datum switches too often for all its edges to be found. */
  boolean isExhausted() {
    return exhausted;
  }
}
