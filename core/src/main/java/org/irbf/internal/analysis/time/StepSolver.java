package org.irbf.internal.analysis.time;

import org.irbf.internal.analysis.DynamicSystem;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Device;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.newton.LinearStep;
import org.irbf.internal.newton.Newton;

/**
 * Solves one implicit step: F(x, x', x'', t) = 0 with x' = rate (x - anchor). A factorisation
 * serves for many steps, and so affects their rounding. A checkpoint therefore holds the point at
 * which it was made, and a resumed run makes the same one again.
 */
final class StepSolver implements Newton.Listener {
  private final Device device;
  private final DynamicSystem system;
  private final Newton newton;
  private final int size;

  /** The step that is being solved. Of second order, an anchor holds that of x and then of x'. */
  private double time;

  private double rate;
  private Matrix anchor;

  /** The rate at which factors were last discarded; they serve rates near it. */
  private double referenceRate;

  /** Where the factors were made. */
  private double factorisedTime;

  private double factorisedRate;
  private final Matrix factorisedState;
  private final Matrix factorisedAnchor;

  StepSolver(Arena arena, DynamicSystem system) {
    this.system = system;
    device = arena.device();
    size = system.size();
    factorisedState = arena.vector(size);
    factorisedAnchor = arena.vector(size * system.timeOrder());
    anchor = factorisedAnchor;
    newton = new Newton(arena, system, this);
    system.weighByMagnitude();
  }

  /** Improves x into the solution, with the data of a time. */
  Newton.Result solve(double dataTime, double stepRate, Matrix from, Matrix x, Newton.Goal goal) {
    pose(dataTime, stepRate, from);
    if (!(Math.abs(Math.log(rate / referenceRate)) < 0.5)) {
      newton.linear().discardFactors();
      referenceRate = rate;
    }
    return newton.solve(x, goal);
  }

  private void pose(double dataTime, double stepRate, Matrix from) {
    time = dataTime;
    rate = stepRate;
    anchor = from;
    system.setTime(time);
    system.setTimeStep(rate, from.rows(0, size));
    if (from.rows() > size) {
      system.setSecondAnchor(from.rows(size, size));
    }
  }

  /** The relative size of a change, which is overwritten. Algebraic fields do not count. */
  double norm(Matrix change) {
    system.dropAlgebraic(change);
    return newton.linear().norm(change);
  }

  @Override
  public void stepped(double distance, int linearSteps) {}

  @Override
  public void factorised(Matrix x) {
    factorisedTime = time;
    factorisedRate = rate;
    device.copy(x, factorisedState);
    device.copy(anchor, factorisedAnchor);
  }

  /** Adds where the factors were made and how well they have served, if there are any. */
  void save(SavedState record) {
    newton
        .linear()
        .wear()
        .ifPresent(
            wear ->
                record
                    .put("factorised at", factorisedTime, factorisedRate, referenceRate)
                    .put("factorised state", device.download(factorisedState))
                    .put("factorised anchor", device.download(factorisedAnchor))
                    .put("factor wear", wear.freshStepsPerDecade(), wear.wastedSteps()));
  }

  /** Makes the factors of a record again. Without them the next step makes new ones. */
  void restore(SavedState record, Matrix work) {
    if (!record.has("factorised at")) {
      return;
    }
    double[] at = record.array("factorised at", 3);
    double[] wear = record.array("factor wear", 2);
    device.upload(record.array("factorised state", size), factorisedState);
    device.upload(record.array("factorised anchor", factorisedAnchor.rows()), factorisedAnchor);
    factorisedTime = at[0];
    factorisedRate = at[1];
    referenceRate = at[2];
    pose(factorisedTime, factorisedRate, factorisedAnchor);
    system.evaluate(factorisedState, work);
    newton.linear().restore(new LinearStep.Wear(wear[0], wear[1]));
  }
}
