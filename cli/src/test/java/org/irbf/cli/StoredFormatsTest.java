package org.irbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.irbf.internal.analysis.checkpoint.CheckpointStore;
import org.irbf.io.internal.casefile.Case;
import org.irbf.result.SavedResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What release 1.0.0 stored must open in every later one. These files are never rewritten. */
class StoredFormatsTest {
  private static final Path STORED = Path.of("src/test/resources/stored/1.0.0");

  @TempDir Path folder;

  private Path copy(String name) throws IOException {
    try (Stream<Path> files = Files.walk(STORED.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(STORED.relativize(file).toString()));
      }
    }
    return folder.resolve(name);
  }

  @ParameterizedTest
  @CsvSource({
    "steady, nusselt_left, 2.24481",
    "transient, f_max, 0.42087",
    "continuation, fold_1, 3.5138307"
  })
  void aCheckpointIsResumed(String name, String quantity, String digits) throws IOException {
    Path stored = copy(name);
    Invocation run = Invocation.of("run", stored.resolve("case.toml"), "--out", stored, "--resume");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("resuming from");
    assertThat(run.out()).containsPattern(quantity + " +" + digits);
  }

  /** The share is the most that the rest of the run may take of its whole work. */
  @ParameterizedTest
  @CsvSource({
    "stability, '', 0.1",
    "path, '', 0.5",
    "fixed-step, '', 0.5",
    "fixed-step, analysis.end=1.5, 0.7",
    "particles, '', 0.6",
    "particles, analysis.end=3, 0.8"
  })
  void aCheckpointsWorkIsNotDoneAgain(String name, String assignment, double share)
      throws IOException {
    Path stored = copy(name);
    Case input =
        Case.read(
            stored.resolve("case.toml"), assignment.isEmpty() ? List.of() : List.of(assignment));
    Resumption whole = Resumption.of(input, CheckpointStore.NONE);
    Resumption resumed = Resumption.of(input, stored);
    resumed.assertAgreesWith(whole);
    assertThat((double) resumed.reports()).isLessThan(share * whole.reports());
  }

  /** The whole run makes some 30 solves, and ended at this stress in 1.0.0. */
  @Test
  void aLoadPathGoesOn() throws IOException {
    Path stored = copy("load-path");
    Resumption resumed = Resumption.of(Case.read(stored.resolve("case.toml"), List.of()), stored);
    assertThat(resumed.solution().field("stress_xx").at(0.5, 0.5)).isCloseTo(1.49974, within(2e-4));
    assertThat(resumed.reports()).isLessThan(15);
  }

  /** Its steps passed over the pulse, and would end at 0.3728. */
  @Test
  void workThatMissedRoughDataIsDoneAgain() throws IOException {
    Path stored = copy("pulse");
    Resumption resumed = Resumption.of(Case.read(stored.resolve("case.toml"), List.of()), stored);
    double decay = 0.1 * Math.PI * Math.PI;
    assertThat(resumed.solution().field("u").at(0.5, 0))
        .isCloseTo(
            Math.exp(-decay) + 0.1 * Math.sqrt(Math.PI) * Math.exp(-0.497 * decay), within(1e-3));
    assertThat(resumed.messages()).anyMatch(message -> message.contains("done again"));
  }

  @Test
  void aCheckpointOfAnotherCaseIsRefused() throws IOException {
    Path stored = copy("fixed-step");
    Case input = Case.read(stored.resolve("case.toml"), List.of("analysis.step=0.02"));
    assertThatThrownBy(() -> Resumption.of(input, stored)).hasMessageContaining("another case");
  }

  @Test
  void aResultIsLoadedAndStartsARun() throws IOException {
    Path stored = copy("result");
    assertThat(SavedResult.load(stored).field("psi").at(0.5, 0.5))
        .isCloseTo(-5.073685, within(1e-6));
    Invocation run =
        Invocation.of("run", stored.resolve("case.toml"), "--from", stored, "--out", stored);
    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void aSweepGoesOnFromItsStoredCases() throws IOException {
    Path stored = copy("sweep");
    Invocation sweep =
        Invocation.of(
            "sweep",
            stored.resolve("case.toml"),
            "--vary",
            "rayleigh=1e3,2e3,1e4",
            "--out",
            stored);
    assertThat(sweep.out()).contains("1 run now, 2 already done");
  }
}
