package org.irbf.internal.analysis.eigen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.irbf.MachineException;
import org.irbf.internal.analysis.DynamicProblem;
import org.irbf.internal.analysis.DynamicSystem;
import org.irbf.internal.analysis.MemoryGuard;
import org.irbf.internal.analysis.PathPoint;
import org.irbf.internal.analysis.RunContext;
import org.irbf.internal.analysis.checkpoint.GridRecords;
import org.irbf.internal.analysis.checkpoint.SavedState;
import org.irbf.internal.device.Arena;
import org.irbf.internal.device.Matrix;
import org.irbf.internal.device.SingularMatrixException;
import org.irbf.internal.device.cpu.SmallEigenproblem;

/**
 * Finds eigenvalues by shift and invert, matrix-free.
 *
 * <p>For growth rates the shift s is real and positive. 1 / (lambda - s) maps the stable half-plane
 * into a disc, so whatever grows lies outside it, at the rim of the spectrum where Arnoldi's method
 * looks first, whatever its frequency (Meerbergen and Roose 1996). For the eigenvalues of least
 * size the shift is a little below 0, which may be one of them.
 */
public final class Spectrum {
  private static final int MOST_STEPS = 700;
  private static final int MOST_GROWING = 60;
  private static final int FIRST_BAND = 4;

  /** A Ritz value with a larger relative residual is not taken for a sign of an eigenvalue. */
  private static final double PLAUSIBLE = 0.03;

  /** Solves of fewer GMRES steps are not worth relaxing. */
  private static final int COSTLY_SOLVE = 8;

  /**
   * An eigenvalue that shows only late must still get three digits; a tracked one is there from the
   * start.
   */
  private static final double LOOSEST_SEARCH = 5e-4;

  private static final double LOOSEST_TRACKING = 0.03;

  private final RunContext context;
  private final Target target;

  private double shift;

  /** The number of vectors that a search for modes starts from. */
  private int band = FIRST_BAND;

  /** Which eigenvalues are wanted, and what they are. */
  public enum Target {
    /** Disturbances grow as exp(lambda t); by falling real part. */
    GROWTH,
    /** Disturbances decay as exp(-lambda t); by rising size. */
    DECAY,
    /** Lambda is the system's parameter; by rising size. */
    PARAMETER
  }

  /**
   * What a search is to find.
   *
   * @param accuracy the relative accuracy of the linear solves, which the eigenvalues get nearly
   * @param slack or this share of each growth rate, if that is more
   * @param like if not empty, only eigenvalues of about the last one's frequency count, and the
   *     search starts from these modes
   */
  public record Demand(int count, double accuracy, double slack, List<Eigenpair> like) {}

  /**
   * An eigenvalue of the projection, with its vector, its relative residual, and what the inexact
   * solves add to that.
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
  private record Ritz(
      double real, double imaginary, double residual, double solveError, double[][] vector) {
    Ritz conjugate() {
      return new Ritz(real, -imaginary, residual, solveError, vector);
    }

    Ritz realPart() {
      return new Ritz(
          real, 0, residual, solveError, new double[][] {vector[0], new double[vector[0].length]});
    }
  }

  public Spectrum(RunContext context, Target target, double timeScale) {
    this.context = context;
    this.target = target;

    shift =
        target == Target.GROWTH
            ? 0.3 / timeScale
            : target == Target.DECAY ? -0.03 / timeScale : -0.7;
  }

  /** An eigenvalue smaller than this is judged by its absolute error. */
  public double smallestScale() {
    return 0.1 * Math.abs(shift);
  }

  /** The eigenvalues of a record; without one, those of a search, which is then saved. */
  public List<Eigenpair> find(
      GridRecords records,
      String name,
      DynamicProblem.DynamicStage<?> stage,
      Matrix x,
      Demand demand) {
    int size = stage.disturbances().system().size();
    Optional<List<Eigenpair>> saved = records.read(name, record -> restore(record, size));
    if (saved.isPresent()) {
      return saved.get();
    }
    List<Eigenpair> pairs = withEveryCopy(() -> find(stage, x, demand));
    records.save(name, () -> toRecord(pairs));
    return pairs;
  }

