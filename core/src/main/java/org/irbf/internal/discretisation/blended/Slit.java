package org.irbf.internal.discretisation.blended;

import java.util.List;
import java.util.Optional;
import org.irbf.internal.outline.Arc;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/**
 * A straight cut, across which a function may jump.
 *
 * @param from a tip, unless the slit has a mouth
 * @param to always a tip
 * @param mouth the place at which it starts on a wall, if it does
 */
public record Slit(Vector2 from, Vector2 to, Optional<Place> mouth) {
  /** Its length. */
  public double length() {
    return to.minus(from).length();
  }

  /** The unit vector along it. */
  public Vector2 direction() {
    return to.minus(from).times(1 / length());
  }

  /** The point at a share of the way. */
  public Vector2 at(double share) {
    return new Arc.Straight(from, to).derivative(0, share);
  }

  /** Its ends inside the region. */
  public List<Vector2> tips() {
    return mouth.isPresent() ? List.of(to) : List.of(from, to);
  }

  /** How far a point lies to the left of its line. */
  public double side(Vector2 point) {
    return direction().cross(point.minus(from));
  }

  /** The distance to a point. */
  public double distance(Vector2 point) {
    double share = direction().dot(point.minus(from)) / length();
    return at(Math.max(0, Math.min(1, share))).minus(point).length();
  }

  /** The distance from one of its tips to the nearest wall, other tip or other slit. */
  public double clearance(Vector2 tip, Outline outline, List<Slit> all) {
    double wall = outline.nearest(tip, outline.size()).orElseThrow().point().minus(tip).length();
    return all.stream()
        .mapToDouble(other -> other.equals(this) ? length() : other.distance(tip))
        .reduce(wall, Math::min);
  }
}
