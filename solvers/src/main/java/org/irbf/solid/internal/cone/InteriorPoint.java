package org.irbf.solid.internal.cone;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.SingularMatrixException;
import org.irbf.internal.newton.DeviceVectors;

/**
 * A primal-dual interior-point method with the predictor and corrector of Mehrotra (1992), in the
 * homogeneous embedding of Ye, Todd and Mizuno (1994):
 *
 * <pre>
 * A'y + G'z + c tau = 0    A x = b tau    G x + s = h tau    c'x + b'y + h'z + kappa = 0
 * </pre>
 *
 * It needs no feasible start. Either kappa vanishes and (x, y, z) / tau is the optimum, or tau does
 * and the point proves that there is none.
 */
public final class InteriorPoint {
  private static final int MOST_STEPS = 100;

  /** Once this near the optimum, so many steps without gain mean that rounding has taken over. */
  private static final double NEARLY = 1e-3;

  private static final int MOST_IDLE_STEPS = 4;

  /** The share of the way to the cones' surface that a step goes. */
  private static final double REACH = 0.99;

  private static final double SHORTEST_STEP = 1e-4;

  /** A proof that there is no optimum must hold to this relative residual. */
  private static final double PROOF = 1e-7;

  private final Device device;
  private final DeviceVectors vectors;
  private final Cones cones;
  private final ConeSystem system;
  private final int variables;
  private final int equalities;
  private final int degree;

  /** (c, b, h). */
  private final Matrix data;

  /** (-c, b, h). */
  private final Matrix signedData;

  /** (x, y, z). */
  private final Matrix point;

  private final Matrix slack;
  private final Matrix residual;
  private final Matrix side;
  private final Matrix perTau;
  private final Matrix change;
  private final Matrix scaledSlackChange;
  private final Matrix scaledDualChange;
  private final Matrix best;
  private double tau = 1;
  private double kappa = 1;
  private double tauChange;
  private double kappaChange;

  private InteriorPoint(Arena arena, ConeProgramme programme) {
    device = arena.device();
    vectors = new DeviceVectors(arena);
    cones = new Cones(arena, programme.coneCount(), programme.dimension());
    system = new ConeSystem(arena, programme, cones);
    variables = programme.cost().length;
    equalities = programme.sides().length;
    degree = programme.coneCount() + 1;
    double[] all =
        Stream.of(programme.cost(), programme.sides(), programme.offsets())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    data = arena.vector(all);
    signedData = arena.vector(all);
    vectors.scale(-1, primal(data), primal(signedData));
    point = arena.vector(all.length);
    residual = arena.vector(all.length);
    side = arena.vector(all.length);
    perTau = arena.vector(all.length);
    change = arena.vector(all.length);
    best = arena.vector(all.length);
    slack = arena.vector(programme.offsets().length);
    scaledSlackChange = arena.vector(slack.rows());
    scaledDualChange = arena.vector(slack.rows());
    cones.identity(slack);
    cones.identity(system.conic(point));
  }

  /**
   * Solves a programme to a relative accuracy, which rounding limits to between 1e-8 and, for large
   * programmes, 1e-5.
   *
   * @param listener hears the accuracy before each step
   */
  public static ConeResult solve(
      Device device, ConeProgramme programme, double accuracy, DoubleConsumer listener) {
    try (Arena arena = new Arena(device)) {
      return new InteriorPoint(arena, programme).iterate(accuracy, listener);
    }
  }

  private ConeResult iterate(double wanted, DoubleConsumer listener) {
    double least = Double.POSITIVE_INFINITY;
    int steps = 0;
    int idle = 0;
    do {
      system.multiply(point, side);
      vectors.combine(1, system.conic(side), 1, slack, system.conic(side));
      vectors.combine(1, side, -tau, signedData, residual);
      double accuracy = accuracy();
      listener.accept(accuracy);
      idle = least < NEARLY && !(accuracy < 0.8 * least) ? idle + 1 : 0;
      if (accuracy <= least) {
        least = accuracy;
        vectors.scale(1 / tau, point, best);
      }
      if (accuracy <= wanted) {
        return result(ConeResult.Verdict.OPTIMAL, best, accuracy, steps);
      }
      if (kappa > tau && proves(dual(data), dual(point), primal(side))) {
        return result(ConeResult.Verdict.INFEASIBLE, point, PROOF, steps);
      }
      if (kappa > tau && proves(primal(data), primal(point), dual(side))) {
        return result(ConeResult.Verdict.UNBOUNDED, point, PROOF, steps);
      }
    } while (++steps < MOST_STEPS && idle < MOST_IDLE_STEPS && step());
    return result(ConeResult.Verdict.STALLED, best, least, steps);
  }

