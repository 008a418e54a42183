package org.irbf.internal.discretisation.blended;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.irbf.InvalidInputException;
import org.irbf.geometry.Point;
import org.irbf.internal.discretisation.scattered.CloudGrids;
import org.irbf.internal.outline.Arc;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/**
 * Nodes before they are joined: those inside, and the parameters of those on each wall and slit.
 */
public final class Seeds {
  /** The most nodes that are placed. */
  public static final int MOST = 200_000;

  /** Nodes inside keep this many spacings from the walls and slits. */
  private static final double CLEARANCE = 0.55;

  private final Outline outline;
  private final List<Slit> slits;
  private final Vector2 cell;
  private final List<Spacing.Demand> demands;
  private final List<Vector2> inside = new ArrayList<>();
  private final Map<Arc, NavigableSet<Double>> stops = new HashMap<>();

  private Seeds(Spacing spacing, Vector2 cell) {
    this.cell = cell;
    outline = spacing.outline();
    slits = spacing.slits();
    demands = spacing.demands(Math.sqrt(cell.x() * cell.y()));
    outline.pieces().forEach(piece -> stops(piece.arc()));
    for (Slit slit : slits) {
      slit.mouth().ifPresent(mouth -> stops(mouth.piece().arc()).add(mouth.t()));
      fill(arc(slit), 3);
    }
  }

  /**
   * A lattice over the region's box, halved again and again where the spacing asks for it.
   *
   * @throws InvalidInputException if that takes too many nodes
   */
  public static Seeds generated(Spacing spacing, int countX, int countY) {
    Vector2 box = spacing.outline().outer().high().minus(spacing.outline().outer().low());
    Vector2 cell = new Vector2(box.x() / (countX - 1), box.y() / (countY - 1));
    Seeds seeds = new Seeds(spacing, cell);
    spacing.stops().forEach(place -> seeds.stops(place.piece().arc()).add(place.t()));
    seeds.outline.pieces().forEach(piece -> seeds.fill(piece.arc(), piece.isStraight() ? 1 : 2));
    seeds.cover(0, 0, countX - 1, countY - 1, seeds.demands);
    return seeds;
  }

  /** A user's nodes, with the corners and the slits' own added, less those too near a slit. */
  public static Seeds given(Spacing spacing, List<Point> nodes) {
    Outline outline = spacing.outline();
    double typical = Math.sqrt(outline.area() / nodes.size());
    Seeds seeds = new Seeds(spacing, new Vector2(typical, typical));
    double snap = CloudGrids.SNAP * outline.size();
    for (Point node : nodes) {
      Vector2 point = new Vector2(node.x(), node.y());
      Optional<Place> place = outline.nearest(point, snap);
      if (!seeds.isClearOfSlits(point, Spacing.share(seeds.demands, point))) {
        continue;
      }
      if (place.isEmpty()) {
        seeds.inside.add(point);
      } else if (Stream.of(0, 1)
          .allMatch(end -> place.get().piece().at(end).minus(point).length() > 2 * snap)) {
        seeds.stops(place.get().piece().arc()).add(place.get().t());
      }
    }
    return seeds;
  }

  /**
   * Fills a block of cells by recursive halving. Successive nodes then lie close together, and each
   * half checks only the spacing demands that can matter in it.
   */
  private void cover(int i, int j, int across, int up, List<Spacing.Demand> candidates) {
    Vector2 corner = outline.outer().low().plus(new Vector2(i * cell.x(), j * cell.y()));
    Vector2 half = new Vector2(across * cell.x(), up * cell.y()).times(0.5);
    List<Spacing.Demand> near = Spacing.within(candidates, corner.plus(half), half.length());
    if (across > up) {
      cover(i, j, across / 2, up, near);
      cover(i + across / 2, j, across - across / 2, up, near);
    } else if (up > 1) {
      cover(i, j, across, up / 2, near);
      cover(i, j + up / 2, across, up - up / 2, near);
    } else {
      offer(corner, Spacing.share(near, corner));
      halve(corner, 0.5, near);
    }
  }

