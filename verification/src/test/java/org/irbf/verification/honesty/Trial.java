package org.irbf.verification.honesty;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.io.internal.casefile.Case;
import org.irbf.method.Progress;
import org.irbf.result.Quantity;
import org.irbf.result.Solution;
import org.irbf.result.Status;

/**
 * What irbf made of a problem with a known answer.
 *
 * @param error the true error; NaN without an answer
 * @param remark the refusal or the first warning
 */
record Trial(
    long seed,
    KnownProblem problem,
    Verdict verdict,
    double error,
    double estimate,
    double seconds,
    String remark) {
  enum Verdict {
    SOLVED,
    FLAGGED,
    REFUSED,
    /** Stopped by its progress listener, without an answer. */
    UNFINISHED,
    /** Exit 0, with a true error over three times the estimate. */
    SILENTLY_WRONG
  }

  /** The quick families stand here more than once, and so are drawn more often. */
  static final List<Function<Draw, KnownProblem>> FAMILIES =
      List.of(
          LineProblems::rod,
          LineProblems::beam,
          LineProblems::string,
          LineProblems::pulse,
          LineProblems::cooling,
          LineProblems::channel,
          PlaneProblems::poisson,
          PlaneProblems::conduction,
          PlaneProblems::plate,
          PlaneProblems::laminate,
          PlaneProblems::wall,
          PlaneProblems::disc,
          PlaneProblems::roundPlate,
          PlaneProblems::shear,
          PlaneProblems::storage,
          PlaneProblems::sheet,
          PlaneProblems::duct,
          LineProblems::rod,
          LineProblems::rod,
          LineProblems::rod,
          LineProblems::rod,
          LineProblems::rod,
          LineProblems::beam,
          LineProblems::beam,
          LineProblems::beam,
          LineProblems::string,
          LineProblems::string,
          LineProblems::pulse,
          LineProblems::pulse,
          LineProblems::pulse,
          LineProblems::pulse,
          LineProblems::cooling,
          LineProblems::cooling,
          LineProblems::cooling,
          PlaneProblems::poisson,
          PlaneProblems::poisson,
          PlaneProblems::plate,
          PlaneProblems::plate,
          PlaneProblems::wall,
          PlaneProblems::conduction);

  /** Draws the problem of a seed, and solves it. */
  static Trial of(long seed, Backend backend, Progress progress) {
    KnownProblem problem = FAMILIES.get(Math.floorMod(seed, FAMILIES.size())).apply(new Draw(seed));
    Case read = Case.parse(problem.family(), problem.text(), List.of());
    Solution solution;
    try {
      solution = read.solve(backend, progress);
    } catch (InvalidInputException refusal) {
      return new Trial(
          seed, problem, Verdict.REFUSED, Double.NaN, Double.NaN, 0, refusal.getMessage());
    } catch (CancellationException stop) {
      return new Trial(seed, problem, Verdict.UNFINISHED, Double.NaN, Double.NaN, 0, "");
    }
    String remark = solution.warnings().stream().findFirst().orElse("");
    if (solution.status() != Status.CONVERGED) {
      return new Trial(
          seed, problem, Verdict.FLAGGED, Double.NaN, Double.NaN, solution.seconds(), remark);
    }
    Quantity answer = problem.answer().apply(solution);
    double error = Math.abs(answer.value() - problem.exact());
    Verdict verdict =
        error <= 3 * answer.error() + problem.uncertainty()
            ? Verdict.SOLVED
            : Verdict.SILENTLY_WRONG;
    return new Trial(seed, problem, verdict, error, answer.error(), solution.seconds(), remark);
  }

  /** The estimate over the true error, if the reference is sure enough to tell that error. */
  OptionalDouble pessimism() {
    return error > 3 * problem.uncertainty()
        ? OptionalDouble.of(estimate / error)
        : OptionalDouble.empty();
  }

  /** All but the case file, in one line. */
  String headline() {
    return String.format(
        Locale.ROOT,
        "seed %d, %s: %s in %.1f s, error %.1e, estimate %.1e. %s",
        seed,
        problem.family(),
        verdict,
        seconds,
        error,
        estimate,
        remark);
  }

  @Override
  public String toString() {
    return headline() + "\n" + problem.text();
  }
}
