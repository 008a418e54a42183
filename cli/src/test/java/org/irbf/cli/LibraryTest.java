package org.irbf.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.irbf.InvalidInputException;
import org.irbf.backend.Backend;
import org.irbf.backend.Backends;
import org.irbf.geometry.Rectangle;
import org.irbf.internal.device.Workload;
import org.irbf.io.CaseFile;
import org.irbf.io.Results;
import org.irbf.io.Run;
import org.irbf.io.Sweep;
import org.irbf.io.SweepResult;
import org.irbf.method.Progress;
import org.irbf.plate.Biharmonic;
import org.irbf.result.Solution;
import org.irbf.result.Status;
import org.irbf.result.UntrustworthyException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A Java program can do what the command does. */
class LibraryTest {
  /** u = a sin(pi x) when it is steady. */
  private static final String LINE =
      """
      model = "equation"
      fields = ["u"]
      equations = ["u_t = u_xx + a * pi^2 * sin(pi * x)"]
      parameters = {a = 1, spare = 2}
      domain.shape = "interval"
      boundary.all.conditions = ["u = 0"]
      output.probes = [[0.5]]
      """;

  private static final String[] IN_TIME = {
    "analysis.kind=transient", "analysis.end=0.1", "analysis.frames=1"
  };

  private final Backend backend = Backends.named("openblas", 2);
  @TempDir Path folder;

  @AfterEach
  void close() {
    Thread.interrupted();
    backend.close();
  }

  private static String withoutTimes(Path file) throws IOException {
    return Files.readString(file).replaceAll("(\"total\":|\"solve\":|\\) in) [\\d.e-]+", "");
  }