  /**
   * A search finds only as many copies of an eigenvalue as it starts from vectors, and a cube has
   * six of some. So it is repeated with more for as long as they may have been too few.
   */
  private List<Eigenpair> withEveryCopy(Supplier<List<Eigenpair>> search) {
    List<Eigenpair> pairs = search.get();
    while (target != Target.GROWTH && fillsBand(pairs)) {
      band *= 2;
      pairs = search.get();
    }
    band = FIRST_BAND;
    return pairs;
  }

  /** Whether an eigenvalue other than the last has as many copies as a search can find. */
  private boolean fillsBand(List<Eigenpair> pairs) {
    return pairs.stream()
        .filter(pair -> !isCopy(pair, pairs.get(pairs.size() - 1)))
        .anyMatch(pair -> pairs.stream().filter(other -> isCopy(pair, other)).count() >= band);
  }

  private boolean isCopy(Eigenpair pair, Eigenpair other) {
    return pair.distanceTo(other) <= 1e-6 * Math.max(pair.size(), smallestScale());
  }

  /** A record of some eigenvalues, with the shift that their search has left for the next. */
  public SavedState toRecord(List<Eigenpair> pairs) {
    return Eigenpair.pack(pairs).put("shift", shift);
  }

  /** Takes up the shift of a record, and returns its eigenvalues, whose modes have a size. */
  public List<Eigenpair> restore(SavedState record, int size) {
    List<Eigenpair> pairs = Eigenpair.unpack(record, size);
    shift = record.number("shift");
    return pairs;
  }

  /**
   * About so many eigenvalues at x, and all that grow; none if the iteration fails. It tries again
   * while the eigenvalues show that the shift was of the wrong magnitude.
   */
  public List<Eigenpair> find(DynamicProblem.DynamicStage<?> stage, Matrix state, Demand demand) {
    // With a shift far below its frequency, a wave would show only after the slow modes had
    // converged.
    double rate =
        target == Target.GROWTH && demand.like().isEmpty() ? stage.advectionRate(state) : 0;
    shift = rate > 0 ? Math.max(shift, rate) : shift;
    DynamicSystem system = stage.disturbances().system();
    Matrix x = stage.asBaseState(state);
    double first = shift;
    double leastGrowth = Double.NEGATIVE_INFINITY;
    for (int attempt = 0; attempt < 6; attempt++) {
      List<Eigenpair> pairs;
      try (Arena arena = new Arena(context.device())) {
        pairs =
            new Search(
                    arena, system, x, demand, target == Target.GROWTH && stage.mergesEigenvalues())
                .run();
      } catch (SingularMatrixException e) {
        shift *= 1.7;
        continue;
      } finally {
        system.setTimeStep(0, x);
      }
      if (pairs.isEmpty()) {
        break;
      }
      if (!demand.like().isEmpty()) {
        return pairs;
      }
      if (rate > 0) {
        // A search with another shift must not lose a mode that an earlier one has seen.
        if (pairs.get(0).real() + 3 * pairs.get(0).error() < leastGrowth) {
          break;
        }
        leastGrowth =
            pairs.stream()
                .mapToDouble(pair -> pair.real() - 3 * pair.error())
                .reduce(leastGrowth, Math::max);
      }
      double largest = pairs.stream().mapToDouble(Eigenpair::size).max().orElseThrow();
      boolean converged =
          pairs.stream()
              .allMatch(
                  pair ->
                      pair.error()
                          <= Math.max(
                              demand.slack() * Math.abs(pair.real()),
                              1e-3 * Math.hypot(pair.real() - shift, pair.imaginary())));
      double better = target == Target.GROWTH ? 0.3 * largest : -0.0137 * largest;
      if (better / shift > 10
          || (target != Target.GROWTH && better / shift < 0.03 && largest > 0)) {
        shift = better;
      } else if (better / shift < 1e-3 && largest > 1e-9 * shift) {
        shift = 10 * largest;
      } else if (converged) {
        return pairs;
      } else if (attempt < 2) {
        shift /= 10;
      } else {
        break;
      }
    }
    shift = first;
    return List.of();
  }

  private final class Search {
    private final Arena arena;
    private final int count;
    private final Demand demand;
    private final Pencil pencil;
    private final Arnoldi arnoldi;

    /** Whether the copies of a multiple eigenvalue, which rounding brings in late, are dropped. */
    private final boolean merging;