  /** Adds the points of the next finer lattice in one cell, whose halves have this share. */
  private void halve(Vector2 corner, double share, List<Spacing.Demand> candidates) {
    Vector2 half = cell.times(share);
    Vector2 middle = corner.plus(half);
    double limit = Math.sqrt(2) * share;
    List<Spacing.Demand> near =
        candidates.stream().filter(demand -> demand.at(middle, half.length()) < limit).toList();
    for (int k = 0; k < 4 && !near.isEmpty(); k++) {
      Vector2 point = corner.plus(new Vector2(k % 2 == 0 ? 0 : half.x(), k < 2 ? 0 : half.y()));
      double wanted = Spacing.share(near, point);
      if (k > 0 && wanted < limit) {
        offer(point, wanted);
      }
      halve(point, share / 2, near);
    }
  }

  private void offer(Vector2 point, double share) {
    if (isClearOfSlits(point, share)
        && outline.contains(point.x(), point.y())
        && outline.nearest(point, clearance(share)).isEmpty()) {
      inside.add(point);
      requireFew(inside.size());
    }
  }

  private boolean isClearOfSlits(Vector2 point, double share) {
    return slits.stream().allMatch(slit -> slit.distance(point) > clearance(share));
  }

  private double clearance(double share) {
    return CLEARANCE * share * Math.min(cell.x(), cell.y());
  }

  private static void requireFew(int count) {
    if (count > MOST) {
      throw new InvalidInputException(
          "domain", "the fine details of this shape would take over " + MOST + " nodes");
    }
  }

  /** Puts at least so many equal steps, as the spacing counts them, between any two stops. */
  private void fill(Arc arc, int fewest) {
    List<Double> ends = List.copyOf(stops(arc));
    for (int part = 1; part < ends.size(); part++) {
      List<Vector2> marks = new ArrayList<>(List.of(new Vector2(ends.get(part - 1), 0)));
      measure(arc, ends.get(part), marks, demands);
      double total = marks.get(marks.size() - 1).y();
      long steps = Math.max(fewest, Math.round(total));
      for (int k = 1, mark = 1; k < steps; k++) {
        double length = total * k / (double) steps;
        while (marks.get(mark).y() < length) {
          mark++;
        }
        Vector2 before = marks.get(mark - 1);
        Vector2 step = marks.get(mark).minus(before);
        stops(arc).add(before.x() + step.x() * (length - before.y()) / step.y());
      }
    }
  }

  /** Extends a table of (parameter, length in spacings) up to a parameter. */
  private void measure(Arc arc, double to, List<Vector2> marks, List<Spacing.Demand> candidates) {
    Vector2 last = marks.get(marks.size() - 1);
    double middle = (last.x() + to) / 2;
    Vector2 step = arc.derivative(1, middle).times(to - last.x());
    Vector2 point = arc.derivative(0, middle);
    boolean bends = (to - last.x()) * arc.steps() > 1;
    List<Spacing.Demand> near =
        bends ? candidates : Spacing.within(candidates, point, step.length());
    double length =
        Math.hypot(step.x() / cell.x(), step.y() / cell.y()) / Spacing.share(near, point);
    if (length > 0.5 || bends) {
      measure(arc, middle, marks, near);
      measure(arc, to, marks, near);
    } else {
      marks.add(new Vector2(to, last.y() + length));
      requireFew(marks.size() / 4);
    }
  }

  /** About how many nodes there are. */
  public int count() {
    return inside.size() + stops.values().stream().mapToInt(along -> along.size() - 1).sum();
  }

  static Arc arc(Slit slit) {
    return new Arc.Straight(slit.from(), slit.to());
  }

  Outline outline() {
    return outline;
  }

  List<Slit> slits() {
    return slits;
  }

  List<Vector2> inside() {
    return inside;
  }

  /** The parameters of the nodes on a wall's or a slit's arc, 0 and 1 among them; add to them. */
  NavigableSet<Double> stops(Arc arc) {
    return stops.computeIfAbsent(arc, key -> new TreeSet<>(List.of(0.0, 1.0)));
  }
}
