package org.irbf.solid.internal.continuum.stress;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Datum;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.outline.Place;
import org.irbf.internal.outline.Vector2;
import org.irbf.internal.sampling.Extremum;
import org.irbf.result.Field;
import org.irbf.solid.Plane;
import org.irbf.solid.internal.continuum.body.Solid;
import org.irbf.solid.internal.continuum.material.Material;
import org.irbf.solid.internal.continuum.material.MaterialPoints;

/** The stress as expressions in a solution's fields, and what every scheme reports from it. */
public record Stresses(
    Expression xx, Expression yy, Expression xy, Expression zz, Expression vonMises) {
  public static Stresses of(Expression xx, Expression yy, Expression xy, Expression zz) {
    Expression differences =
        xx.minus(yy).squared().plus(yy.minus(zz).squared()).plus(zz.minus(xx).squared());
    return new Stresses(
        xx, yy, xy, zz, differences.times(0.5).plus(xy.squared().times(3)).apply(Operation.SQRT));
  }

  /** Hooke's law, in the slopes of u and v and, for a mixed form, the mean stress p. */
  public static Stresses elastic(Material material, Plane plane) {
    double shear = material.shear();
    double kolosov = material.kolosov(plane);
    Expression u = BlendedFields.U;
    Expression v = BlendedFields.V;
    // Half the sum and half the difference of the normal stresses.
    Expression mean =
        MaterialPoints.isMixed(material, plane)
            ? BlendedFields.P.times(1.5 / (1 + material.poisson()))
            : u.dx().plus(v.dy()).times(2 * shear / (kolosov - 1));
    Expression half = u.dx().minus(v.dy()).times(shear);
    return of(
        mean.plus(half),
        mean.minus(half),
        u.dy().plus(v.dx()).times(shear),
        mean.times(plane == Plane.STRAIN ? 2 * material.poisson() : 0));
  }

  /**
   * The stress in the plane, as it was reported.
   *
   * @param smallestForce a force below this is as good as none, beside the body's motion
   */
  public record Reported(Field xx, Field yy, Field xy, double smallestForce) {
    Vector2 traction(Place place) {
      Vector2 at = place.point();
      Vector2 normal = place.normal();
      double shear = xy.at(at.x(), at.y());
      return new Vector2(
          xx.at(at.x(), at.y()) * normal.x() + shear * normal.y(),
          shear * normal.x() + yy.at(at.x(), at.y()) * normal.y());
    }
  }

  /** Reports the displacements and the stresses, with their extrema. */
  public Reported report(PostProcessor post, Solid solid, boolean singular) {
    Expression u = BlendedFields.U;
    Expression v = BlendedFields.V;
    Expression length = u.squared().plus(v.squared()).apply(Operation.SQRT);
    double moved = PostProcessor.largest(post.values(length));
    double stress =
        PostProcessor.largest(
            post.values(xx.squared().plus(yy.squared()).plus(xy.squared()).apply(Operation.SQRT)));
    // A body may move without stress, or be stressed without moving; each scale has a floor from
    // the other, so that rounding does not count as error.
    double stiffness = solid.material().young() / solid.outline().size();
    double displacementScale = Math.max(moved, 1e-4 * stress / stiffness);
    double stressScale = Math.max(stress, 1e-4 * moved * stiffness);
    for (Field field :
        List.of(
            post.field("u", u, false, displacementScale),
            post.field("v", v, false, displacementScale))) {
      post.extrema(field, Measurement.Role.OTHER);
      post.track(field);
      post.hold(field);
    }
    post.extrema(
        post.field("displacement", length, false, displacementScale), Measurement.Role.MAIN);
    Map<String, Expression> parts = new LinkedHashMap<>();
    parts.put("stress_xx", xx);
    parts.put("stress_yy", yy);
    parts.put("stress_xy", xy);
    if (solid.plane() == Plane.STRAIN) {
      parts.put("stress_zz", zz);
    }
    List<Field> components = new ArrayList<>();
    parts.forEach((name, part) -> components.add(post.field(name, part, singular, stressScale)));
    components.forEach(field -> post.extrema(field, Measurement.Role.OTHER));
    Field equivalent = post.field("von_mises", vonMises, singular, stressScale);
    // The peak stress converges an order slower than the displacements, so it gets ten tolerances.
    // Where a force jumps the stress has a kink, and is slower by another order.
    double tolerances = solid.hasJump(Datum.Kind.INSIDE) ? 100 : 10;
    for (Extremum peak :
        post.extrema(equivalent, Measurement.Role.OTHER).stream().skip(1).toList()) {
      post.measure(
          "check von_mises",
          peak.value(),
          tolerances * post.scale(equivalent),
          Measurement.Role.CHECK);
    }
    return new Reported(
        components.get(0),
        components.get(1),
        components.get(2),
        1e-4 * displacementScale * solid.material().young());
  }
}
