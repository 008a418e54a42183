package org.irbf.solid.internal.continuum.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.irbf.InvalidInputException;
import org.irbf.internal.discretisation.blended.Slit;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.text.Numbers;

/** Fits a user's cracks to a body, and refuses those that do not fit. */
final class Cracks {
  /** An end within this share of the crack's length from a wall is on it. */
  private static final double SNAP = 1e-3;

  /**
   * The share of the body's size that a crack's length, and its gap to anything else, must have.
   */
  private static final double SMALLEST = 2e-4;

  /** The sine of the smallest angle between a crack and the wall that it starts on. */
  private static final double GRAZING = 0.08;

  private Cracks() {}

  /** A slit for each, in order. One that ends on a wall is turned round. */
  static List<Slit> slits(Outline outline, List<SolidData.Crack> cracks) {
    List<Slit> slits = new ArrayList<>();
    for (SolidData.Crack crack : cracks) {
      Slit slit = slit(outline, crack);
      for (int other = 0; other < slits.size(); other++) {
        refuseIf(
            gap(slit, slits.get(other)) < SMALLEST * outline.size(),
            crack,
            "touches or crosses the crack '" + cracks.get(other).name() + "'");
      }
      slits.add(slit);
    }
    return slits;
  }

  private static Slit slit(Outline outline, SolidData.Crack crack) {
    double length = crack.to().minus(crack.from()).length();
    refuseIf(
        !(length >= SMALLEST * outline.size() && Double.isFinite(length)),
        crack,
        "must be at least " + Numbers.rounded(SMALLEST * outline.size(), 2) + " long");
    double snap = SNAP * Math.min(length, outline.size());
    Optional<Place> first = onWall(outline, crack.from(), snap);
    Optional<Place> last = onWall(outline, crack.to(), snap);
    refuseIf(
        first.isPresent() && last.isPresent(), crack, "has both ends on walls, so it has no tip");
    Optional<Place> mouth = first.or(() -> last);
    Slit slit =
        new Slit(
            mouth.map(Place::point).orElse(crack.from()),
            last.isPresent() ? crack.from() : crack.to(),
            mouth);
    for (Vector2 tip : slit.tips()) {
      refuseIf(!outline.contains(tip.x(), tip.y()), crack, "ends at " + tip + ", outside the body");
    }
    // Walk along the crack in steps as long as the distance to the nearest wall, so that none is
    // passed.
    for (double left = length; left > (mouth.isPresent() ? snap : 0); ) {
      Vector2 point = slit.at(left / length);
      double room =
          outline.nearest(point, outline.size()).orElseThrow().point().minus(point).length();
      double needed =
          mouth.isPresent() ? GRAZING * Math.min(left, 0.01 * length) : SMALLEST * outline.size();
      refuseIf(room < needed, crack, "touches, crosses or grazes a wall near " + point);
      left -= 0.9 * room;
    }
    return slit;
  }

  /** The place of an end that is on a wall; at a joint, that is the start of the later piece. */
  private static Optional<Place> onWall(Outline outline, Vector2 end, double snap) {
    return outline.joints().stream()
        .filter(joint -> joint.point().minus(end).length() <= 2 * snap)
        .map(joint -> new Place(joint.after(), 0))
        .findFirst()
        .or(() -> outline.nearest(end, snap));
  }

  private static double gap(Slit one, Slit other) {
    boolean cross =
        one.side(other.from()) * one.side(other.to()) < 0
            && other.side(one.from()) * other.side(one.to()) < 0;
    return cross
        ? 0
        : Math.min(
            Math.min(one.distance(other.from()), one.distance(other.to())),
            Math.min(other.distance(one.from()), other.distance(one.to())));
  }

  private static void refuseIf(boolean wrong, SolidData.Crack crack, String fault) {
    if (wrong) {
      throw new InvalidInputException("cracks", "the crack '" + crack.name() + "' " + fault);
    }
  }
}