    Search(Arena arena, DynamicSystem system, Matrix x, Demand demand, boolean merging) {
      this.merging = merging;
      this.arena = arena;
      this.demand = demand;
      count =
          demand.count()
              * (demand.like().isEmpty() || demand.like().get(0).imaginary() == 0 ? 1 : 2);
      DoubleConsumer setLambda =
          target == Target.PARAMETER
              ? system::setParameter
              : lambda -> system.setTimeStep(target == Target.GROWTH ? lambda : -lambda, x);
      pencil = new Pencil(arena, system, x, setLambda, shift, demand.accuracy());
      int steps =
          target == Target.GROWTH ? MOST_STEPS : Math.min(MOST_STEPS, 30 * band + 6 * count);
      MemoryGuard.shortage(context.device(), "finding the eigenvalues", 8.0 * steps * pencil.size())
          .ifPresent(
              shortage -> {
                throw new MachineException(shortage + "; use fewer nodes");
              });
      arnoldi = new Arnoldi(arena, pencil, seeds(), steps);
    }

    /**
     * The vectors to start from: seeded random ones, or the sum of the modes that are known
     * roughly.
     */
    private List<double[]> seeds() {
      if (demand.like().isEmpty()) {
        Random random = new Random(1);
        return Stream.generate(() -> random.doubles(pencil.size(), -1, 1).toArray())
            .limit(target == Target.GROWTH ? 1 : band)
            .toList();
      }
      return List.of(
          pencil.vectorOf(
              demand.like().stream()
                  .map(Eigenpair::realPart)
                  .reduce((u, v) -> PathPoint.combined(1, u, 1, v))
                  .orElseThrow()));
    }

    private boolean isAccurate(Ritz ritz) {
      return ritz.residual()
          <= Math.max(
              10 * demand.accuracy(),
              demand.slack()
                  * Math.abs(ritz.real())
                  / Math.hypot(ritz.real() - shift, ritz.imaginary()));
    }

    List<Eigenpair> run() {
      int goal = 2 * count + (target == Target.GROWTH && demand.like().isEmpty() ? 50 : 20);
      while (true) {
        while (arnoldi.steps() < goal && !arnoldi.isFull()) {
          if (!arnoldi.extend() || pencil.hasFailed()) {
            return List.of();
          }
          context.log().tell("eigenvalues, Arnoldi step " + arnoldi.steps());
          relax();
        }
        List<Ritz> wanted = wanted();
        if (arnoldi.isFull()
            || (wanted.size() >= count
                && wanted.stream().allMatch(this::isAccurate)
                && areDistinct(wanted))) {
          return expand(wanted);
        }
        goal += Math.max(12, goal / 5);
      }
    }

    /**
     * A late vector has a share in a mode that is about the mode's residual at the time, so its
     * solve may be that much less exact (Simoncini 2005).
     */
    private void relax() {
      int steps = arnoldi.steps();
      if (target != Target.GROWTH
          || steps % 4 != 0
          || pencil.linearSteps() < COSTLY_SOLVE * steps) {
        return;
      }
      List<Ritz> wanted = wanted();
      double residual =
          wanted.size() < count
              ? 1
              : wanted.stream().mapToDouble(Ritz::residual).max().orElseThrow();
      pencil.solveTo(
          Math.min(
              demand.like().isEmpty() ? LOOSEST_SEARCH : LOOSEST_TRACKING,
              demand.accuracy() * Math.max(1, 0.3 / residual)));
    }

    /** What the inexact solves add to a mode's relative residual. */
    private double solveError(double[][] vector) {
      List<Double> reductions = pencil.reductions();
      int first = reductions.size() - arnoldi.steps();
      double squares = 0;
      for (int k = 0; k < arnoldi.steps(); k++) {
        squares += Math.pow(reductions.get(first + k) * Math.hypot(vector[0][k], vector[1][k]), 2);
      }
      return Math.sqrt(squares);
    }

