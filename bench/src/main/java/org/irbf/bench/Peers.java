package org.irbf.bench;

import java.io.IOException;
import java.util.List;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.internal.device.cpu.Host;
import org.irbf.io.internal.casefile.Examples;

/**
 * Times irbf and FreeFEM in turn on the same two problems, and checks every answer: {@code
 * bench/run Peers [ROUNDS [cavities|cubes]]}. The cubes are raced against OpenFOAM; see {@link
 * CubePeers}. FreeFEM's meshes are about the coarsest that reach the case's tolerance.
 */
public final class Peers {
  private static final int WARM_UP_SOLVES = 30;

  /** A problem for both, with the reference of its entry in the catalogue. */
  private record Contest(
      String name,
      int cells,
      String ourQuantity,
      String theirQuantity,
      double reference,
      double tolerance) {
    double checked(String who, double value) {
      double error = Math.abs(value / reference - 1);
      if (!(error <= tolerance)) {
        throw new IllegalStateException(
            who + " gave " + value + " for " + name + ", not " + reference);
      }
      return error;
    }
  }

  private Peers() {}

  /** Prints the median times and their ratios. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    int rounds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5;
    System.out.println(
        Host.processor()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores; median of "
            + rounds);
    String only = arguments.length > 1 ? arguments[1] : "";
    if (!only.equals("cubes")) {
      raceCavities(rounds);
    }
    if (!only.equals("cavities")) {
      CubePeers.race(rounds);
    }
  }

  private static void raceCavities(int rounds) throws IOException, InterruptedException {
    try (Backend backend = Backends.named("openblas")) {
      // Botella and Peyret 1998; Le Quere 1991.
      race(new Contest("lid-cavity", 96, "psi_min", "psi_min", -0.1189366, 2e-5), rounds, backend);
      race(
          new Contest("heated-cavity", 64, "nusselt_left", "nusselt", 8.82520158, 1e-5),
          rounds,
          backend);
    }
  }

  private static void race(Contest contest, int rounds, Backend backend)
      throws IOException, InterruptedException {
    Command.irbf(contest.name());
    for (int k = 0; k < WARM_UP_SOLVES; k++) {
      solve(contest, backend);
    }
    List<String> names = List.of("FreeFEM", "irbf, whole process", "irbf, warm JVM");
    Standings standings = new Standings(contest.name(), names);
    for (int round = 0; round < rounds; round++) {
      Command theirs =
          Command.run(
              List.of(
                  "FreeFem++",
                  "-nw",
                  "-v",
                  "0",
                  Command.ROOT.resolve("bench/peers/" + contest.name() + ".edp").toString(),
                  "-n",
                  Integer.toString(contest.cells())));
      Command ours = Command.irbf(contest.name());
      long start = System.nanoTime();
      double warm = solve(contest, backend);
      double[] times = {theirs.seconds(), ours.seconds(), (System.nanoTime() - start) / 1e9};
      double[] values = {
        theirs.number(contest.theirQuantity()), ours.number(contest.ourQuantity()), warm
      };
      for (int k = 0; k < names.size(); k++) {
        standings.add(k, times[k], contest.checked(names.get(k), values[k]));
      }
    }
    standings.print();
  }

  private static double solve(Contest contest, Backend backend) {
    return Examples.load(contest.name())
        .solve(backend, (fraction, activity) -> {})
        .quantity(contest.ourQuantity())
        .value();
  }
}
