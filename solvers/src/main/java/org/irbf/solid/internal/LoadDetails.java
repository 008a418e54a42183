package org.irbf.solid.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.geometry.Region;
import org.irbf.internal.discretisation.blended.Spacing;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.DataEdge;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.feature.Features;
import org.irbf.internal.feature.Narrow;
import org.irbf.internal.feature.Spot;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/** The places where a body's supports and loads need nodes: their jumps, kinks and narrow parts. */
public final class LoadDetails {
  /** A narrow load that is wider than this share of the body gets enough nodes anyway. */
  private static final double SMALL = 0.15;

  /** A thinner strip of force than this share of the body gets no more nodes. */
  private static final double THINNEST = 0.04;

  /** Breaks that are closer than this share of the body are one. */
  private static final double APART = 2e-6;

  private final Outline outline;
  private final List<Break> breaks = new ArrayList<>();
  private final List<Spot> spots = new ArrayList<>();

  /** A jump or a kink on a wall. */
  private record Break(Place place, boolean jump) {}

  /** Those that stay where they are. */
  public LoadDetails(Loading loading, Features features) {
    outline = loading.outline();
    double apart = APART * outline.size();
    for (boolean jump : new boolean[] {true, false}) {
      features.edges().stream()
          .filter(edge -> edge.datum().kind() == Datum.Kind.WALL)
          .filter(edge -> !edge.moving() && edge.jump() == jump)
          .flatMap(edge -> edge.crossings().stream().map(DataEdge.Crossing::point))
          .forEachOrdered(
              point -> {
                if (landmarks().allMatch(other -> other.minus(point).length() > apart)) {
                  outline.nearest(point, apart).ifPresent(at -> breaks.add(new Break(at, jump)));
                }
              });
    }
    if (features.isRough()) {
      for (Piece piece : outline.pieces()) {
        loading.formulas(piece.wall(), false).forEach(one -> spots.addAll(Spot.along(piece, one)));
      }
      loading.formulas("", false).forEach(one -> spots.addAll(spots(loading.region(), one)));
    }
  }

  /** Where a force per unit volume is concentrated, and along its thin strips. */
  public static List<Spot> spots(Region region, Expression force) {
    return Stream.concat(
            Spot.ofLoad(region.outline(), force).stream(),
            Spot.ofLayers(region, force, THINNEST * region.outline().size()).stream()
                .map(
                    spot ->
                        new Spot(
                            spot.point(),
                            Math.max(THINNEST * region.outline().size(), spot.size() / 2))))
        .toList();
  }

  /** Whether the rules for loads follow an edge; inside the body, that takes its formula. */
  public static boolean isIntegrated(DataEdge edge) {
    return edge.level().isPresent() || edge.datum().kind() == Datum.Kind.WALL;
  }

  private Stream<Vector2> landmarks() {
    return Stream.concat(
        outline.joints().stream().map(Joint::point),
        breaks.stream().map(one -> one.place().point()));
  }

  /**
   * Puts a node on every break and draws others near; tells whether there was anything to do.
   *
   * @param singular whether a jump makes the solution singular, as it does an elastic one
   */
  public boolean draw(Spacing spacing, boolean singular) {
    for (Break one : breaks) {
      Vector2 point = one.place().point();
      double gap = gap(point);
      spacing.stopAt(one.place());
      if (one.jump() && singular) {
        spacing.focus(point, gap);
      }
      spacing.crowd(point, one.jump() ? gap : gap / 2);
    }
    List<Spot> small = spots.stream().filter(one -> one.size() < SMALL * spacing.extent()).toList();
    small.forEach(spot -> spacing.crowd(spot.point(), spot.size()));
    return !breaks.isEmpty() || !small.isEmpty();
  }

  /** The distance from a break to the next one, or to a joint. */
  private double gap(Vector2 point) {
    return landmarks()
        .mapToDouble(other -> other.minus(point).length())
        .filter(distance -> distance > 0)
        .reduce(outline.size(), Math::min);
  }

  /** The short loaded or held stretches of the walls, for a scheme that samples its loads. */
  public List<Narrow> shortStretches() {
    List<Narrow> stretches = new ArrayList<>();
    for (Break one : breaks) {
      Vector2 point = one.place().point();
      double gap = gap(point);
      for (int k = 0; k < 2 && gap < SMALL * outline.size(); k++) {
        // It is felt twice as deep as it is wide.
        double reach = gap * (1 + Math.abs(one.place().normal().along(k))) / 2;
        stretches.add(
            new Narrow(
                "boundary." + one.place().piece().wall(),
                k,
                point.along(k) - reach,
                point.along(k) + reach,
                false));
      }
    }
    return stretches;
  }
}
