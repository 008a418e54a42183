package org.irbf.verification.honesty;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.ShrinkingMode;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.method.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No run may end with exit 0 and a true error of over three times its estimate. */
class HonestyTest {
  private static final Progress QUIET = (share, activity) -> {};

  @Property(tries = 15, seed = "15", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void noAnswerIsSilentlyWrong(@ForAll("seeds") long seed) {
    try (Backend backend = Backends.named("openblas", 1)) {
      Trial trial = Trial.of(seed, backend, QUIET);
      assertThat(trial.verdict()).as("%s", trial).isNotEqualTo(Trial.Verdict.SILENTLY_WRONG);
    }
  }

  /** Grids or steps that agree by chance, and stops that are rounded. */
  @ParameterizedTest
  @ValueSource(longs = {130, 503, 1094, 1268, 1470})
  void aTreacherousProblemIsSolved(long seed) {
    try (Backend backend = Backends.named("openblas", 1)) {
      Trial trial = Trial.of(seed, backend, QUIET);
      assertThat(trial.verdict()).as("%s", trial).isEqualTo(Trial.Verdict.SOLVED);
    }
  }

  private static Progress stoppingAt(Instant deadline) {
    return (share, activity) -> {
      if (Instant.now().isAfter(deadline)) {
        throw new CancellationException();
      }
    };
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.longs().between(0, 1_000_000).withDistribution(RandomDistribution.uniform());
  }

  /** The long run, of the seeds FIRST-END: {@code -Dirbf.seeds=0-2000}. It prints its counts. */
  @Test
  @EnabledIfSystemProperty(named = "irbf.seeds", matches = "\\d+-\\d+")
  void norIsAnyOfVeryMany() {
    String[] range = System.getProperty("irbf.seeds").split("-");
    List<Trial> trials = new ArrayList<>();
    try (Backend backend = Backends.named("openblas", 1)) {
      for (long seed = Long.parseLong(range[0]); seed < Long.parseLong(range[1]); seed++) {
        Trial trial = Trial.of(seed, backend, stoppingAt(Instant.now().plusSeconds(30)));
        System.out.println(trial.headline());
        trials.add(trial);
      }
    }
    Map<Trial.Verdict, Long> counts =
        trials.stream()
            .collect(Collectors.groupingBy(Trial::verdict, TreeMap::new, Collectors.counting()));
    System.out.println(counts);
    double[] pessimism =
        trials.stream().flatMapToDouble(trial -> trial.pessimism().stream()).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "estimate over true error, of %d: least %.2g, median %.2g, greatest %.2g%n",
        pessimism.length,
        pessimism[0],
        pessimism[pessimism.length / 2],
        pessimism[pessimism.length - 1]);
    assertThat(trials)
        .filteredOn(trial -> trial.verdict() == Trial.Verdict.SILENTLY_WRONG)
        .isEmpty();
  }
}
