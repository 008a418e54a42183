package org.irbf.internal.discretisation.cut;

import java.util.ArrayList;
import java.util.List;
import org.irbf.internal.outline.Joint;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Outline;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;

/**
 * A node on a wall: where a grid line meets it, or a corner.
 *
 * @param distance along its loop
 * @param before the end of the piece that leads to a corner; the place itself at any other node
 */
record Contact(Vector2 point, int loop, double distance, Place before, Place place) {
  /** The corners of an outline, and its joints between walls of different names. */
  static List<Contact> corners(Outline outline) {
    List<Contact> corners = new ArrayList<>();
    for (int index = 0; index < outline.loops().size(); index++) {
      Loop loop = outline.loops().get(index);
      for (Joint joint : loop.joints()) {
        if (joint.isCorner() || !joint.before().wall().equals(joint.after().wall())) {
          Place place = new Place(joint.after(), 0);
          corners.add(
              new Contact(
                  joint.point(), index, loop.distance(place), new Place(joint.before(), 1), place));
        }
      }
    }
    return corners;
  }

  boolean isCorner() {
    return before.t() != place.t();
  }

  /**
   * A re-entrant corner has one along the mean normal, without which fluid would slip past it.
   * Other corners need none, and the data may have none there.
   */
  boolean hasSlope() {
    return !isCorner() || before.normal().angleTo(place.normal()) < -1e-6;
  }

  /** At a corner, the mean of the two. */
  Vector2 normal() {
    Vector2 sum = before.normal().plus(place.normal());
    return sum.times(1 / sum.length());
  }
}
