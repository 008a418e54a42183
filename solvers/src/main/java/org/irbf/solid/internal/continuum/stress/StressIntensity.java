package org.irbf.solid.internal.continuum.stress;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.internal.analysis.Measurement;
import org.irbf.internal.discretisation.blended.Slit;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.PointFunction;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.local.Points;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.outline.Vector2;
import org.irbf.solid.internal.continuum.body.Solid;
import org.irbf.solid.internal.continuum.body.SolidData;

/**
 * K_I and K_II at the tips, by the interaction integral over a disc (Yau, Wang and Corten 1980). In
 * a tip's axes, with a unit tip field marked a and a weight q that falls from 1 to 0,
 *
 * <pre>K = E' / 2 integral of (s_ij ua_i,1 + sa_ij u_i,1 - sa_ik u_i,k d_1j) q_,j - f_i ua_i,1 q.
 * </pre>
 */
public final class StressIntensity {

  /** The discs' radii, as shares of the room round the tip: for the answer, and to check it by. */
  private static final double WIDE = 0.95;

  private static final double NARROW = 0.7;

  private final Solid solid;
  private final BlendedFields fields;
  private final List<PointFunction> state;
  private final double kolosov;
  private final GaussRule radii;
  private final GaussRule angles;

  /** A tensor of the plane, by its rows. */
  private record Tensor(Vector2 first, Vector2 second) {
    Vector2 times(Vector2 vector) {
      return new Vector2(first.dot(vector), second.dot(vector));
    }

    /** The same in axes whose first is a unit vector. */
    Tensor turned(Vector2 axis) {
      Vector2 along = times(axis);
      Vector2 across = times(new Vector2(-axis.y(), axis.x()));
      return new Tensor(
          new Vector2(axis.dot(along), axis.dot(across)),
          new Vector2(axis.cross(along), axis.cross(across)));
    }

    static Tensor of(double xx, double xy, double yx, double yy) {
      return new Tensor(new Vector2(xx, xy), new Vector2(yx, yy));
    }
  }

  /** The rule grows with the number of nodes, so that comparing grids shows its error too. */
  public StressIntensity(Solid solid, BlendedFields fields, Stresses stresses, int nodes) {
    int size = solid.slits().isEmpty() ? 0 : 12 + (int) (Math.sqrt(nodes) / 4);
    radii = new GaussRule(size);
    angles = new GaussRule(size * 5 / 2);
    this.solid = solid;
    this.fields = fields;
    kolosov = solid.material().kolosov(solid.plane());
    Expression u = BlendedFields.U;
    Expression v = BlendedFields.V;
    state =
        Stream.of(u.dx(), u.dy(), v.dx(), v.dy(), stresses.xx(), stresses.xy(), stresses.yy())
            .map(PointFunction::new)
            .toList();
  }

  /**
   * Reports k1, k2 and k_drift for each tip, and returns a warning for each that is pressed shut.
   *
   * @param stress a typical one, for the errors of a crack that is hardly loaded
   */
  public List<String> report(PostProcessor post, double stress) {
    List<String> warnings = new ArrayList<>();
    for (int index = 0; index < solid.slits().size(); index++) {
      Slit slit = solid.slits().get(index);
      SolidData.Crack crack = solid.data().cracks().get(index);
      for (Vector2 tip : slit.tips()) {
        String label = crack.name() + (tip.equals(crack.to()) ? "_to" : "_from");
        Vector2 axis = slit.direction().times(tip.equals(slit.to()) ? 1 : -1);
        double room = slit.clearance(tip, solid.outline(), solid.slits());
        Vector2 factors = factors(tip, axis, WIDE * room);
        double scale = Math.max(factors.length(), 0.1 * stress * Math.sqrt(slit.length()));
        post.measure("k1_" + label, factors.x(), scale, Measurement.Role.MAIN);
        post.measure("k2_" + label, factors.y(), scale, Measurement.Role.MAIN);
        double drift = factors(tip, axis, NARROW * room).minus(factors).length();
        post.measure("k_drift_" + label, drift, scale, Measurement.Role.OTHER);
        if (factors.x() < -0.01 * scale) {
          warnings.add(
              "k1_"
                  + label
                  + " is negative: the faces of the crack overlap there, since their contact is not"
                  + " modelled");
        }
      }
    }
    return warnings;
  }

