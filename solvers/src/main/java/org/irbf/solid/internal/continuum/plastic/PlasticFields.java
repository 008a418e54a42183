package org.irbf.solid.internal.continuum.plastic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Application;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.solid.Plane;
import org.irbf.solid.internal.continuum.body.Solid;
import org.irbf.solid.internal.continuum.material.Material;
import org.irbf.solid.internal.continuum.material.MaterialPoints;
import org.irbf.solid.internal.continuum.stress.Stresses;

/**
 * The stress and plastic strain between the quadrature points. Both have a kink at the front of a
 * plastic zone, which interpolation would smear over two cells. So the last radial return is undone
 * at the points, the smooth trial stress is interpolated, and the return is made again wherever the
 * fields are read.
 *
 * <p>A point with von Mises stress q that has flowed by k since it reached the yield surface has
 * the trial stress q + c k and the limit q - h k. Here h is the hardening, and c is 3 G on the
 * deviator in plane strain, and E on the whole stress in plane stress.
 */
final class PlasticFields {
  private static final List<String> TRIAL = MaterialPoints.RECORDS.subList(0, 4);
  private static final String LIMIT = "limit";
  private static final String EARLIER_STRAIN = "earlier_strain";

  /**
   * c k is at most so many times q, so that a band of large strain does not swamp its neighbours.
   */
  private static final double MOST_UNDONE = 2;

  private final boolean deviatoric;
  private final double stiffness;
  private final double hardening;
  private final List<Derivative> trial = TRIAL.stream().map(Derivative::of).toList();

  /** The plastic strain of the return, and the share of the trial stress that it leaves. */
  private final Expression flow;

  private final Expression kept;

  PlasticFields(Solid solid) {
    Material material = solid.material();
    deviatoric = solid.plane() == Plane.STRAIN;
    stiffness = deviatoric ? 3 * material.shear() : material.young();
    hardening = Math.max(0, material.hardening());
    Expression size =
        Stresses.of(trial.get(0), trial.get(1), trial.get(2), trial.get(3)).vonMises();
    Expression limit = max(Derivative.of(LIMIT), Expression.of(1e-9 * material.yieldStress()));
    flow = max(size.minus(limit), Expression.of(0)).times(1 / (stiffness + hardening));
    kept = Expression.of(1).minus(flow.times(stiffness).over(max(size, limit)));
  }

  /** The smooth fields that the expressions read, at the quadrature points. */
  Map<String, double[]> atPoints(MaterialPoints points) {
    double[] size = points.record("von_mises");
    double[][] stress =
        TRIAL.stream().map(name -> points.record(name).clone()).toArray(double[][]::new);
    double[] earlier = points.record("plastic_strain").clone();
    double[] limit = new double[size.length];
    for (int point = 0; point < size.length; point++) {
      double undone = Math.min(points.recentFlow(point), MOST_UNDONE * size[point] / stiffness);
      earlier[point] -= undone;
      limit[point] = (undone > 0 ? size[point] : points.flowStress(point)) - hardening * undone;
      double mean = deviatoric ? (stress[0][point] + stress[1][point] + stress[3][point]) / 3 : 0;
      for (int i = 0; i < stress.length && undone > 0; i++) {
        stress[i][point] +=
            stiffness * undone / size[point] * (stress[i][point] - (i == 2 ? 0 : mean));
      }
    }
    Map<String, double[]> fields = new HashMap<>(Map.of(LIMIT, limit, EARLIER_STRAIN, earlier));
    for (int i = 0; i < stress.length; i++) {
      fields.put(TRIAL.get(i), stress[i]);
    }
    return fields;
  }

  Stresses stresses() {
    Expression mean =
        trial.get(0).plus(trial.get(1)).plus(trial.get(3)).times(deviatoric ? 1.0 / 3 : 0);
    List<Expression> returned =
        trial.stream().map(part -> mean.plus(kept.times(part.minus(mean)))).toList();
    return Stresses.of(returned.get(0), returned.get(1), kept.times(trial.get(2)), returned.get(3));
  }

  /** The equivalent plastic strain, which a fit must not take below 0. */
  Expression plasticStrain() {
    return max(Derivative.of(EARLIER_STRAIN).plus(flow), Expression.of(0));
  }

  private static Expression max(Expression a, Expression b) {
    return Application.of(Operation.MAX, a, b);
  }
}