  @Test
  void writesTheSameFilesAsTheCommand() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("line.toml"),
            LINE + "analysis = {kind = 'transient', end = 0.1, frames = 1}");
    Path theirs = folder.resolve("command");
    Path ours = folder.resolve("library");
    Invocation.of(
        "run",
        file,
        "--out",
        theirs,
        "--set",
        "parameters.a=2",
        "--backend",
        "openblas",
        "--threads",
        2);
    Results.write(CaseFile.read(file).set("parameters.a", 2).solve(backend), ours);

    assertThat(ours.toFile().list())
        .containsExactlyInAnyOrder(theirs.toFile().list())
        .contains("checkpoint.irbf");
    for (String name : List.of("fields.csv", "fields.vtu", "history.csv", "animation.png")) {
      assertThat(ours.resolve(name)).hasSameBinaryContentAs(theirs.resolve(name));
    }
    for (String name : List.of("summary.json", "report.html")) {
      assertThat(withoutTimes(ours.resolve(name)))
          .isEqualTo(withoutTimes(theirs.resolve(name)))
          .contains("spare");
    }
  }

  @Test
  void overridesAreCheckedTogether() throws IOException {
    Path file = Files.writeString(folder.resolve("line.toml"), LINE.replace("a = 1, ", ""));
    CaseFile base = CaseFile.template(file).set("analysis.kind", "transient");
    assertThatThrownBy(base::check).isInstanceOf(InvalidInputException.class);
    Solution solution =
        base.set("analysis.end", 0.1)
            .set("parameters.a", 1.0 / 3)
            .set("title", "1 \"a\"")
            .set("output.probes", List.of(List.of("1 / 6")))
            .solve(backend);
    assertThat(solution.probes().get(0).values().get(0).value())
        .isCloseTo((1 - Math.exp(-0.1 * Math.PI * Math.PI)) / 6, within(1e-4));
    assertThat(solution.toString())
        .startsWith("1 \"a\": converged on")
        .contains(" +- ", "warning: nothing uses");
    assertThat(solution.field("u").toString()).matches("u on \\d+ nodes, from .* to 0.209.*");
  }

  @Test
  void onlyAttemptReturnsAnUntrustworthyAnswer() {
    CaseFile unsolvable =
        CaseFile.parse(LINE)
            .set("equations", List.of("u_xx = -9 * exp(u)"))
            .set("method.grid", List.of(17));
    assertThatThrownBy(() -> unsolvable.solve(backend)).isInstanceOf(UntrustworthyException.class);
    assertThat(unsolvable.attempt(backend).status()).isEqualTo(Status.NOT_CONVERGED);
  }

  @Test
  void writesOneFileOfAProblemBuiltInJava() throws IOException {
    Solution plate = Biharmonic.on(Rectangle.unit()).load(1).tolerance(1e-2).solve(backend);
    assertThat(Results.names(plate)).contains("fields.csv", "convergence.png", "report.html");
    ByteArrayOutputStream picture = new ByteArrayOutputStream();
    Results.write(plate, "convergence.png", picture);
    assertThat(picture.toByteArray()).startsWith(0x89, 'P', 'N', 'G');
    assertThatThrownBy(() -> Results.write(plate, "field.csv", picture))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageContaining("did you mean 'fields.csv'");

    Path file = folder.resolve("new/plate.json");
    Results.write(plate, "fields.csv", file);
    Results.write(plate, "summary.json", file);
    assertThat(file).content().contains("\"model\": \"biharmonic\"");
    Files.writeString(file, "mine");
    assertThatThrownBy(() -> Results.write(plate, "summary.json", file))
        .hasMessageContaining("has been changed");
    assertThat(file).hasContent("mine");
  }

  @Test
  void aFileOfTheUsersIsRefusedBeforeTheSolve() throws IOException {
    Path file = Files.writeString(folder.resolve("line.toml"), LINE);
    Files.writeString(folder.resolve("fields.csv"), "mine");
    Invocation run = Invocation.of("run", file, "--out", folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("fields.csv was not written by irbf");
    assertThat(run.out()).isEmpty();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("line.toml", "fields.csv");
  }

  @Test
  void anInterruptedSweepIsFinishedByTheCommand() throws IOException {
    Path file = Files.writeString(folder.resolve("line.toml"), LINE);
    Path out = folder.resolve("out");
    Sweep sweep =
        Sweep.of(CaseFile.read(file))
            .vary("a", 1, 2, 3)
            .vary("method.scheme", List.of("chebyshev"))
            .workers(1);
    Thread caller = Thread.currentThread();
    Progress interrupter =
        (fraction, activity) -> {
          caller.interrupt();
          while (!Thread.currentThread().isInterrupted()) {
            Thread.onSpinWait();
          }
        };
    assertThatThrownBy(() -> sweep.progress(interrupter).run(backend, out))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(
            Invocation.of(
                    "sweep",
                    file,
                    "--vary",
                    "a=1:3:3",
                    "--vary",
                    "method.scheme=chebyshev",
                    "--out",
                    out)
                .out())
        .contains("2 run now, 1 already done");

    SweepResult.Row last = sweep.run(backend, out).rows().get(2);
    assertThat(last.status()).isEqualTo(SweepResult.Status.CONVERGED);
    assertThat(last.quantity("u_probe1").value()).isCloseTo(last.number("a"), within(1e-4));
  }

  private static Progress interruptingAt(int report) {
    AtomicInteger reports = new AtomicInteger();
    return (fraction, activity) -> {
      if (reports.incrementAndGet() == report) {
        Thread.currentThread().interrupt();
      }
    };
  }

  @Test
  void anInterruptedRunLeavesACheckpointThatResumes() {
    CaseFile input = CaseFile.parse(LINE).override(IN_TIME);
    AtomicInteger reports = new AtomicInteger();
    Solution whole =
        input.progress((fraction, activity) -> reports.incrementAndGet()).solve(backend);
    assertThatThrownBy(
            () -> Run.of(input.progress(interruptingAt(reports.get() - 1)), folder).solve(backend))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    List<String> messages = new ArrayList<>();
    Solution resumed = Run.of(input, folder).resume().messages(messages::add).solve(backend);
    assertThat(messages).singleElement().asString().startsWith("resuming");
    assertThat(resumed.quantities()).isEqualTo(whole.quantities());
  }

  /** The first example of each model. */
  static List<CaseFile> models() {
    List<String> seen = new ArrayList<>();
    return CaseFile.examples().stream()
        .map(CaseFile::example)
        .filter(example -> !seen.contains(example.model()) && seen.add(example.model()))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("models")
  void anInterruptEndsASolveAndFreesItsMemory(CaseFile example) {
    assertThatThrownBy(() -> example.progress(interruptingAt(2)).attempt(backend))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(backend.select(new Workload(1, false)).device().allocatedBytes()).isZero();
  }
}
