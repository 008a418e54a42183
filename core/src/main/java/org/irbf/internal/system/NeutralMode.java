package org.irbf.internal.system;

import java.util.Optional;
import org.irbf.internal.text.Numbers;

/**
 * A change that turns each steady state into another, so that the Jacobian is singular. The
 * equations must have the form f_t + ... = 0, apart from that of a pressure.
 */
public sealed interface NeutralMode {
  /** What it is, for people. */
  String description();

  /**
   * Why a state is not steady if it moves along this mode at a rate; nothing if that is negligible.
   */
  Optional<String> drift(double rate);

  /**
   * A shift along a periodic axis that the data do not vary along.
   *
   * @param speed a typical speed of the flow
   */
  record Shift(int axis, double period, double speed) implements NeutralMode {
    @Override
    public String description() {
      return "a shift along " + "xyz".charAt(axis);
    }

    @Override
    public Optional<String> drift(double rate) {
      return Math.abs(rate) <= 1e-3 * speed
          ? Optional.empty()
          : Optional.of(
              "the pattern travels along "
                  + "xyz".charAt(axis)
                  + " at a speed of about "
                  + Numbers.rounded(rate, 2)
                  + ", so it is not steady");
    }
  }

  /**
   * The mean of a velocity component that no wall holds back.
   *
   * @param acceleration a typical force on a unit of mass
   */
  record MeanFlow(String field, double acceleration) implements NeutralMode {
    @Override
    public String description() {
      return "a change in the mean of " + field;
    }

    @Override
    public Optional<String> drift(double rate) {
      return Math.abs(rate) <= 1e-3 * acceleration
          ? Optional.empty()
          : Optional.of(
              "a net force keeps changing the mean of " + field + ", and no wall holds it back");
    }
  }
}
