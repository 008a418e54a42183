package org.irbf.io.internal.sweep;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import org.irbf.result.Solution;

/** The latest solutions, for cases to start from. They give way when the heap is short. */
final class NearestCases {
  private static final int KEPT = 24;

  private final Deque<Kept> latest = new ArrayDeque<>();

  /** A case and its solution. */
  record Solved(Job job, Solution solution) {}

  private record Kept(Job job, SoftReference<Solution> solution) {}

  synchronized void add(Solved solved) {
    latest.addFirst(new Kept(solved.job(), new SoftReference<>(solved.solution())));
    if (latest.size() > KEPT) {
      latest.removeLast();
    }
  }

  /** Takes out the nearest of a job's family, so that only one thread samples its fields. */
  synchronized Optional<Solved> borrow(Job job) {
    latest.removeIf(kept -> kept.solution().get() == null);
    Optional<Kept> nearest =
        latest.stream()
            .filter(kept -> kept.job().family().equals(job.family()))
            .min(Comparator.comparingLong(kept -> kept.job().distance(job)));
    nearest.ifPresent(latest::remove);
    return nearest.flatMap(
        kept ->
            Optional.ofNullable(kept.solution().get())
                .map(solution -> new Solved(kept.job(), solution)));
  }
}
