package org.irbf.internal.analysis.time;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.irbf.internal.text.Numbers;
import org.irbf.method.Analysis;

/** The grids in a row on which a run in time failed, and what that says of the cause. */
final class Breakdowns {
  private static final int MOST = 5;

  private final Analysis analysis;
  private final List<Double> times = new ArrayList<>();
  private List<Integer> grid = List.of();

  /** The bound that the last run broke, if it broke one, and at which parameters. */
  private Optional<String> violation = Optional.empty();

  private String parameters = "";
  private boolean abandoned;

  Breakdowns(Analysis analysis) {
    this.analysis = analysis;
  }

  void add(List<Integer> failed, TimeHistory history, Optional<String> bound, String described) {
    abandoned = history.status == Evolution.Status.ABANDONED;
    // Several grids can turn too coarse at the same time, which is then no sign of a blow-up.
    if (abandoned) {
      times.clear();
    }
    times.add(history.lastFrame().time());
    grid = failed;
    violation = bound;
    parameters = described;
  }

  /** Forgets them, since a finer grid has reached the end. */
  void clear() {
    times.clear();
  }

  boolean isEmpty() {
    return times.isEmpty();
  }

  /** If two grids break down at the same time, the cause is the equations and not the grid. */
  boolean areConclusive() {
    int last = times.size() - 1;
    return times.size() >= MOST
        || (last >= 1
            && Math.abs(times.get(last) - times.get(last - 1))
                <= 0.002 * (times.get(last) - analysis.start()));
  }

  /** The last one, and which fields the run has to show for it. */
  String failure() {
    return describe()
        + " The fields are those of "
        + (violation.isPresent() ? "that step" : "the last good step");
  }

  /** The last one, with advice. */
  String describe() {
    double time = times.get(times.size() - 1);
    String where = "on " + Numbers.grid(grid) + " nodes ";
    String when = "t = " + Numbers.rounded(time, 7);
    boolean fixedStep = analysis.step().isPresent();
    if (violation.isPresent()) {
      return where
          + violation.get()
          + ", at "
          + when
          + " with "
          + parameters
          + ". The grid may be too coarse"
          + (fixedStep ? ", or analysis.step too long." : ".");
    }
    if (time == analysis.start()) {
      return where
          + "no step could be taken from "
          + when
          + ": the initial data may be far from meeting the conditions and constraints, or the step"
          + " too long.";
    }
    if (abandoned) {
      return where
          + "the run was given up at "
          + when
          + ", because it took too many steps. The solution may be too rough for the grid, or the"
          + " grid unstable.";
    }
    String advice =
        areConclusive()
            ? "Finer grids did not help, so the equations themselves are the likely cause."
            : "The grid may be too coarse.";
    return where
        + "the solution blows up, or cannot be followed, after "
        + when
        + ". "
        + (fixedStep ? "Shorten analysis.step, or leave it out to have it controlled." : advice);
  }
}