  /** (K_I, K_II), for a tip that points along an axis. */
  private Vector2 factors(Vector2 tip, Vector2 axis, double radius) {
    List<Vector2> offsets = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (int i = 0; i < radii.size(); i++) {
      // r = radius s^2 makes the powers of sqrt(r) smooth.
      double s = radii.point(i, 0, 1);
      for (int j = 0; j < angles.size(); j++) {
        double angle = angles.point(j, -Math.PI, Math.PI);
        offsets.add(new Vector2(Math.cos(angle), Math.sin(angle)).times(radius * s * s));
        weights.add(
            2
                * radius
                * radius
                * s
                * s
                * s
                * radii.weight(i, 0, 1)
                * angles.weight(j, -Math.PI, Math.PI));
      }
    }
    Vector2 left = new Vector2(-axis.y(), axis.x());
    Points points =
        Points.of(
            offsets.stream()
                .map(at -> tip.plus(axis.times(at.x())).plus(left.times(at.y())))
                .toList());
    List<double[]> values = fields.at(state, points.x(), points.y());
    Vector2 sum = new Vector2(0, 0);
    for (int k = 0; k < offsets.size(); k++) {
      int point = k;
      double[] at = values.stream().mapToDouble(column -> column[point]).toArray();
      Tensor gradient = Tensor.of(at[0], at[1], at[2], at[3]).turned(axis);
      Tensor stress = Tensor.of(at[4], at[5], at[5], at[6]).turned(axis);
      Vector2 force = solid.loading().force(points.get(k));
      Vector2 local = new Vector2(axis.dot(force), axis.cross(force));
      sum =
          sum.plus(
              new Vector2(
                      density(true, offsets.get(k), radius, gradient, stress, local),
                      density(false, offsets.get(k), radius, gradient, stress, local))
                  .times(weights.get(k)));
    }
    return sum.times(4 * solid.material().shear() / (kolosov + 1));
  }

  /** The integrand for the opening mode or the sliding one, with q = cos^2(pi r / 2 radius). */
  private double density(
      boolean opening,
      Vector2 offset,
      double radius,
      Tensor gradient,
      Tensor stress,
      Vector2 force) {
    double r = offset.length();
    double angle = Math.atan2(offset.y(), offset.x());
    double c = Math.cos(angle / 2);
    double s = Math.sin(angle / 2);
    double c3 = Math.cos(1.5 * angle);
    double s3 = Math.sin(1.5 * angle);
    double size = 1 / Math.sqrt(2 * Math.PI * r);
    Tensor tipStress =
        opening
            ? Tensor.of(c * (1 - s * s3), s * c * c3, s * c * c3, c * (1 + s * s3))
            : Tensor.of(-s * (2 + c * c3), c * (1 - s * s3), c * (1 - s * s3), s * c * c3);
    Vector2 tipSlope =
        (opening
                ? new Vector2(c * (kolosov - 1 - 2 * s * s3), -s * (kolosov + 1 - 2 * c * c3))
                : new Vector2(-s * (kolosov + 1 + 2 * c * c3), -c * (kolosov - 1 + 2 * s * s3)))
            .times(1 / (4 * solid.material().shear()));
    double phase = Math.PI * r / radius;
    Vector2 fall = offset.times(-Math.PI * Math.sin(phase) / (2 * radius * r));
    double work =
        tipStress.first().dot(gradient.first()) + tipStress.second().dot(gradient.second());
    return size
        * (stress.times(fall).dot(tipSlope)
            + tipStress.times(fall).dot(gradient.times(new Vector2(1, 0)))
            - work * fall.x()
            - force.dot(tipSlope) * (1 + Math.cos(phase)) / 2);
  }
}