  private Matrix primal(Matrix vector) {
    return vector.rows(0, variables);
  }

  private Matrix dual(Matrix vector) {
    return vector.rows(variables, vector.rows() - variables);
  }

  /** The gap is relative to the cost, unless that is next to nothing. */
  private double accuracy() {
    double costSize = vectors.norm(primal(data));
    double cost =
        Math.max(
            Math.abs(vectors.dot(primal(data), primal(point))) / tau,
            costSize > 0 ? 1e-3 * costSize : 1);
    double gap =
        Math.max(vectors.dot(slack, system.conic(point)) / tau, Math.abs(vectors.dot(data, point)));
    return Math.max(
            gap / cost,
            Math.max(
                vectors.norm(primal(residual)) / Math.max(1, costSize),
                vectors.norm(dual(residual)) / Math.max(1, vectors.norm(dual(data)))))
        / tau;
  }

  /** Whether a ray lowers a cost, and all but meets the homogeneous constraints. */
  private boolean proves(Matrix cost, Matrix ray, Matrix violation) {
    return vectors.norm(violation) * vectors.norm(cost) < -PROOF * vectors.dot(cost, ray);
  }

  /** Takes one step, and tells whether it could. */
  private boolean step() {
    cones.rescale(slack, system.conic(point));
    try {
      system.factorise();
    } catch (SingularMatrixException e) {
      return false;
    }
    system.solve(signedData, perTau);
    vectors.scale(0, slack, scaledSlackChange);
    vectors.scale(0, slack, scaledDualChange);
    tauChange = 0;
    double predicted = Math.min(1, findDirection(0));
    double length = Math.min(1, REACH * findDirection(Math.pow(1 - predicted, 3)));
    if (!(length >= SHORTEST_STEP)) {
      return false;
    }
    cones.scale(scaledSlackChange, scaledSlackChange);
    vectors.combine(1, slack, length, scaledSlackChange, slack);
    vectors.combine(1, point, length, change, point);
    tau += length * tauChange;
    kappa += length * kappaChange;
    return true;
  }

  /**
   * Newton's direction to the point of the central path that keeps a share of the gap and of the
   * residuals, with the second-order terms of the last direction. Returns the longest step along
   * it.
   */
  private double findDirection(double share) {
    double target = share * (vectors.dot(slack, system.conic(point)) + tau * kappa) / degree;
    cones.aim(target, scaledSlackChange, scaledDualChange, scaledSlackChange);
    double kappaAim = (target - tauChange * kappaChange) / tau - kappa;

    vectors.scale(share - 1, residual, side);
    cones.scale(scaledSlackChange, scaledDualChange);
    vectors.combine(1, system.conic(side), -1, scaledDualChange, system.conic(side));
    system.solve(side, change);
    tauChange =
        ((1 - share) * (kappa + vectors.dot(data, point)) + kappaAim + vectors.dot(data, change))
            / (kappa / tau - vectors.dot(data, perTau));
    kappaChange = kappaAim - kappa * tauChange / tau;
    vectors.combine(1, change, tauChange, perTau, change);
    cones.scale(system.conic(change), scaledDualChange);
    vectors.combine(1, scaledSlackChange, -1, scaledDualChange, scaledSlackChange);
    return 1
        / Math.max(
            cones.shortness(scaledSlackChange, scaledDualChange),
            Math.max(-tauChange / tau, -kappaChange / kappa));
  }

  private ConeResult result(ConeResult.Verdict verdict, Matrix found, double accuracy, int steps) {
    double[] all = device.download(found);
    return new ConeResult(
        verdict,
        Arrays.copyOf(all, variables),
        Arrays.copyOfRange(all, variables, variables + equalities),
        Arrays.copyOfRange(all, variables + equalities, all.length),
        accuracy,
        steps);
  }
}
