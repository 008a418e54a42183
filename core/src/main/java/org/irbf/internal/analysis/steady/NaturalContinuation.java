package org.irbf.internal.analysis.steady;

import java.util.function.DoubleConsumer;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.SingularMatrixException;
import org.irbf.internal.newton.DeviceVectors;
import org.irbf.internal.newton.LinearStep;
import org.irbf.internal.newton.Newton;
import org.irbf.internal.newton.NonlinearSystem;

/**
 * Follows a solution as the nonlinear terms are turned on, which for a flow is raising Re or Ra.
 * Steps are in the logarithm of their strength, along the tangent, and sized so that the predictor
 * misses by a fixed amount.
 */
final class NaturalContinuation {
  static final Newton.Goal ON_THE_WAY = new Newton.Goal(5e-3, 0, 6, 0.5);

  /** The relative size of first correction that step control aims for. */
  private static final double AIM = 0.15;

  private static final double LONGEST_STEP = 2;
  private static final int MOST_STEPS = 300;

  private final NonlinearSystem system;
  private final Newton newton;
  private final DoubleConsumer setFraction;
  private final Device device;
  private final DeviceVectors vectors;
  private final Matrix tangent;
  private final Matrix trial;

  /** Decides whether a point that was reached is good enough to go on from. */
  interface Inspector {
    boolean accept(double fraction, Matrix x);
  }

  /** Why the path ended. */
  enum End {
    ARRIVED,
    REJECTED,
    STALLED
  }

  NaturalContinuation(
      Arena arena, NonlinearSystem system, Newton newton, DoubleConsumer setFraction) {
    this.system = system;
    this.newton = newton;
    this.setFraction = setFraction;
    device = arena.device();
    vectors = new DeviceVectors(arena);
    tangent = arena.vector(system.size());
    trial = arena.vector(system.size());
  }

  /** Moves x, which Newton's method has just found at a fraction, towards the fraction 1. */
  End follow(Matrix x, double start, double shortestStep, Inspector inspector) {
    double fraction = start;
    double step = 0.5;
    for (int count = 0; fraction < 1; count++) {
      if (count == MOST_STEPS || !findTangent(x, fraction)) {
        return End.STALLED;
      }
      // From 0 the step is not a logarithm but the relative change that it predicts.
      double slope = fraction == 0 ? newton.linear().norm(tangent) : 0;
      Newton.Result result;
      double next;
      do {
        if (step < (fraction == 0 ? 0.1 : 1) * shortestStep) {
          return End.STALLED;
        }
        double remaining = -Math.log(fraction);
        step = fraction == 0 ? step : remaining / Math.max(1, Math.ceil(remaining / step - 0.2));
        next =
            fraction == 0
                ? Math.min(1, step / slope)
                : step >= remaining ? 1 : fraction * Math.exp(step);
        vectors.combine(1, x, fraction == 0 ? next : fraction * step, tangent, trial);
        setFraction.accept(next);
        newton.linear().discardFactors();
        result = newton.solve(trial, ON_THE_WAY);
        step *=
            result.converged()
                ? Math.max(0.5, Math.min(2, Math.sqrt(AIM / result.firstStep())))
                : 0.4;
      } while (!result.converged());
      if (!inspector.accept(next, trial)) {
        return End.REJECTED;
      }
      step = fraction == 0 ? 1 : Math.min(LONGEST_STEP, step);
      fraction = next;
      device.copy(trial, x);
    }
    return End.ARRIVED;
  }

  /** dx/dfraction = -inv(J) dF/dfraction. */
  private boolean findTangent(Matrix x, double fraction) {
    double change = fraction == 0 ? 1e-3 : 1e-3 * fraction;
    setFraction.accept(fraction + change);
    system.evaluate(x, tangent);
    setFraction.accept(fraction);
    system.evaluate(x, trial);
    vectors.combine(1 / change, tangent, -1 / change, trial, trial);
    LinearStep linear = newton.linear();
    try {
      linear.refresh();
    } catch (SingularMatrixException e) {
      return false;
    }
    linear.prepare(trial);
    return Double.isFinite(linear.solve(0.03, tangent).reduction());
  }
}