    /** The leading Ritz values; of a complex pair, the member above the real axis comes first. */
    private List<Ritz> wanted() {
      SmallEigenproblem projection = arnoldi.projection();
      List<double[]> values = new ArrayList<>(projection.values());
      double largest =
          values.stream().mapToDouble(theta -> Math.hypot(theta[0], theta[1])).max().orElse(0);
      // Constraints have infinite eigenvalues, which rounding brings back from 0 in this map.
      double noise = target == Target.GROWTH ? 1e-4 * Math.min(largest, 1 / shift) : 1e-7 * largest;
      values.removeIf(
          theta ->
              !(Math.hypot(theta[0], theta[1]) > noise) || theta[1] > 1e-9 * Math.abs(theta[0]));
      if (!demand.like().isEmpty()) {
        values.removeIf(
            theta -> !demand.like().get(demand.like().size() - 1).isLike(eigenvalue(theta)[1]));
      }
      values.sort(Comparator.comparingDouble(this::rank));
      List<Ritz> wanted = new ArrayList<>();
      for (double[] theta : values) {
        double[] lambda = eigenvalue(theta);
        if (wanted.size() >= count
            && !(target == Target.GROWTH && lambda[0] > 0 && wanted.size() < MOST_GROWING)) {
          break;
        }
        double[][] vector =
            projection.vector(theta[0], lambda[1] == 0 ? 0 : theta[1], wanted.size());
        double residual = arnoldi.residual(vector) / Math.hypot(theta[0], theta[1]);
        if (residual < PLAUSIBLE || target != Target.GROWTH) {
          add(new Ritz(lambda[0], lambda[1], residual, solveError(vector), vector), wanted);
        }
      }
      return wanted;
    }

    /** With its conjugate. Of two copies of one eigenvalue, the more accurate stays. */
    private void add(Ritz candidate, List<Ritz> wanted) {
      // Inexact solves may split a double real eigenvalue into a complex pair.
      Ritz ritz = areCopies(candidate, candidate.conjugate()) ? candidate.realPart() : candidate;
      if (wanted.stream()
          .anyMatch(other -> areCopies(ritz, other) && error(other) <= error(ritz))) {
        return;
      }
      wanted.removeIf(other -> areCopies(ritz, other) || areCopies(ritz.conjugate(), other));
      wanted.add(ritz);
      if (ritz.imaginary() != 0) {
        wanted.add(ritz.conjugate());
      }
    }

    private double error(Ritz ritz) {
      return Math.max(ritz.residual(), ritz.solveError())
          * Math.hypot(ritz.real() - shift, ritz.imaginary());
    }

    private boolean overlap(Ritz one, Ritz other) {
      return merging
          && Math.hypot(one.real() - other.real(), one.imaginary() - other.imaginary())
              <= 3 * (error(one) + error(other)) + demand.accuracy() * shift;
    }

    /** Whether they overlap, although further steps would make neither more accurate. */
    private boolean areCopies(Ritz one, Ritz other) {
      return overlap(one, other) && isSettled(one) && isSettled(other);
    }

    private boolean isSettled(Ritz ritz) {
      return ritz.residual() <= Math.max(10 * demand.accuracy(), ritz.solveError());
    }

    private boolean areDistinct(List<Ritz> wanted) {
      return IntStream.range(0, wanted.size())
          .noneMatch(
              k -> wanted.subList(0, k).stream().anyMatch(other -> overlap(wanted.get(k), other)));
    }

    private double[] eigenvalue(double[] theta) {
      double square = theta[0] * theta[0] + theta[1] * theta[1];
      return new double[] {
        shift + theta[0] / square,
        Math.abs(theta[1]) > 1e-9 * Math.abs(theta[0]) ? -theta[1] / square : 0
      };
    }

    private double rank(double[] theta) {
      double[] lambda = eigenvalue(theta);
      // The small share of the other part orders eigenvalues that tie, as those of waves do.
      return target == Target.GROWTH
          ? 1e-4 * lambda[1] - lambda[0]
          : Math.hypot(lambda[0], lambda[1]) - 1e-7 * lambda[0];
    }

    private List<Eigenpair> expand(List<Ritz> wanted) {
      Matrix full = arena.vector(pencil.size());
      List<Eigenpair> pairs = new ArrayList<>();
      for (Ritz ritz : wanted) {
        double[][] parts = new double[2][];
        for (int k = 0; k < 2; k++) {
          arnoldi.expand(ritz.vector()[k], full);
          parts[k] = context.device().download(pencil.disturbance(full));
        }

        pairs.add(new Eigenpair(ritz.real(), ritz.imaginary(), error(ritz), parts[0], parts[1]));
      }
      return pairs;
    }
  }
}
