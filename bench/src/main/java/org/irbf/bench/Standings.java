package org.irbf.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The times and errors of some solvers on one problem. The first solver is the one to beat. */
final class Standings {
  private final String problem;
  private final List<String> solvers;
  private final List<List<Double>> seconds = new ArrayList<>();
  private final double[] errors;

  Standings(String problem, List<String> solvers) {
    this.problem = problem;
    this.solvers = solvers;
    solvers.forEach(solver -> seconds.add(new ArrayList<>()));
    errors = new double[solvers.size()];
  }

  /** One run of one solver, with its relative error. */
  void add(int solver, double time, double error) {
    seconds.get(solver).add(time);
    errors[solver] = Math.max(errors[solver], error);
  }

  private double median(int solver) {
    return Command.median(seconds.get(solver).stream().mapToDouble(Double::doubleValue).toArray());
  }

  void print() {
    System.out.println(problem);
    for (int k = 0; k < solvers.size(); k++) {
      System.out.printf(
          Locale.ROOT,
          "  %-20s %7.3f s  relative error %.1e  %5.1f times as fast%n",
          solvers.get(k),
          median(k),
          errors[k],
          median(0) / median(k));
    }
  }
}
