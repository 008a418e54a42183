package org.irbf.flow.internal;

import java.util.ArrayList;
import java.util.List;
import org.irbf.internal.outline.Loop;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Field;

/**
 * Tells whether the flow is developed where it leaves. An outflow makes the fluid cross it at right
 * angles, so the signs are further in: fluid that still moves sideways, or that comes back.
 */
final class OutflowCheck {
  private static final int POINTS = 24;

  /** How far upstream the flow is looked at, as a share of the outflow's width. */
  private static final double UPSTREAM = 0.25;

  /** A developed profile has less than this share of its largest speed still to change. */
  private static final double MOST_CHANGE = 0.05;

  private static final double MOST_BACKFLOW = 0.01;

  private final FlowData data;
  private final Field u;
  private final Field v;
  private final double inverseViscosity;
  private final double slow;

  /**
   * Of one velocity field.
   *
   * @param inverseViscosity 0 without inertia
   * @param slow speeds below this count as rest
   */
  OutflowCheck(FlowData data, Field u, Field v, double inverseViscosity, double slow) {
    this.data = data;
    this.u = u;
    this.v = v;
    this.inverseViscosity = inverseViscosity;
    this.slow = slow;
  }

  /** At most one for each outflow. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Loop outer = data.region().outline().outer();
    for (String wall : data.region().walls().stream().filter(data::isOutflow).toList()) {
      List<Piece> pieces =
          outer.pieces().stream().filter(piece -> piece.wall().equals(wall)).toList();
      double width = Math.min(data.length(), pieces.stream().mapToDouble(outer::length).sum());
      String finding = finding(pieces, width);
      if (!finding.isEmpty()) {
        warnings.add(
            "the flow is not developed at the outflow '"
                + wall
                + "': "
                + finding
                + ". The outflow's condition then changes the flow upstream, which no error"
                + " estimate includes; move the outflow further downstream, until the answers stop"
                + " changing");
      }
    }
    return warnings;
  }

  /**
   * By continuity, a sideways speed s changes the profile by about 6 s for each width downstream.
   * It goes on for a quarter of a width in slow flow, and for Re / 60 widths in fast flow.
   */
  private String finding(List<Piece> pieces, double width) {
    double fastest = 10 * slow;
    double back = 0;
    double sideways = 0;
    double mean = 0;
    for (Piece piece : pieces) {
      for (int k = 0; k < POINTS; k++) {
        double t = (k + 0.5) / POINTS;
        Vector2 normal = piece.normal(t);
        double out = velocity(piece.at(t)).dot(normal);
        fastest = Math.max(fastest, Math.abs(out));
        mean += out / (POINTS * pieces.size());
        back = Math.max(back, -out);
        double across =
            Math.abs(velocity(piece.at(t).minus(normal.times(UPSTREAM * width))).cross(normal));
        sideways = across > sideways ? across : sideways;
      }
    }
    double widths = Math.max(0.25, Math.abs(mean) * width * inverseViscosity / 60);
    if (6 * sideways * widths <= MOST_CHANGE * fastest) {
      return "";
    }
    return "a quarter of its width upstream, the fluid still moves sideways at "
        + Numbers.rounded(100 * sideways / fastest, 2)
        + " % of its largest speed"
        + (back > MOST_BACKFLOW * fastest ? ", and some comes in through the outflow" : "");
  }

  private Vector2 velocity(Vector2 at) {
    return new Vector2(u.at(at.x(), at.y()), v.at(at.x(), at.y()));
  }
}
