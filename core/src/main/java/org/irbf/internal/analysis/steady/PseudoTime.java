package org.irbf.internal.analysis.steady;

import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.Newton;
import org.irbf.internal.newton.NonlinearSystem;

/**
 * Walks towards a steady state by implicit Euler steps, each as long as keeps the change small
 * (Kelley and Keyes 1998). It passes where continuation meets a fold, since it needs no solution
 * nearby.
 */
final class PseudoTime {
  private static final Newton.Goal ONE_STEP =
      Newton.Goal.within(1e-3).orShareOfMove(0.2).inSteps(3);
  private static final Newton.Goal FINISH = Newton.Goal.within(5e-3).inSteps(8).dampedTo(0.25);

  /** The relative change that a step aims for. */
  private static final double AIM = 0.05;

  private static final int MOST_STEPS = 150;

  private PseudoTime() {}

  /** Moves x to near a steady state, and tells whether it got there. */
  static boolean settle(
      Arena arena, NonlinearSystem system, Newton newton, Matrix x, double timeScale) {
    Device device = arena.device();
    Matrix trial = arena.vector(system.size());
    double step = timeScale;
    double lastTry = step;
    for (int count = 0; count < MOST_STEPS && step > 1e-4 * timeScale; count++) {
      system.setTimeStep(1 / step, x);
      device.copy(x, trial);
      newton.linear().discardFactors();
      Newton.Result result = newton.solve(trial, ONE_STEP);
      if (!result.converged()) {
        step /= 4;
        continue;
      }
      device.copy(trial, x);
      step *= Math.max(0.5, Math.min(3, AIM / result.firstStep()));
      // Newton's method also finds states that are unstable in time, so try it now and then.
      if (step > 20 * lastTry || count % 15 == 14) {
        lastTry = step;
        system.setTimeStep(0, x);
        newton.linear().discardFactors();
        if (newton.solve(trial, FINISH).converged()) {
          device.copy(trial, x);
          return true;
        }
      }
    }
    system.setTimeStep(0, x);
    return false;
  }
}
