package org.irbf.internal.analysis;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The predictor-corrector loop of every continuation: it chooses the steps, and a {@link Path}
 * takes them. A step that fails is tried again at 0.4 of its length. One that succeeds is scaled
 * towards the length that the path calls ideal, by a factor of 2 at most. The way to a target is
 * cut into equal steps, so that the last lands on it and is no sliver.
 */
public final class PathFollower {
  private static final double AFTER_FAILURE = 0.4;
  private static final double LARGEST_CHANGE = 2;

  /** The share by which a step may be stretched, to save a further one before the target. */
  private static final double STRETCH = 0.2;

  /** A curve of solutions with a current point. It measures lengths in its own way. */
  public interface Path {
    /** The length from the current point to the next target; infinite if none lies ahead. */
    double remaining();

    /** The longest step from the current point. */
    double longestStep();

    /**
     * Predicts and corrects a trial point, and leaves the current point as it is.
     *
     * @param lands whether the step ends on the target, which must then be met exactly
     * @return the ideal length over this length, which is infinite if any will do; or nothing, if
     *     the step failed
     */
    OptionalDouble attempt(double length, boolean lands);

    /** Makes the trial point the current one, and tells how the path ends there, if it does. */
    Optional<End> accept(boolean landed);

    /** Hears of the next step after each new point, from which a saved path could go on. */
    default void planned(double nextStep) {}
  }

  /** Why a path ended. */
  public enum End {
    /** It reached its last target. */
    ARRIVED,
    /** It chose to end before that, as at a state that the grid does not resolve. */
    STOPPED,
    /** Even the shortest step failed, or the steps ran out. */
    STALLED
  }

  private PathFollower() {}

  /** Follows a path from its current point to its end. */
  public static End follow(Path path, double firstStep, double shortestStep, int mostSteps) {
    double step = firstStep;
    for (int taken = 0; taken < mostSteps && step >= shortestStep; ) {
      step = Math.min(step, path.longestStep());
      double remaining = path.remaining();
      double parts = Math.max(1, Math.ceil(remaining / step - STRETCH));
      step = Double.isFinite(parts) ? remaining / parts : step;
      OptionalDouble ideal = path.attempt(step, parts == 1);
      if (ideal.isEmpty()) {
        step *= AFTER_FAILURE;
        continue;
      }
      Optional<End> end = path.accept(parts == 1);
      if (end.isPresent()) {
        return end.get();
      }
      step *= Math.max(1 / LARGEST_CHANGE, Math.min(LARGEST_CHANGE, ideal.getAsDouble()));
      taken++;
      path.planned(step);
    }
    return End.STALLED;
  }
}
